import type { Command } from 'commander';
import { parseFiveDigitZip } from '../../../core/model/values/address.ts';
import { parseOfferCode, parseSafeHarborCode } from '../../../core/model/aca-file/codes.ts';
import type { MonthLines } from '../../../core/model/aca-file/employee.ts';
import { LEVELS, type FixOffer } from '../../../core/model/exceptions.ts';
import { parseAmount } from '../../../core/model/values/money.ts';
import { formatCount } from '../../../core/model/values/text.ts';
import type { InputOf } from '../../operations/index.ts';
import { addCriteriaOptions, criteriaFrom, type CriteriaFlags } from '../exception-criteria.ts';
import { addParentCommand, dryRunOption, example, readWith, requiredYearOption } from '../options.ts';
import { printChanges } from '../print-changes.ts';
import type { Session } from '../session.ts';

interface Flags extends CriteriaFlags, Partial<MonthLines> {
  year: number;
  fix?: string;
  dryRun?: boolean;
}

const VALUE_FLAGS = { offer: '--offer', amount: '--amount', safeHarbor: '--safe-harbor', zip: '--zip' };

function printFixes(fixes: readonly FixOffer[]): void {
  for (const { id, label, asks } of fixes) {
    const values = asks.map((line) => VALUE_FLAGS[line]).join(', ');
    console.log(`    --fix ${id}: ${label}${values && ` (${values})`}`);
  }
}

export function addExceptionCommands(program: Command, session: Session): void {
  const exceptions = addParentCommand(
    program,
    'exceptions',
    'work through the exceptions; “report exceptions” lists them one by one',
    'exceptions summary --year 2026',
  );
  const selecting = (usage: string, description: string, sample: string): Command =>
    addCriteriaOptions(
      exceptions
        .command(usage)
        .description(description)
        .addOption(requiredYearOption())
        .addHelpText('after', example(`exceptions ${sample}`)),
    );
  const selection = (flags: Flags): InputOf<'exceptions.check'> => ({
    ...criteriaFrom(flags),
    taxYear: flags.year,
    ein: session.ein,
    dryRun: flags.dryRun,
  });

  selecting(
    'summary',
    'count the open exceptions by rule, with the fixes on offer',
    'summary --year 2026',
  ).action(async (flags: Flags) => {
    const { groups } = await session.call('exceptions.groups', selection(flags));
    for (const { level, id, title, count, fixes } of groups) {
      console.log(`${LEVELS[level].label.padEnd(7)} ${id}: ${title} (${formatCount(count)})`);
      printFixes(fixes);
    }
    if (groups.length === 0) console.log('No exceptions.');
  });

  selecting(
    'fix',
    'fix all the exceptions of one rule that meet the criteria',
    'fix line-14-missing --fix not-employed --status T --year 2026 --dry-run',
  )
    .argument('<rule>', 'its ID, as “exceptions summary” lists it')
    .option('--fix <name>', 'which fix, when the rule has several')
    .option('--offer <code>', 'line 14, for a fix that asks for it', readWith(parseOfferCode))
    .option('--amount <amount>', 'line 15', readWith(parseAmount))
    .option('--safe-harbor <code>', 'line 16', readWith(parseSafeHarborCode))
    .option('--zip <zip>', 'line 17', readWith(parseFiveDigitZip))
    .addOption(dryRunOption())
    .action(async (ruleId: string, { fix, offer, amount, safeHarbor, zip, ...flags }: Flags) => {
      const input = { ...selection(flags), ruleId, fixId: fix, values: { offer, amount, safeHarbor, zip } };
      printChanges((await session.call('exceptions.fix', input)).summary);
    });

  for (const [name, description] of [
    ['check', 'mark advice as checked; it returns if the facts change'],
    ['reopen', 'bring back advice that was marked checked'],
  ] as const) {
    selecting(name, description, `${name} employee-not-active --year 2026`)
      .argument('[rule]', 'only the advice of this rule')
      .addOption(dryRunOption())
      .action(async (ruleId: string | undefined, flags: Flags) => {
        printChanges((await session.call(`exceptions.${name}`, { ...selection(flags), ruleId })).summary);
      });
  }

  exceptions
    .command('rules')
    .description('list every rule with its level, source and fixes')
    .addHelpText('after', example('exceptions rules'))
    .action(async () => {
      for (const { level, id, title, source, fix, fixes } of await session.call('exceptions.rules', {})) {
        console.log(`${LEVELS[level].label.padEnd(7)} ${id}: ${title} [${source}]\n    ${fix}`);
        printFixes(fixes);
      }
    });
}
