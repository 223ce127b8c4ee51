import { Option, type Command } from 'commander';
import { parseDate, type CalendarDate } from '../../../core/model/values/dates.ts';
import {
  describeContents,
  IRS_ANSWERS,
  parseIrsAnswer,
  TRANSMISSION_STATUSES,
  type IrsAnswer,
} from '../../../core/model/outputs/filing.ts';
import type { ListedTransmission } from '../../../core/workflow/filing/listing.ts';
import { example, parseNumbers, readWith, requiredYearOption, yearOption } from '../options.ts';
import { EVERY_ROW } from '../print-table.ts';
import type { Session } from '../session.ts';

const NAMED = 'a data file, a receipt ID, or a number in the filing list';

function dateOption(): Option {
  return new Option('--date <date>', 'the day on which the IRS gave the status (default: today)').argParser(
    readWith(parseDate),
  );
}

function printTransmission(one: ListedTransmission): void {
  const status = TRANSMISSION_STATUSES[one.status];
  console.log([one.id, one.taxYear, one.fileName, one.receipt ?? 'no receipt', status].join('  '));
  console.log(`  ${describeContents(one)}`);
  if (one.status === 'partially-accepted') {
    for (const { number, employerName, answer } of one.submissions)
      console.log(
        `  Submission ${number}, ${employerName}: ${TRANSMISSION_STATUSES[answer ?? 'processing']}`,
      );
  }
  console.log(`  Next: ${one.nextStep}`);
}

async function printErrors(session: Session, transmission: string | number): Promise<number> {
  const { rows } = await session.call('filing.errors', { transmission, ...EVERY_ROW });
  for (const { who, acaNumber, words, fix, code } of rows)
    console.log(`${who}${acaNumber === null ? '' : `, ACA number ${acaNumber}`}: ${words} ${fix} [${code}]`);
  return rows.length;
}

function addRecordingCommands(filing: Command, session: Session): void {
  filing
    .command('receipt')
    .description('record the receipt ID that the IRS gave for an upload')
    .argument('<data-file>', 'the data file that was uploaded, or its number in the filing list')
    .argument('<receipt>', 'the receipt ID, such as 1094C-27-00001234')
    .addHelpText(
      'after',
      example('filing receipt air/1094C_Request_BBBBB_20270215T140000000Z.xml 1094C-27-00001234'),
    )
    .action(async (transmission: string, receipt: string) =>
      printTransmission(await session.call('filing.receipt', { transmission, receipt })),
    );

  filing
    .command('status')
    .description('record the status that the IRS shows for a receipt')
    .argument('<receipt>', 'the receipt ID, such as 1094C-27-00001234')
    .argument('<status>', Object.keys(IRS_ANSWERS).join(', '), readWith(parseIrsAnswer))
    .option(
      '--rejected <numbers>',
      'with partially-accepted, the rejected submissions',
      readWith(parseNumbers),
    )
    .addOption(dateOption())
    .addHelpText('after', example('filing status 1094C-27-00001234 accepted'))
    .action(
      async (
        transmission: string,
        answer: IrsAnswer,
        { rejected, date }: { rejected?: number[]; date?: CalendarDate },
      ) =>
        printTransmission(await session.call('filing.status', { transmission, answer, rejected, on: date })),
    );

  filing
    .command('ack')
    .description('import the IRS’s error file, and list each error by person')
    .argument('<file>', 'the error file, as downloaded from the IRS')
    .option('--receipt <receipt>', 'the receipt that it answers, if the file names none')
    .addOption(dateOption())
    .addHelpText('after', example('filing ack errors.xml'))
    .action(async (path: string, { receipt, date }: { receipt?: string; date?: CalendarDate }) => {
      const file = await session.readFile(path);
      const answered = await session.call('filing.ack', { file, transmission: receipt, on: date });
      printTransmission(answered);
      await printErrors(session, answered.id);
      for (const note of answered.notes) console.error(note);
    });

  filing
    .command('discard')
    .description('discard files that were written but never uploaded, so that they can be written again')
    .argument('<transmission...>', NAMED)
    .addHelpText('after', example('filing discard 1 2'))
    .action(async (transmissions: string[]) => {
      for (const { fileName } of await session.call('filing.discard', { transmissions }))
        console.log(`Discarded ${fileName}. Delete it and its manifest, so that nobody uploads them.`);
    });
}

interface ChangesOptions {
  year: number;
  in?: string;
  out?: string;
}

async function printChanges(session: Session, options: ChangesOptions): Promise<void> {
  const scope = { taxYear: options.year, ein: session.ein, transmission: options.in };
  if (options.out !== undefined)
    return session.writeResult(options.out, (await session.call('filing.changesFile', scope)).bytes);
  const { rows } = await session.call('filing.changes', { ...scope, ...EVERY_ROW });
  let latest = '';
  for (const { who, employer, filedAs, field, before, after } of rows) {
    const heading = `${who} (${[employer, filedAs].filter(Boolean).join(', ')})`;
    if (heading !== latest) console.log(heading);
    latest = heading;
    console.log(`  ${field}: ${before || '(empty)'} -> ${after || '(empty)'}`);
  }
  if (rows.length === 0) console.error('There are no differences to list.');
}

export function addAnswerCommands(filing: Command, session: Session): void {
  filing
    .command('list')
    .description('list the transmissions, each with its state and next step')
    .addOption(yearOption())
    .addHelpText('after', example('filing list --year 2026'))
    .action(async ({ year }: { year?: number }) => {
      const listed = await session.call('filing.list', { taxYear: year, ein: session.ein });
      listed.forEach(printTransmission);
      if (listed.length === 0) console.error('No e-file has been written yet.');
    });

  addRecordingCommands(filing, session);

  filing
    .command('errors')
    .description('list the errors that the IRS reported for a transmission')
    .argument('<transmission>', NAMED)
    .addHelpText('after', example('filing errors 1094C-27-00001234'))
    .action(async (transmission: string) => {
      if ((await printErrors(session, transmission)) === 0)
        console.error('No error has been imported for it.');
    });

  filing
    .command('save')
    .description('save a transmission’s data file and manifest again, byte for byte')
    .argument('<transmission>', NAMED)
    .requiredOption('--out <folder>', 'where to save them')
    .addHelpText('after', example('filing save 1094C-27-00001234 --out copy'))
    .action(async (transmission: string, { out }: { out: string }) => {
      for (const { path } of await session.call('filing.save', { transmission, folder: out }))
        console.log(path);
    });

  filing
    .command('changes')
    .description('list what has changed since filing, before beside after')
    .addOption(requiredYearOption())
    .option('--in <transmission>', 'list what one transmission of corrections changed instead')
    .option('--out <file>', 'write it as CSV')
    .addHelpText('after', example('filing changes --year 2026'))
    .action((options: ChangesOptions) => printChanges(session, options));
}
