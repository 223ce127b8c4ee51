import { employeeLabel } from '../../core/model/aca-file/employee.ts';
import type { CorrectedMark } from '../../core/model/outputs/printing.ts';
import type { ReportProgress } from '../../core/model/progress.ts';
import type { PrintedTransmittal, Statement } from '../../core/returns/statement.ts';
import { fill1094 } from './fill/fill-1094.ts';
import { fill1095 } from './fill/fill-1095.ts';
import type { FilledPage, Flaw } from './fill/filled-page.ts';
import { addPages, Collator, startFile, type PaperOptions } from './packet.ts';
import type { PdfFile } from './pdf-file.ts';
import type { Template } from './sheet.ts';

export interface MarkedStatement {
  statement: Statement;
  mark: CorrectedMark;
}

export interface Volume {
  name: string;
  formCount: number;
  first: string;
  last: string;
}

export interface BatchTally {
  volumes: Volume[];
  pageCount: number;
  /** The covered individuals' sheets that follow a front page. */
  extraSheets: number;
  warnings: string[];
}

export interface Batch {
  /** The start of every file's name. */
  stem: string;
  copies: readonly MarkedStatement[];
  /** `null` makes one file for each person. */
  volumeSize: number | null;
  save(name: string, bytes: Uint8Array): void;
  progress: ReportProgress;
}

const FLAWS: Record<Flaw, string> = {
  respelled: 'The font lacks a character in a name or address, which was printed in Latin letters or as “?”.',
  tiny: 'A name or address is so long that it printed very small. Shorten it.',
};

function warningsAbout(who: string, pages: readonly FilledPage[]): string[] {
  return [...new Set(pages.flatMap(({ flaws }) => [...flaws]))].map((flaw) => `${who}: ${FLAWS[flaw]}`);
}

function titleOf({ form, taxYear }: Statement): string {
  return `Form 1095-${form.formType} (${taxYear})`;
}

function volumeSuffix({ copies, volumeSize }: Batch, start: number): string {
  if (volumeSize === null) return `_ACA-${copies[start]?.statement.form.acaNumber}`;
  const count = String(Math.ceil(copies.length / volumeSize));
  return count === '1' ? '' : `_${String(start / volumeSize + 1).padStart(count.length, '0')}-of-${count}`;
}

/** Writes the 1095s a volume at a time, so that memory does not grow with the run. */
export async function writeBatch(
  batch: Batch,
  template: Template,
  options: PaperOptions,
): Promise<BatchTally> {
  const { copies, volumeSize } = batch;
  const collator = new Collator(template, options);
  const tally: BatchTally = { volumes: [], pageCount: 0, extraSheets: 0, warnings: [] };
  // Continuation sheets are a different stock, loaded for a pass of their own.
  const splitsStock = options.layout === 'data-only' && volumeSize !== null;

  for (let start = 0; start < copies.length; start += volumeSize ?? 1) {
    const volume = copies.slice(start, start + (volumeSize ?? 1));
    const title = titleOf((volume[0] as MarkedStatement).statement);
    const file = await startFile(title, options);
    let continuations: PdfFile | undefined;
    for (const [at, { statement, mark }] of volume.entries()) {
      batch.progress('Printing forms', start + at, copies.length);
      const who = employeeLabel(statement.form);
      const filled = fill1095(template, statement, mark, options);
      addPages(file, collator.collate(splitsStock ? filled.slice(0, 1) : filled), who);
      if (splitsStock && filled.length > 1)
        addPages((continuations ??= await startFile(title, options)), collator.collate(filled.slice(1)), who);
      tally.extraSheets += filled.length - 1;
      tally.warnings.push(...warningsAbout(who, filled));
    }
    const name = batch.stem + volumeSuffix(batch, start);
    batch.save(`${name}.pdf`, await file.save());
    if (continuations) batch.save(`${name}_continuation.pdf`, await continuations.save());
    const [first = '', last = ''] = [volume[0], volume.at(-1)].map(
      (copy) => copy && employeeLabel(copy.statement.form),
    );
    tally.volumes.push({ name: `${name}.pdf`, formCount: volume.length, first, last });
    tally.pageCount += file.pageCount + (continuations?.pageCount ?? 0);
  }
  return tally;
}

/** One person's pages, for a preview or a reprint. */
export async function statementPdf(
  { statement, mark }: MarkedStatement,
  template: Template,
  options: PaperOptions,
): Promise<Uint8Array> {
  const file = await startFile(titleOf(statement), options);
  addPages(file, new Collator(template, options).collate(fill1095(template, statement, mark, options)));
  return file.save();
}

export async function transmittalPdf(
  computed: PrintedTransmittal,
  template: Template,
  options: PaperOptions,
): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  const form = `Form 1094-${computed.formType}`;
  const file = await startFile(`${form} (${computed.taxYear})`, { ...options, duplex: false });
  const filled = fill1094(template, computed, options);
  for (const { canvas } of filled) file.addPage(canvas);
  return { bytes: await file.save(), warnings: warningsAbout(form, filled) };
}
