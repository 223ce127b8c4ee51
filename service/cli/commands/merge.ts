import type { Command } from 'commander';
import { parseCount } from '../../../core/model/values/text.ts';
import { parseMonth, type Month } from '../../../core/model/values/months.ts';
import { dryRunOption, example, readWith, requiredYearOption } from '../options.ts';
import { printChanges } from '../print-changes.ts';
import { listOf } from '../roster-filter.ts';
import type { Session } from '../session.ts';

interface Flags {
  year: number;
  keep?: Month[];
  take?: Month[];
  dryRun?: boolean;
}

export function addMergeCommand(program: Command, session: Session): void {
  const merge = program
    .command('merge')
    .description('fold a second record of one person into the first, and set the second to Omit')
    .argument('<kept>', 'the ACA number of the record to file', readWith(parseCount))
    .argument('<other>', 'the ACA number of the second record', readWith(parseCount))
    .addOption(requiredYearOption())
    .option(
      '--keep <months>',
      'where the two disagree, the months in which the first is right',
      listOf(parseMonth),
    )
    .option('--take <months>', 'those in which the second is right', listOf(parseMonth))
    .addOption(dryRunOption())
    .addHelpText('after', example('merge 41 95 --year 2026 --take 9,10'))
    .action(async (kept: number, other: number, { year, keep = [], take = [], dryRun }: Flags) => {
      if (keep.some((month) => take.includes(month)))
        merge.error('error: a month is in both --keep and --take');
      const ids = await session.call('employee.findPair', { taxYear: year, ein: session.ein, kept, other });
      const choices = [
        ...keep.map((month) => ({ month, take: 'kept' as const })),
        ...take.map((month) => ({ month, take: 'other' as const })),
      ];
      printChanges((await session.call('employee.merge', { ...ids, choices, dryRun })).summary);
    });
}
