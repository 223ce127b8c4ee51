import { Refusal } from '../../../../model/refusal.ts';

/** Known by its local name: prefixes differ by product, and namespaces by year. */
export interface Element {
  name: string;
  line: number;
  text: string;
  children: Element[];
}

/** A 1094 comes before its 1095s, without them, and `end` follows the last of them. */
export type AirPart = { kind: 'transmittal' | 'form' | 'end'; element: Element };

const TRANSMITTAL = /^Form1094[BC]UpstreamDetail$/;
const FORM = /^Form1095[BC]UpstreamDetail$/;

// Each is many times what the largest form that the IRS allows would need.
const MOST_ELEMENTS_HELD = 20_000;
const MOST_CHARACTERS_HELD = 4_000_000;

/** Keeps only the open 1094 and the open 1095. */
class PartBuilder {
  readonly parts: AirPart[] = [];
  readonly #open: Element[] = [];
  #announced: Element | undefined;
  #held = 0;

  open(qualifiedName: string, line: number): void {
    if (++this.#held > MOST_ELEMENTS_HELD) throw tooLarge(line);
    const name = qualifiedName.slice(qualifiedName.indexOf(':') + 1);
    const element = { name, line, text: '', children: [] };
    const parent = this.#open.at(-1);
    if (FORM.test(name)) {
      if (!parent || !TRANSMITTAL.test(parent.name))
        throw new Refusal(`Line ${line}: this Form 1095 is not inside a Form 1094. Export the file again.`);
      this.#announce(parent);
    } else if (!TRANSMITTAL.test(name)) parent?.children.push(element);
    this.#open.push(element);
  }

  text(text: string): void {
    const element = this.#open.at(-1);
    if (element?.children.length === 0 && !TRANSMITTAL.test(element.name)) element.text += text;
  }

  close(): void {
    const element = this.#open.pop();
    if (!element) return;
    if (TRANSMITTAL.test(element.name)) this.#announce(element);
    else if (!FORM.test(element.name)) return;
    this.parts.push({ kind: FORM.test(element.name) ? 'form' : 'end', element });
    this.#held = 0;
  }

  #announce(transmittal: Element): void {
    if (this.#announced !== transmittal) this.parts.push({ kind: 'transmittal', element: transmittal });
    this.#announced = transmittal;
  }
}

function tooLarge(line: number): Refusal {
  return new Refusal(
    `Line ${line}: this holds far more than any Form 1094 or 1095. Check that it is an AIR data file.`,
  );
}

export async function* readAirParts(text: AsyncIterable<string>): AsyncGenerator<AirPart> {
  const { SaxesParser } = await import('saxes');
  const parser = new SaxesParser();
  const builder = new PartBuilder();
  parser.on('opentag', ({ name }) => builder.open(name, parser.line));
  parser.on('text', (part) => builder.text(part));
  parser.on('cdata', (part) => builder.text(part));
  parser.on('closetag', () => builder.close());
  parser.on('doctype', () => {
    throw new Refusal(
      'It has a DOCTYPE, which no AIR file has. Export it again from the product that filed it.',
    );
  });
  parser.on('error', ({ message }) => {
    const cause = message.replace(/^\d+:\d+: /, '').replace(/\.$/, '');
    throw new Refusal(
      `Line ${parser.line}: the XML is damaged or cut short (${cause}). Use the file as it was sent to the IRS.`,
    );
  });
  let held = 0;
  let hasBegun = false;
  for await (const chunk of text) {
    // XML allows nothing before its declaration, but editors and mail programs add blank lines.
    parser.write(hasBegun ? chunk : chunk.trimStart());
    hasBegun ||= chunk.trim() !== '';
    held = builder.parts.length > 0 ? 0 : held + chunk.length;
    if (held > MOST_CHARACTERS_HELD) throw tooLarge(parser.line);
    yield* builder.parts.splice(0);
  }
  parser.close();
  yield* builder.parts;
}
