import { threadFile } from '../../core/package-files.ts';
import { readWithinLimits } from '../../core/exchange/files/limited-reader.ts';
import type { FormType } from '../../core/model/aca-file/codes.ts';
import type { Copy, FormName, PrintLayout, SavedBlank } from '../../core/model/outputs/printing.ts';
import type { ReportProgress } from '../../core/model/progress.ts';
import { Refusal } from '../../core/model/refusal.ts';
import { taxYear } from '../../core/model/tax-years.ts';
import type { Store } from '../../core/store/store.ts';
import { irsBlanks } from '../../core/store/tables/furnishing.ts';
import { offsetsFor } from '../../core/workflow/printing/records.ts';
import type { Blank } from '../../forms/pdf/blank/read-blank.ts';
import type { PaperOptions } from '../../forms/pdf/packet.ts';
import type { Template } from '../../forms/pdf/sheet.ts';
import { DRAWN_AFTER, templateFor } from '../../forms/pdf/templates.ts';
import type { Upload } from '../operations/inputs.ts';
import type { identifyBlank } from '../readers/blank.ts';

export type NewBlank = Omit<SavedBlank, 'id'>;

/** The IRS's files are a few hundred kilobytes. */
const MAX_BLANK_BYTES = 20_000_000;

/** pdf.js is slow to load, and most runs need no blank. */
async function readBlank(name: string, bytes: Uint8Array): Promise<Blank> {
  return (await import('../../forms/pdf/blank/read-blank.ts')).readBlank(name, bytes);
}

/** Refuses a file unless it is a blank that can be printed on, for `year` and one of `forms` where they are given. */
export async function checkBlank(
  { name, content }: Upload,
  { year, forms, progress }: { year?: number; forms?: readonly FormName[]; progress: ReportProgress },
): Promise<NewBlank> {
  if (content.size > MAX_BLANK_BYTES)
    throw new Refusal(`${name} is too large to be an IRS blank. Check the file.`);
  const bytes = await content.bytes();
  // Printing reads the same bytes with no limit, since they are now known to be read within one.
  const blank = await readWithinLimits<typeof identifyBlank>({
    reader: threadFile('service/readers/blank'),
    input: { name, bytes },
    seconds: 30,
    megabytes: 500,
    name,
    advice: 'Download the fillable PDF from irs.gov again.',
    whileWaiting: () => progress(`Checking ${name}`, 0, 0),
  });
  const is = `${name} is Form ${blank.form} for ${blank.year}`;
  if (forms && !forms.includes(blank.form))
    throw new Refusal(
      `${is}, but this employer files Forms ${forms.join(' and ')}. Add the blank of the right form.`,
    );
  if (year !== undefined && blank.year !== year)
    throw new Refusal(
      `${is}, not for ${year}. The IRS takes only the right year’s form: add the ${year} blank.`,
    );
  return { form: blank.form, taxYear: taxYear(blank.year).year, bytes };
}

export function formsOf(formType: FormType): [FormName, FormName] {
  return [`1095-${formType}`, `1094-${formType}`];
}

export interface Look {
  layout: PrintLayout;
  copy: Copy;
  fullSsn: boolean;
  /** Without it, only the mailer is two-sided. */
  duplex?: boolean | undefined;
}

/** The paper that a run is printed on: the layout, its offsets and the IRS blanks at hand. */
export class Stationery {
  readonly warnings = new Set<string>();
  readonly #store: Store;
  readonly #year: number;
  readonly #look: Look;
  readonly #newBlanks: readonly NewBlank[];

  constructor(store: Store, year: number, look: Look, newBlanks: readonly NewBlank[] = []) {
    if (look.copy === 'irs' && look.layout !== 'irs-blank')
      throw new Refusal(
        'An IRS copy is printed only on the IRS’s own blank. Add the blank, and choose that layout.',
      );
    if (look.copy === 'irs' && look.duplex)
      throw new Refusal('The IRS takes one-sided pages only. Print it one-sided.');
    this.#store = store;
    this.#year = year;
    this.#look = look;
    this.#newBlanks = newBlanks;
  }

  options(isDraft: boolean): PaperOptions {
    const { layout, copy, fullSsn, duplex = layout === 'mailer' } = this.#look;
    return {
      layout,
      copy,
      duplex,
      isDraft,
      fullSsn: fullSsn || copy !== 'recipient',
      offsets: offsetsFor(this.#store, layout),
    };
  }

  /** Refuses the IRS blank layout when none of `forms` has a blank. */
  requireABlank(forms: readonly FormName[]): void {
    if (this.#look.layout === 'irs-blank' && !forms.some((form) => this.#saved(form))) {
      throw new Refusal(
        `The IRS’s blank Form ${forms[0]} for ${this.#year} has not been added. Download it from irs.gov and add it, or choose another layout.`,
      );
    }
  }

  async template(form: FormName): Promise<Template> {
    const { layout } = this.#look;
    if (layout === 'standard' || layout === 'mailer') return templateFor(form, this.#year, layout);
    const saved = this.#saved(form);
    const which = `Form ${form} for ${this.#year}`;
    const blank = saved && (await readBlank(`The saved ${which}`, saved.bytes));
    if (blank?.unknownBoxes)
      this.warnings.add(
        `The IRS’s ${which} has boxes that ACA Desk does not know (${blank.unknownBoxes}), which are left empty. Look at a page before you send any.`,
      );
    if (!blank && layout === 'irs-blank')
      this.warnings.add(
        `The IRS’s blank ${which} has not been added, so our substitute stands in. It is not for filing with the IRS.`,
      );
    if (!blank && layout === 'data-only' && this.#year > DRAWN_AFTER[form])
      this.warnings.add(
        `The boxes of Form ${form} are placed as on the IRS’s ${DRAWN_AFTER[form]} form, and may have moved. Add the IRS’s ${this.#year} blank to follow it, or check the alignment page against your stock.`,
      );
    return templateFor(form, this.#year, layout, blank);
  }

  #saved(form: FormName): NewBlank | undefined {
    return (
      this.#newBlanks.findLast((blank) => blank.form === form) ??
      this.#store.all(irsBlanks, { form, taxYear: this.#year })[0]
    );
  }
}
