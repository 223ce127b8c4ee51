import type { Command } from 'commander';
import { formatEin, parseSsn, type Ssn } from '../../../core/model/values/identifiers.ts';
import { monthName, parseMonth } from '../../../core/model/values/months.ts';
import { countOf, formatCount } from '../../../core/model/values/text.ts';
import type { InputOf, ResultOf } from '../../operations/index.ts';
import { addParentCommand, dryRunOption, example, readWith, requiredYearOption } from '../options.ts';
import { printChanges } from '../print-changes.ts';
import { printTable } from '../print-table.ts';
import type { Session } from '../session.ts';

type FillFlags = Omit<InputOf<'coverage.fill'>, 'taxYear' | 'ein'> & { year: number };

function printRemarks({ remarks }: ResultOf<'coverage.fill'>['result']): void {
  for (const { skipped, count, text, people } of remarks) {
    console.error(`${skipped ? 'Skipped' : 'To check'} (${formatCount(count)}): ${text}`);
    for (const { name, months } of people) console.error(`  ${name}${months && `: ${months}`}`);
    if (count > people.length) console.error(`  ... and ${formatCount(count - people.length)} more.`);
  }
}

export function addCoverageCommands(program: Command, session: Session): void {
  const coverage = addParentCommand(
    program,
    'coverage',
    'work with imported coverage dates',
    'coverage fill --year 2026 --dry-run',
  );

  coverage
    .command('fill')
    .description('mark covered months in the ACA file from enrollments and offers that were taken')
    .addOption(requiredYearOption())
    .option(
      '--through <month>',
      'the last month to fill (default: the latest that has begun)',
      readWith(parseMonth),
    )
    .option('--overwrite', 'turn K into X where the dates cover the month')
    .option('--mark-ended', 'mark K in months after a person’s coverage ended')
    .option('--assume-self-insured', 'treat unknown plans as self-insured')
    .option('--add-unknown', 'add subscribers who are not on the roster as non-employees')
    .addOption(dryRunOption())
    .addHelpText('after', example('coverage fill --year 2026 --mark-ended --dry-run'))
    .action(async ({ year, ...flags }: FillFlags) => {
      const { result, summary } = await session.call('coverage.fill', {
        ...flags,
        taxYear: year,
        ein: session.ein,
      });
      printRemarks(result);
      const found = countOf(result.people, 'person', 'people');
      console.log(`Coverage dates were found for ${found}, through ${monthName(result.through)}.`);
      printChanges(summary);
    });

  coverage
    .command('show')
    .description('list one person’s imported job history, offers, enrollments and wages')
    .argument('<ssn>', 'the employee’s or subscriber’s SSN', readWith(parseSsn))
    .addHelpText('after', example('coverage show 000-00-0000'))
    .action(async (ssn: Ssn) => {
      const found = await session.call('coverage.ofSsn', { ssn, ein: session.ein });
      for (const { ein, tables } of found) {
        for (const { title, headings, rows } of tables) {
          console.log(`${title}, EIN ${formatEin(ein)}`);
          printTable([headings, ...rows], '  ');
        }
      }
      if (found.every(({ tables }) => tables.length === 0))
        console.error('Nothing has been imported for that SSN.');
    });
}
