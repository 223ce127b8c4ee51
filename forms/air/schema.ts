import { posix } from 'node:path';
import { unzipSync, zipSync, type Unzipped } from 'fflate';
import {
  ParseOption,
  XmlBufferInputProvider,
  xmlCleanupInputProvider,
  XmlDocument,
  XmlLibError,
  xmlRegisterInputProvider,
  XsdValidator,
} from 'libxml2-wasm';
import { Refusal } from '../../core/model/refusal.ts';

const ENTRY_POINTS = {
  B: 'IRS-Form1094-1095BTransmitterUpstreamMessage.xsd',
  C: 'IRS-Form1094-1095CTransmitterUpstreamMessage.xsd',
  manifest: 'IRS-ACAUserInterfaceHeaderMessage.xsd',
} as const;
export type SchemaPart = keyof typeof ENTRY_POINTS;

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

export interface SchemaProblem {
  line: number;
  message: string;
}

const HOW = 'Use the IRS’s ACA schema package as it was downloaded, or the folder that it unzips to.';
/** The IRS's packages unpack to a few megabytes. */
const MAX_UNPACKED_BYTES = 100_000_000;

/** The .xsd files by name alone. The IRS has been known to put one zip inside another. */
function schemaFiles(
  files: readonly NamedBytes[],
  budget = { bytes: MAX_UNPACKED_BYTES, zips: 20 },
): NamedBytes[] {
  return files.flatMap(({ name, bytes }) => {
    const base = posix.basename(name.replaceAll('\\', '/'));
    if (base.startsWith('._')) return [];
    if (/\.xsd$/i.test(base)) return [{ name: base, bytes }];
    if (bytes[0] !== 0x50 || bytes[1] !== 0x4b) return [];
    let entries: Unzipped;
    try {
      entries = unzipSync(bytes, {
        filter: (entry) => /\.(xsd|zip)$/i.test(entry.name) && (budget.bytes -= entry.originalSize) >= 0,
      });
    } catch {
      throw new Refusal(`${base} is damaged, or is not a zip file. Download it again.`);
    }
    if (budget.bytes < 0 || --budget.zips < 0)
      throw new Refusal(`${base} is far larger than a schema package. ${HOW}`);
    const inner = Object.entries(entries).map(([path, content]) => ({ name: path, bytes: content }));
    return schemaFiles(inner, budget);
  });
}

/** Serves an import by file name, whatever folder it names. Nothing outside the package can be read. */
class PackageFiles extends XmlBufferInputProvider {
  override match(path: string): boolean {
    return super.match(posix.basename(path));
  }

  override open(path: string): number | undefined {
    return super.open(posix.basename(path));
  }
}

/** The IRS's schema for one year, compiled as each part is first needed. */
export class Schema {
  readonly #files: Unzipped;
  readonly #compiled = new Map<SchemaPart, { source: XmlDocument; validator: XsdValidator }>();

  constructor(zip: Uint8Array) {
    this.#files = unzipSync(zip);
  }

  has(part: SchemaPart): boolean {
    return ENTRY_POINTS[part] in this.#files;
  }

  problems(part: SchemaPart, xml: string): SchemaProblem[] {
    const validator = this.validator(part);
    const document = XmlDocument.fromString(xml);
    try {
      validator.validate(document);
      return [];
    } catch (error) {
      if (!(error instanceof XmlLibError)) throw error;
      return error.details.map(({ line, message }) => ({
        line,
        message: message
          .replace(/\{urn:[^}]*\}/g, '')
          .replace(/\b\d{5}(\d{4})\b/g, 'XXXXX$1')
          .replace(/(?<=the set \{[^}]{60})[^}]+/, '…')
          .trim(),
      }));
    } finally {
      document.dispose();
    }
  }

  validator(part: SchemaPart): XsdValidator {
    const known = this.#compiled.get(part);
    if (known) return known.validator;
    xmlRegisterInputProvider(new PackageFiles(this.#files));
    let source: XmlDocument | undefined;
    try {
      const url = `package/MSG/${ENTRY_POINTS[part]}`;
      source = XmlDocument.fromBuffer(this.#files[ENTRY_POINTS[part]] ?? new Uint8Array(), {
        url,
        option: ParseOption.XML_PARSE_NO_XXE,
      });
      const validator = XsdValidator.fromDoc(source);
      this.#compiled.set(part, { source, validator });
      return validator;
    } catch (error) {
      source?.dispose();
      const cause = error instanceof Error ? error.message.split('\n').slice(0, 3).filter(Boolean) : [];
      throw new Refusal(`The schema package is incomplete or damaged. ${HOW}`, cause);
    } finally {
      xmlCleanupInputProvider();
    }
  }

  close(): void {
    for (const { source, validator } of this.#compiled.values()) {
      validator.dispose();
      source.dispose();
    }
    this.#compiled.clear();
  }
}

/** libxml2 expands the entities of an imported file whatever it is told. Dropping zeros covers UTF-16 and 32. */
function refuseDoctype({ name, bytes }: NamedBytes): void {
  if (Buffer.from(bytes.filter((byte) => byte !== 0)).includes('<!DOCTYPE'))
    throw new Refusal(`${name} has a DOCTYPE, which no file of the IRS’s schema has. ${HOW}`);
}

/** Finds the schema among the files given, proves that it compiles, and packs it for keeping. */
export function readSchemaPackage(given: readonly NamedBytes[]): {
  taxYear: number;
  zip: Uint8Array;
  parts: SchemaPart[];
} {
  const files = schemaFiles(given);
  for (const file of files) refuseDoctype(file);
  const decoder = new TextDecoder();
  const years = new Set(
    files.flatMap(
      ({ bytes }) =>
        /targetNamespace="urn:us:gov:treasury:irs:ext:aca:air:ty(\d\d)"/.exec(decoder.decode(bytes))?.[1] ??
        [],
    ),
  );
  if (years.size > 1)
    throw new Refusal('These files hold the schemas of several years. Add one year at a time.');
  const zip = zipSync(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])));
  const schema = new Schema(zip);
  try {
    const parts = (['B', 'C', 'manifest'] as const).filter((part) => schema.has(part));
    const [year] = years;
    if (year === undefined || parts.length === 0) throw new Refusal(`No ACA schema was found. ${HOW}`);
    for (const part of parts) schema.validator(part);
    return { taxYear: 2000 + Number(year), zip, parts };
  } finally {
    schema.close();
  }
}
