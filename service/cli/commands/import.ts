import { Argument, InvalidArgumentError, Option, type Command } from 'commander';
import { LAYOUTS } from '../../../core/exchange/layouts/index.ts';
import { parseDate, type CalendarDate } from '../../../core/model/values/dates.ts';
import { awaitsFill, DATE_ORDERS, type DateOrder, type ValueMappings } from '../../../core/model/imports.ts';
import { TABLE_KINDS, type Replies, type TableKind } from '../../../core/model/reading.ts';
import { countOf } from '../../../core/model/values/text.ts';
import { dryRunOption, example, readTaxYear, readWith, yearOption } from '../options.ts';
import { printChanges } from '../print-changes.ts';
import { printImported, printQuestions } from '../print-import.ts';
import type { Session } from '../session.ts';
import { valueOption } from './mapping.ts';

interface ImportFlags {
  year?: number;
  kind?: TableKind;
  reply?: Replies;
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

export function replyOption(): Option {
  return new Option(
    '--reply <id=answer>',
    'answer a question that an earlier run asked; may be repeated',
  ).argParser((text: string, earlier?: Replies) => {
    const [, id, reply] = /^(\w+)=(.*)$/.exec(text) ?? [];
    if (id === undefined || reply === undefined)
      throw new InvalidArgumentError('Write it as the question shows it, such as 3fa91c=FT.');
    return { ...earlier, [id]: reply };
  });
}

export function datesOption(): Option {
  return new Option('--dates <order>', 'how to read a date such as 03/04/2026').choices(DATE_ORDERS);
}

async function runImport(session: Session, paths: string[], flags: ImportFlags): Promise<void> {
  const { year, kind, reply, layout, mapping, sheet, dates, value, badRowsDir, ...rest } = flags;
  const files = [];
  for (const path of paths)
    files.push({
      ...(await session.readFile(path)),
      kind,
      layout,
      mapping,
      sheets: sheet?.map((name) => ({ name })),
    });
  const { saved, summary, ...imported } = await session.call('import.run', {
    ...rest,
    files,
    taxYear: year,
    ein: session.ein,
    dateOrder: dates,
    values: value,
    replies: reply,
    badRowsFolder: badRowsDir,
  });
  printImported(imported);
  printChanges(summary);
  printQuestions(imported.questions, console.error);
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
    .description('import reports and files, telling what each holds; if one is refused, none is stored')
    .argument('<file...>', 'CSV, text or Excel files, the W-2 file, or AIR XML')
    .option('--year <year>', 'the tax year of rows that give none', readTaxYear)
    .addOption(
      new Option('--kind <kind>', 'what the tables list, where they do not show it')
        .choices(Object.keys(TABLE_KINDS))
        .conflicts(['layout', 'mapping']),
    )
    .addOption(new Option('--layout <name>', 'read the files as this layout').choices(names))
    .addOption(new Option('--mapping <name>', 'read the files with a remembered mapping').conflicts('layout'))
    .option(
      '--sheet <name>',
      'read only this sheet of a workbook; may be repeated',
      (name: string, earlier?: string[]) => [...(earlier ?? []), name],
    )
    .option('--source <name>', 'the carrier profile of the files')
    .option('--as-of <date>', 'the day on which a roster was received', readWith(parseDate))
    .addOption(datesOption())
    .addOption(replyOption())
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
