import { Option, type Command } from 'commander';
import { parseOfferCode, parseSafeHarborCode } from '../../../core/model/aca-file/codes.ts';
import { parseDate } from '../../../core/model/values/dates.ts';
import { DRIFT_KINDS, parseDriftKind } from '../../../core/model/facts/drift.ts';
import { parseProviderCode } from '../../../core/model/aca-file/employer.ts';
import { formatEin } from '../../../core/model/values/identifiers.ts';
import { parseAmount } from '../../../core/model/values/money.ts';
import { monthName, parseMonth } from '../../../core/model/values/months.ts';
import type { RosterFilter } from '../../../core/model/facts/roster-filter.ts';
import type { RunNote } from '../../../core/model/run-notes.ts';
import { parseCount } from '../../../core/model/values/text.ts';
import type { Changed } from '../../../core/store/journal/change-set.ts';
import type { DriftChoice } from '../../../core/workflow/rolls/drift.ts';
import type { InputOf, OperationName, ResultOf } from '../../operations/index.ts';
import {
  addParentCommand,
  dryRunOption,
  example,
  readTaxYear,
  readWith,
  requiredYearOption,
} from '../options.ts';
import { printChanges, printNote } from '../print-changes.ts';
import { addRosterFilterOptions, listOf, rosterFilterFrom } from '../roster-filter.ts';
import type { Session } from '../session.ts';

/** A command's options are its operation's input, but for the year. */
type OptionsOf<Name extends OperationName> = Omit<InputOf<Name>, 'taxYear'> & { year: number };

function printRun({ summary, result }: Changed<{ notes: RunNote[] }>): void {
  for (const note of result.notes) printNote(note);
  printChanges(summary);
}

function printRunWithCounts(run: ResultOf<'rolls.writeCounts'>): void {
  for (const { ein, months } of run.result.counts) {
    for (const { month, fullTime, total } of months) {
      if (total !== null)
        console.log(
          `${formatEin(ein)} paid in ${monthName(month)}: ${fullTime ?? 'unknown'} full-time, ${total} in all`,
        );
    }
  }
  printRun(run);
}

const notEmployedOption = (): Option =>
  new Option('--code-not-employed', 'also put 1H and 2A in empty months with no day of employment');

function addLoadCommand(program: Command, session: Session): void {
  const load = program
    .command('load')
    .description('add the people hired in a month from the payroll roster to the ACA file')
    .addOption(requiredYearOption())
    .option(
      '--month <month>',
      'the month of hire, which takes the codes; 1 also takes those hired in earlier years',
      readWith(parseMonth),
    )
    .option('--offer <code>', 'line 14', readWith(parseOfferCode))
    .option(
      '--amount <dollars>',
      'line 15: the lowest monthly cost of self-only coverage',
      readWith(parseAmount),
    )
    .option('--safe-harbor <code>', 'line 16', readWith(parseSafeHarborCode))
    .option('--overwrite', 'also write the codes for people already in the ACA file')
    .option(
      '--hired-from <date>',
      'the first hire date to take, in place of the month’s',
      readWith(parseDate),
    )
    .option('--hired-thru <date>', 'the last hire date to take', readWith(parseDate))
    .option('--self-insured', 'check self-insured, and add each person’s own covered row')
    .option('--provider <code>', 'the coverage provider', readWith(parseProviderCode))
    .addOption(notEmployedOption());
  addRosterFilterOptions(load)
    .addOption(dryRunOption())
    .addHelpText('after', example('load --year 2026 --month 3 --full-part FT --offer 1H --safe-harbor 2D'))
    .action(async (options: OptionsOf<'rolls.load'> & RosterFilter & { provider?: number }) => {
      if (!options.month && !options.hiredFrom && !options.hiredThru)
        load.error('error: give --month, or a range with --hired-from and --hired-thru');
      const input = { ...options, filter: rosterFilterFrom(options), providerCode: options.provider };
      printRun(await session.call('rolls.load', { ...input, taxYear: options.year, ein: session.ein }));
    });
}

function withRollOptions(command: Command): Command {
  return command
    .option('--covered', 'also roll covered individuals: X rolls, K never does')
    .option('--non-employees', 'also roll status N, such as COBRA and retirees')
    .option('--amount <dollars>', 'a new line 15, for the codes that allow one', readWith(parseAmount))
    .addOption(dryRunOption());
}

