import { InvalidArgumentError, Option, type Command } from 'commander';
import { formatDate, parseDate, type CalendarDate } from '../../../core/model/values/dates.ts';
import { formatDollars } from '../../../core/model/values/money.ts';
import { parseMonth, type Month } from '../../../core/model/values/months.ts';
import {
  describeCounts,
  ENROLLMENT_KINDS,
  formatGap,
  PAYMENT_METHODS,
  SENT_KINDS,
  SENT_STATUSES,
  type Gap,
  type Reading,
} from '../../../core/model/carriers/outbound.ts';
import { oneOf } from '../../../core/model/values/parsed.ts';
import { countOf, formatCount } from '../../../core/model/values/text.ts';
import type { SavedFile } from '../../output-folder.ts';
import { formatTime } from '../format-time.ts';
import { dryRunOption, example, readWith } from '../options.ts';
import { printTable } from '../print-table.ts';
import type { Session } from '../session.ts';
import { addMemberCommands } from './carrier-members.ts';
import { addConnectionCommands, readNumber } from './carrier-setup.ts';

interface SendFlags {
  out?: string;
  test?: boolean;
  dryRun?: boolean;
  date?: CalendarDate;
}

function sendingCommand(carrier: Command, name: string): Command {
  return carrier
    .command(name)
    .argument('<connection>', 'its name, as “carrier connections” lists it')
    .option('--out <folder>', 'where to save the file')
    .option('--test', 'write a test file');
}

function needed<T>(value: T | undefined, flag: string, command: Command): T {
  return value ?? command.error(`error: required option '${flag}' not specified`, { exitCode: 2 });
}

