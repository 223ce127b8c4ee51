import { Argument, Option, type Command } from 'commander';
import { LAYOUTS } from '../../../core/exchange/layouts/index.ts';
import { parseDate, type CalendarDate } from '../../../core/model/values/dates.ts';
import {
  awaitsFill,
  DATE_ORDERS,
  formatRowMessage,
  formatRowNumbers,
  formatTally,
  rowsIn,
  type DateOrder,
  type ImportReport,
  type ValueMappings,
} from '../../../core/model/imports.ts';
import { countOf } from '../../../core/model/values/text.ts';
import { dryRunOption, example, readTaxYear, readWith, yearOption } from '../options.ts';
import { printChanges } from '../print-changes.ts';
import type { Session } from '../session.ts';
import { valueOption } from './mapping.ts';

interface ImportFlags {
  year?: number;
  layout?: string;
  mapping?: string;
  sheet?: string[];
  source?: string;
  asOf?: CalendarDate;
  dates?: DateOrder;
  value?: ValueMappings;
  sort?: 'name' | 'ssn';
  skipBadRows?: boolean;
  badRowsDir: string;
  dryRun?: boolean;
}

interface ExportFlags {
  year?: number;
  out?: string;
  template?: boolean;
  account?: string;
}

function printReport(report: ImportReport): void {
  const { source, tally, unlisted } = report;
  console.log(`${source} (${report.layout}): ${countOf(rowsIn(tally), 'row')}: ${formatTally(tally)}`);
  for (const group of report.skipped) console.log(`  Skipped ${formatRowNumbers(group)}: ${group.text}`);
  for (const { title, headings, rows } of report.lists) {
    console.log(`  ${title}:`);
    for (const cells of [headings, ...rows]) console.log(`    ${cells.join('\t')}`);
  }
  for (const note of report.notes) console.error(`Note: ${source}: ${note}`);
  for (const group of report.repairs)
    console.error(`Note: ${source}, ${formatRowNumbers(group)}, ${group.text}`);
  for (const problem of report.problems) console.error(`Skipped: ${formatRowMessage(source, problem)}`);
  for (const warning of report.warnings) console.error(`Warning: ${formatRowMessage(source, warning)}`);
  if (unlisted.problems > 0) console.error(`${source}: and ${countOf(unlisted.problems, 'more problem')}.`);
  if (unlisted.warnings > 0) console.error(`${source}: and ${countOf(unlisted.warnings, 'more warning')}.`);
}

async function runImport(session: Session, paths: string[], flags: ImportFlags): Promise<void> {
  const { year, layout, mapping, sheet, dates, value, badRowsDir, ...rest } = flags;
  const files = [];
  for (const path of paths)
    files.push({
      ...(await session.readFile(path)),
      layout,
      mapping,
      sheets: sheet?.map((name) => ({ name })),
    });
  const { reports, saved, summary } = await session.call('import.run', {
    ...rest,
    files,
    taxYear: year,
    ein: session.ein,
    dateOrder: dates,
    values: value,
    badRowsFolder: badRowsDir,
  });
  for (const report of reports) printReport(report);
  printChanges(summary);
  if (awaitsFill(summary))
    console.error(
      'Note: Covered months change only when they are filled. Next, run coverage fill or derive.',
    );
  for (const { path } of saved)
    console.log(`The rows that could not be read are in ${path}. Correct them, and import that file.`);
}

async function runExport(
  session: Session,
  layout: string,
  { year, out, template, account }: ExportFlags,
): Promise<void> {
  const as = {
    layout,
    format: /\.xlsx$/i.test(out ?? '') ? 'xlsx' : 'csv',
    byteOrderMark: out !== undefined,
  } as const;
  const file = template
    ? await session.call('export.template', as)
    : await session.call('export.layout', { ...as, account, taxYear: year, ein: session.ein });
  await session.writeResult(out, file.bytes);
  if (!template) session.mentionMissingDatabase();
  for (const warning of file.warnings) console.error(`Warning: ${warning}`);
  if (out !== undefined)
    console.log(`Wrote ${template ? 'the template' : countOf(file.rowCount, 'row')} to ${out}`);
}

export function addImportCommands(program: Command, session: Session): void {
  const names = LAYOUTS.map(({ name }) => name);

  program
    .command('import')
    .description('import files one after another, recognizing each; if one is refused, none is stored')
    .argument('<file...>', 'CSV, text or Excel files, or AIR XML')
    .option('--year <year>', 'the tax year of rows that give none', readTaxYear)
    .addOption(new Option('--layout <name>', 'read the files as this layout').choices(names))
    .addOption(new Option('--mapping <name>', 'read the files with a remembered mapping').conflicts('layout'))
    .option(
      '--sheet <name>',
      'read only this sheet of a workbook; may be repeated',
      (name: string, earlier?: string[]) => [...(earlier ?? []), name],
    )
    .option('--source <name>', 'the carrier profile of the files')
    .option('--as-of <date>', 'the day on which a roster was received', readWith(parseDate))
    .addOption(new Option('--dates <order>', 'how to read a date such as 03/04/2026').choices(DATE_ORDERS))
    .addOption(valueOption())
    .addOption(
      new Option('--sort <order>', 'the order of the list of names that differ').choices(['name', 'ssn']),
    )
    .option('--skip-bad-rows', 'import the rows that can be read, and save the rest as FILE.bad-rows.csv')
    .option('--bad-rows-dir <folder>', 'where to save the bad rows', '.')
    .addOption(dryRunOption())
    .addHelpText('after', example('import employers.csv forms.xlsx covered.csv --dry-run'))
    .action((paths: string[], flags: ImportFlags) => runImport(session, paths, flags));

  program
    .command('export')
    .description('write a layout as CSV, or as Excel when the file ends in .xlsx')
    .addArgument(new Argument('<layout>', 'the layout').choices(names))
    .addOption(yearOption())
    .option('--out <file>', 'the file to write (default: standard output)')
    .option('--account <id>', 'your account with the vendor, for a layout that holds it')
    .option('--template', 'write the headings alone')
    .addHelpText('after', example('export forms --year 2026 --out forms.xlsx'))
    .action((layout: string, flags: ExportFlags) => runExport(session, layout, flags));
}
