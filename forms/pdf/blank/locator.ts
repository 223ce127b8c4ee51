import { MONTHS, shortMonthName } from '../../../core/model/values/months.ts';
import { LANDSCAPE } from '../canvas.ts';
import { marginSlots, type Sheet, type Slot } from '../sheet.ts';
import { footOf, rightOf, type BlankPage, type Field } from './blank-page.ts';

function slotIn(field: Field, kind: Slot['kind'], height: number): Slot {
  const inset = kind === 'text' ? 3 : 1.5;
  return {
    kind,
    x: field.x + inset,
    y: footOf(field) - height,
    width: field.width - inset - 1.5,
    height: height - 1,
  };
}

/** Finds a page's boxes by their captions, and lists those that it cannot place beyond doubt. */
export class Locator {
  readonly missing: string[] = [];
  readonly page: BlankPage;
  readonly #slots = marginSlots();
  readonly #taken = new Set<Field>();

  constructor(page: BlankPage) {
    this.page = page;
  }

  toSheet(rowCount = 0): Sheet {
    return { size: LANDSCAPE, artwork: this.page.page, slots: this.#slots, rowCount, dividesNames: true };
  }

  /** The fields that nothing has claimed. */
  get unknownCount(): number {
    return this.page.fields.length - this.#taken.size;
  }

  /** `key` is `null` for a box that is known and stays empty. `height` lets a value use the room above its field. */
  take(key: string | null, kind: Slot['kind'], field: Field | undefined, height = field?.height ?? 0): void {
    if (!field) return;
    if (this.#taken.has(field)) this.missing.push('A box that two captions lead to');
    this.#taken.add(field);
    if (key === null) return;
    this.#slots.set(key, kind === 'check' ? { ...field, kind } : slotIn(field, kind, height));
  }

  takeName(key: string, [first, middle, last]: readonly Field[], height = first?.height ?? 0): void {
    if (!first || !middle || !last) return void this.missing.push('The three boxes of a name');
    for (const field of [first, middle, last]) this.take(null, 'text', field);
    const whole = slotIn({ ...first, width: rightOf(last) - first.x }, 'text', height);
    this.#slots.set(key, { ...whole, dividers: [middle.x, last.x] });
  }

  /** The one field whose caption, above it, starts with these words. */
  under(caption: string): Field | undefined {
    return this.#only(caption, 'text', (field) => this.page.captionAbove(field).startsWith(caption));
  }

  /** The one field whose line holds these words to its left. */
  after(caption: string, type: Field['type']): Field | undefined {
    return this.#only(caption, type, (field) => this.page.captionBefore(field).includes(caption));
  }

  /** The one check box whose label, to its right, starts with these words. */
  labelled(label: string): Field | undefined {
    return this.#only(label, 'check', (field) => this.page.captionAfter(field).startsWith(label));
  }

  /** Text boxes, by the start of each one's caption. */
  cells(captions: Record<string, string>): void {
    for (const [key, caption] of Object.entries(captions)) this.take(key, 'text', this.under(caption));
  }

  nameUnder(caption: string): void {
    const first = this.under(caption);
    if (!first) return;
    const row = this.page.rowOf(first).filter(({ x }) => x >= first.x);
    const hasOwnCaption = (field: Field): boolean =>
      field !== first && /^(\d|Social)/.test(this.page.captionAbove(field));
    const end = row.findIndex(hasOwnCaption);
    this.takeName('name', end === 3 ? row.slice(0, 3) : []);
  }

  /** The fields of the table row that is numbered `line` in its first column, if they are as many as expected. */
  numberedRow(
    line: number,
    height: number,
    counts: { text: number; check: number },
    reach = Infinity,
  ): Record<Field['type'], Field[]> | undefined {
    const rows = this.page.words
      .filter(({ text }) => text === String(line))
      .map(({ x, y }) => {
        const inRow = this.page.fields.filter(
          (field) => field.x > x && field.x < x + reach && field.y < y && footOf(field) > y + 12 - height,
        );
        return {
          text: inRow.filter(({ type }) => type === 'text'),
          check: inRow.filter(({ type }) => type === 'check'),
        };
      })
      .filter(({ text, check }) => text.length === counts.text && check.length === counts.check);
    if (rows.length !== 1) this.missing.push(`Line ${line}`);
    return rows.length === 1 ? rows[0] : undefined;
  }

  /** Checks that the words above each field, within `reach`, hold its column's heading. */
  expectHeadings(fields: readonly Field[], headings: readonly string[], reach: number): void {
    for (const [at, heading] of headings.entries()) {
      const field = fields[at];
      const isAbove = ({ text, x, y, width }: BlankPage['words'][number]): boolean =>
        field !== undefined &&
        text.includes(heading) &&
        y < field.y &&
        y > field.y - reach &&
        x < rightOf(field) &&
        x + width > field.x;
      if (!this.page.words.some(isAbove)) this.missing.push(`The column headed “${heading}”`);
    }
  }

  /** Checks that thirteen fields stand under All 12 Months and January to December. */
  expectMonthHeadings(fields: readonly Field[], reach: number): void {
    this.expectHeadings(fields, ['12', ...MONTHS.map(shortMonthName)], reach);
  }

  #only(caption: string, type: Field['type'], matches: (field: Field) => boolean): Field | undefined {
    const found = this.page.fields.filter((field) => field.type === type && matches(field));
    if (found.length !== 1) this.missing.push(`“${caption}”`);
    return found.length === 1 ? found[0] : undefined;
  }
}