function readYear(text: string): number {
  if (/^20\d\d$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Use four digits.');
}

function printOutcome({ gaps = [], files }: { gaps?: readonly Gap[]; files?: readonly SavedFile[] }): void {
  for (const gap of gaps) {
    const number = gap.memberId === null ? '' : ` (member ${gap.memberId})`;
    console.error(`${gap.blocks ? 'To put right' : 'To check'}: ${formatGap(gap)}${number}`);
  }
  for (const { path } of files ?? []) console.log(path);
  if (!files) console.log('This was a dry run. Nothing was written.');
  if (gaps.some(({ blocks }) => blocks)) process.exitCode = 1;
}

function addWritingCommands(carrier: Command, session: Session): void {
  sendingCommand(carrier, 'write')
    .description('write an enrollment file for a carrier: an 834, or its flat layout')
    .addOption(
      new Option('--kind <kind>', 'default: the guide’s usual kind').choices(Object.keys(ENROLLMENT_KINDS)),
    )
    .option('--date <date>', 'the day that the file speaks for (default: today)', readWith(parseDate))
    .option('--open-enrollment', 'name it as an open-enrollment file')
    .addOption(dryRunOption())
    .addHelpText('after', example('carrier write dean --kind changes --out outbox'))
    .action(
      async (
        connection: string,
        flags: SendFlags & { kind?: string; openEnrollment?: boolean },
        command: Command,
      ) => {
        const input = { connection, ein: session.ein, kind: flags.kind, day: flags.date, isTest: flags.test };
        const result = await (flags.dryRun
          ? session.call('carrier.check', input)
          : session.call('carrier.write', {
              ...input,
              folder: needed(flags.out, '--out <folder>', command),
              isOpenEnrollment: flags.openEnrollment,
            }));
        if (flags.dryRun) printTable(result.news.map(({ who, what }) => [who, what]));
        (flags.dryRun ? console.log : console.error)(describeCounts(result));
        printOutcome(result);
      },
    );

  type PayFlags = SendFlags & {
    year: number;
    month: Month;
    number?: string;
    method?: string;
    invoice?: string;
  };
  sendingCommand(carrier, 'pay')
    .description('write an 820 that says whom one month’s premium payment is for')
    .requiredOption('--year <year>', 'the year of the coverage', readYear)
    .requiredOption('--month <month>', 'its month', readWith(parseMonth))
    .option('--number <number>', 'the check or transfer number')
    .option(
      '--method <method>',
      'CHK, ACH or FWT (default: CHK)',
      readWith(oneOf('a way to pay', PAYMENT_METHODS)),
    )
    .option('--date <date>', 'the day of the payment (default: today)', readWith(parseDate))
    .option('--invoice <number>', 'the carrier’s invoice, if one is being paid')
    .addOption(dryRunOption())
    .addHelpText('after', example('carrier pay dean --year 2027 --month 1 --number 10442 --out outbox'))
    .action(async (connection: string, { year, month, invoice, ...flags }: PayFlags, command: Command) => {
      const input = { connection, ein: session.ein, year, month, invoice };
      const result = await (flags.dryRun
        ? session.call('carrier.bill', input)
        : session.call('carrier.pay', {
            ...input,
            folder: needed(flags.out, '--out <folder>', command),
            trace: needed(flags.number, '--number <number>', command),
            method: flags.method,
            paidOn: flags.date,
            isTest: flags.test,
          }));
      (flags.dryRun ? console.log : console.error)(
        `${formatDollars(result.total)} for ${countOf(result.recordCount, 'subscriber')}.`,
      );
      printOutcome(result);
    });

  sendingCommand(carrier, 'ask')
    .description('write a 270 that asks a carrier for some members’ eligibility')
    .argument('<members...>', 'their numbers in the list of members', (text, earlier?: number[]) => [
      ...(earlier ?? []),
      readNumber(text),
    ])
    .option('--date <date>', 'the day to ask about (default: today)', readWith(parseDate))
    .addHelpText('after', example('carrier ask dean 12 13 --out outbox'))
    .action(
      async (connection: string, memberIds: number[], { out, test, date }: SendFlags, command: Command) => {
        const folder = needed(out, '--out <folder>', command);
        printOutcome(
          await session.call('carrier.ask', {
            connection,
            ein: session.ein,
            memberIds,
            folder,
            isTest: test,
            day: date,
          }),
        );
      },
    );
}

function printReading({ title, sentences, tables, text }: Reading): void {
  console.log(title);
  for (const sentence of sentences) console.log(`  ${sentence}`);
  for (const { label, headings, rows } of tables) {
    console.log(`\n  ${label}`);
    printTable([headings, ...rows], '  ');
  }
  if (text) console.log(`\n${text}`);
}

function addAnswerCommands(carrier: Command, session: Session): void {
  carrier
    .command('sent')
    .description('list the files that were written for carriers, and what each carrier answered')
    .addHelpText('after', example('carrier sent'))
    .action(async () => {
      const files = await session.call('carrier.sent', { ein: session.ein });
      if (files.length === 0) return console.error('No file has been written for a carrier yet.');
      printTable([
        ['Number', 'Written', 'Connection', 'Kind', 'For', 'Records', 'Control', 'Status', 'File'],
        ...files.map((file) => [
          String(file.id),
          formatTime(file.writtenAt),
          file.connection,
          SENT_KINDS[file.kind] + (file.isTest ? ' (test)' : ''),
          formatDate(file.day),
          formatCount(file.recordCount),
          String(file.control),
          SENT_STATUSES[file.status],
          file.name,
        ]),
      ]);
    });

  carrier
    .command('discard')
    .description('discard a file that was never uploaded or never loaded, so that its changes are sent again')
    .argument('<number>', 'its number in the list of files sent', readNumber)
    .addHelpText('after', example('carrier discard 7'))
    .action(async (id: number) => {
      const { name } = await session.call('carrier.discard', { id });
      console.log(`Discarded ${name}. Delete it, so that nobody uploads it.`);
    });

  carrier
    .command('read')
    .description('show a 999, 997, TA1, 864, 820, 270, 271, 276 or 277 in plain words')
    .argument('<file>', 'the carrier’s file')
    .option('--connection <connection>', 'compare an 820 or 271 with this connection’s plans only')
    .option('--full-ssn', 'do not mask the SSNs in a report')
    .addHelpText('after', example('carrier read 999.edi'))
    .action(async (path: string, { connection, fullSsn }: { connection?: string; fullSsn?: boolean }) => {
      const file = await session.readFile(path);
      const { readings, warnings, answers } = await session.call('carrier.read', {
        file,
        ein: session.ein,
        connection,
        showSsns: fullSsn,
      });
      for (const warning of warnings) console.error(warning);
      readings.forEach(printReading);
      if (answers.length === 0) return;
      for (const { name, status } of await session.call('carrier.recordAnswers', { answers }))
        console.log(`Recorded for ${name}: ${SENT_STATUSES[status].toLowerCase()}.`);
    });
}

export function addCarrierOutboundCommands(carrier: Command, session: Session): void {
  addConnectionCommands(carrier, session);
  addMemberCommands(carrier, session);
  addWritingCommands(carrier, session);
  addAnswerCommands(carrier, session);
}
