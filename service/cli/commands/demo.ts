import type { Command } from 'commander';
import { employerLabel } from '../../../core/model/aca-file/employer.ts';
import { accept, reject, type Parsed } from '../../../core/model/values/parsed.ts';
import { parseCount } from '../../../core/model/values/text.ts';
import { dryRunOption, example, readWith, yearOption } from '../options.ts';
import { printChanges } from '../print-changes.ts';
import type { Session } from '../session.ts';

interface DemoOptions {
  employees?: number;
  year?: number;
  seed?: number;
  payroll?: boolean;
  dryRun?: boolean;
}

function parseEmployeeCount(text: string): Parsed<number> {
  const count = parseCount(text);
  return count.ok && count.value >= 1 && count.value <= 1_000_000
    ? count
    : reject('Use a number from 1 to 1000000.');
}

function parseSeed(text: string): Parsed<number> {
  return /^-?\d{1,15}$/.test(text) ? accept(Number(text)) : reject('Use a whole number.');
}

export function addDemoCommands(program: Command, session: Session): void {
  program
    .command('demo')
    .description('fill an empty database with one invented employer that is ready to file')
    .option('--employees <count>', 'how many employees (default: 120)', readWith(parseEmployeeCount))
    .addOption(yearOption())
    .option('--seed <number>', 'the same seed gives the same people (default: 1)', readWith(parseSeed))
    .option('--payroll', 'also invent the payroll roster, paychecks, plans and offers')
    .addOption(dryRunOption())
    .addHelpText('after', example('--db demo.db demo --employees 2000 --year 2026'))
    .action(async ({ year, ...options }: DemoOptions) => {
      const { result, summary } = await session.call('demo.fill', {
        ...options,
        taxYear: year,
        ein: session.ein,
      });
      console.log(`${employerLabel(result)}, tax year ${result.taxYear}`);
      printChanges(summary);
    });
}
