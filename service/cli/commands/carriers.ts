import { InvalidArgumentError, type Command } from 'commander';
import { writeCsv } from '../../../core/exchange/tables/write-csv.ts';
import { writeWorkbook } from '../../../core/exchange/tables/write-workbook.ts';
import {
  differenceTable,
  FILE_KINDS,
  summarizeComparison,
} from '../../../core/model/carriers/carrier-files.ts';
import { formatDate, parseDate, type CalendarDate } from '../../../core/model/values/dates.ts';
import { formatEin } from '../../../core/model/values/identifiers.ts';
import { formatRowMessage } from '../../../core/model/imports.ts';
import { formatMonths, MONTHS, shortMonthName } from '../../../core/model/values/months.ts';
import { formatCount } from '../../../core/model/values/text.ts';
import { addParentCommand, dryRunOption, example, readWith, requiredYearOption } from '../options.ts';
import { printChanges } from '../print-changes.ts';
import { printTable } from '../print-table.ts';
import type { Session } from '../session.ts';
import { addCarrierOutboundCommands } from './carrier-outbound.ts';
import { addCarrierProfileCommands } from './carrier-profiles.ts';

interface CompareFlags {
  source?: string;
  layout?: string;
  on?: CalendarDate;
  out?: string;
}

function readFileNumber(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give the number that “carrier files” shows for the file.');
}

async function listFiles(session: Session): Promise<void> {
  const files = await session.call('carrier.files', { ein: session.ein });
  if (files.length === 0)
    return console.error('No carrier file has been imported. Start with: aca-desk import FILE');
  printTable([
    ['No.', 'Date', 'EIN', 'Carrier', 'Profile', 'Kind', 'Records', 'File'],
    ...files.map((file) => [
      String(file.id),
      formatDate(file.date),
      formatEin(file.ein),
      file.carrier,
      file.source,
      file.setAside ? 'Set aside' : FILE_KINDS[file.kind],
      formatCount(file.recordCount),
      file.name,
    ]),
  ]);
}

async function showMonths(session: Session, taxYear: number): Promise<void> {
  const employers = await session.call('carrier.months', { taxYear, ein: session.ein });
  if (employers.every(({ carriers }) => carriers.length === 0))
    console.error(`No carrier file of medical coverage bears on ${taxYear}.`);
  for (const { ein, carriers, people } of employers.filter(
    (one) => one.carriers.length + one.people.length > 0,
  )) {
    console.log(`Files in each month of ${taxYear}, EIN ${formatEin(ein)}`);
    const rows = carriers.map(({ carrier, files, missing }) => [
      carrier,
      ...files.map(String),
      formatMonths(missing),
    ]);
    printTable([['Carrier', ...MONTHS.map(shortMonthName), 'No evidence'], ...rows], '  ');
    if (people.length > 0) console.log('People whose months no file shows');
    printTable(
      people.map(({ name, finding }) => [name, finding]),
      '  ',
    );
  }
}

async function compare(
  session: Session,
  path: string,
  { source, layout, on, out }: CompareFlags,
): Promise<void> {
  const file = { ...(await session.readFile(path)), layout };
  const result = await session.call('carrier.compare', { file, source, day: on, ein: session.ein });
  for (const message of result.messages) console.error(`Warning: ${formatRowMessage(file.name, message)}`);
  const { headings, rows } = differenceTable(result.differences);
  const table = { name: 'Differences', columns: headings.map((heading) => ({ heading })), rows };
  if (out !== undefined)
    await session.writeResult(
      out,
      /\.xlsx$/i.test(out) ? await writeWorkbook([table]) : writeCsv(table, { byteOrderMark: true }),
    );
  else if (rows.length > 0) printTable([headings, ...rows]);
  console.log(summarizeComparison(result));
  if (out !== undefined) console.log(`Wrote the differences to ${out}`);
}

export function addCarrierCommands(program: Command, session: Session): void {
  const carrier = addParentCommand(
    program,
    'carrier',
    'work with the enrollment files that go to carriers; “import” reads them',
    'carrier files',
  );

  carrier
    .command('files')
    .description('list the imported files, in the order in which they are replayed')
    .addHelpText('after', example('carrier files'))
    .action(() => listFiles(session));

  carrier
    .command('months')
    .description('show which months have a file, and whose months rest on none')
    .addOption(requiredYearOption())
    .addHelpText('after', example('carrier months --year 2026'))
    .action(({ year }: { year: number }) => showMonths(session, year));

  for (const [name, description] of [
    ['set-aside', 'leave a file out of the replay, and rebuild the enrollments without it'],
    ['restore', 'bring back a file that was set aside'],
  ] as const) {
    carrier
      .command(name)
      .description(description)
      .argument('<number>', 'as “carrier files” lists it', readFileNumber)
      .addOption(dryRunOption())
      .addHelpText('after', example(`carrier ${name} 12 --dry-run`))
      .action(async (id: number, { dryRun }: { dryRun?: boolean }) =>
        printChanges(
          (await session.call('carrier.setAside', { id, setAside: name === 'set-aside', dryRun })).summary,
        ),
      );
  }

  carrier
    .command('compare')
    .description('compare a roster with the enrollments, without importing it')
    .argument('<file>', 'an 834, a carrier’s flat file, or a table of enrollments')
    .option('--source <name>', 'the carrier profile of the file')
    .option('--layout <name>', 'read the file as this layout')
    .option('--on <date>', 'the day to compare (default: the file’s date, or today)', readWith(parseDate))
    .option('--out <file>', 'save the differences as CSV, or as Excel when the file ends in .xlsx')
    .addHelpText('after', example('carrier compare roster.edi --out differences.xlsx'))
    .action((path: string, flags: CompareFlags) => compare(session, path, flags));

  addCarrierProfileCommands(carrier, session);
  addCarrierOutboundCommands(carrier, session);
}