function addMonthCommands(roll: Command, session: Session): void {
  const month = roll
    .command('month')
    .description('copy each month into the next, and write the employee counts of Part III')
    .addOption(requiredYearOption())
    .requiredOption('--from <month>', 'the month to copy', readWith(parseMonth))
    .requiredOption('--to <month>', 'the last month to fill', readWith(parseMonth));
  withRollOptions(month)
    .option('--overwrite', 'replace what the months already hold')
    .option('--no-counts', 'leave Part III alone')
    .option('--overwrite-counts', 'replace the counts that Part III already holds')
    .addHelpText('after', example('roll month --year 2026 --from 1 --to 3 --covered'))
    .action(async ({ year, ...options }: OptionsOf<'rolls.month'>) =>
      printRunWithCounts(await session.call('rolls.month', { ...options, taxYear: year, ein: session.ein })),
    );

  roll
    .command('counts')
    .description('write the employee counts of Part III from the paychecks, and roll nothing')
    .addOption(requiredYearOption())
    .option('--month <month>', 'one month only', readWith(parseMonth))
    .option('--overwrite', 'replace the counts that Part III already holds')
    .addOption(dryRunOption())
    .addHelpText('after', example('roll counts --year 2026 --month 1'))
    .action(async ({ year, ...options }: OptionsOf<'rolls.writeCounts'>) =>
      printRunWithCounts(
        await session.call('rolls.writeCounts', { ...options, taxYear: year, ein: session.ein }),
      ),
    );
}

function addYearCommands(roll: Command, session: Session): void {
  const annual = roll
    .command('year')
    .description('start the next year: copy its people, and December into January')
    .requiredOption('--from <year>', 'the year that has ended', readTaxYear)
    .requiredOption('--to <year>', 'the year after it', readTaxYear);
  withRollOptions(annual)
    .option('--offer <code>', 'a new line 14 for everyone', readWith(parseOfferCode))
    .option('--safe-harbor <code>', 'a new line 16 for everyone', readWith(parseSafeHarborCode))
    .option('--overwrite', 'replace the details and January of people already in the new year')
    .addHelpText('after', example('roll year --from 2025 --to 2026 --covered --amount 151.00'))
    .action(async (options: InputOf<'rolls.year'>) =>
      printRun(await session.call('rolls.year', { ...options, ein: session.ein })),
    );

  roll
    .command('employer')
    .description('load the employer, its providers and group members from last year, with no employees')
    .addOption(requiredYearOption())
    .option('--overwrite', 'replace the details of an employer already in that year')
    .addOption(dryRunOption())
    .addHelpText('after', example('roll employer --year 2026'))
    .action(async ({ year, ...options }: OptionsOf<'employer.loadFromLastYear'>) =>
      printRun(
        await session.call('employer.loadFromLastYear', { ...options, taxYear: year, ein: session.ein }),
      ),
    );
}

function addDriftCommand(program: Command, session: Session): void {
  program
    .command('drift')
    .description('list where the payroll roster and the ACA file differ, and accept the roster’s side')
    .addOption(requiredYearOption())
    .option('--kinds <list>', `only these of ${Object.keys(DRIFT_KINDS).join(', ')}`, listOf(parseDriftKind))
    .option('--aca-numbers <list>', 'only these people', listOf(parseCount))
    .option('--accept', 'write the listed changes to the ACA file')
    .addOption(notEmployedOption())
    .addOption(dryRunOption())
    .addHelpText('after', example('drift --year 2026 --accept --kinds address --aca-numbers 41,95'))
    .action(
      async ({
        year,
        accept,
        kinds,
        acaNumbers,
        ...options
      }: DriftChoice & { year: number; accept?: true }) => {
        const choice = { taxYear: year, ein: session.ein, kinds, acaNumbers };
        if (accept) return printRun(await session.call('drift.accept', { ...options, ...choice }));
        const { rows } = await session.call('drift.list', choice);
        for (const { acaNumber, person, kind, inAcaFile, onRoster } of rows)
          console.log(
            `${String(acaNumber).padStart(6)}  ${person}  ${kind}: ${inAcaFile || '(empty)'} -> ${onRoster}`,
          );
        if (rows.length === 0) console.error('No differences were found.');
      },
    );
}

export function addRollCommands(program: Command, session: Session): void {
  addLoadCommand(program, session);
  const roll = addParentCommand(
    program,
    'roll',
    'carry codes and covered months forward',
    'roll month --year 2026 --from 1 --to 2 --covered',
  );
  addMonthCommands(roll, session);
  addYearCommands(roll, session);
  addDriftCommand(program, session);
}
