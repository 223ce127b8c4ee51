import { Argument, Option, type Command } from 'commander';
import { policyKind } from '../../../core/exchange/facts/employer-kinds.ts';
import type { FactKind } from '../../../core/exchange/facts/fact-kind.ts';
import { FACT_KINDS } from '../../../core/exchange/facts/index.ts';
import { parseSsn, type Ssn } from '../../../core/model/values/identifiers.ts';
import { parseCount } from '../../../core/model/values/text.ts';
import { addParentCommand, dryRunOption, example, readWith, requiredYearOption } from '../options.ts';
import { printChanges } from '../print-changes.ts';
import type { Session } from '../session.ts';

interface Flags {
  ssn?: Ssn;
  id?: number;
  dryRun?: boolean;
}

const LOOK_BACK =
  '--measurement-method look-back --measurement-start 10/15/2024 --measurement-months 12 --stability-start 01/01/2026 --stability-months 12 --initial-start hire --initial-months 12 --initial-admin-months 1';

const EXAMPLES: Record<string, string> = {
  plans: '--plan PPO --start-date 01/01/2026 --self-only-monthly-cost 120',
  'plan-rules': '--plan PPO --rule-start 01/01/2026 --waiting-days 60 --coverage-begins first',
  categories: '--category Staff --default-plan PPO --everyone-else Y',
  policies: LOOK_BACK,
  'employer-rules': '--educational-organization Y',
  headcounts: '--count-year 2025 --month 1 --full-time-employees 48 --other-hours 900',
  figures: '--figure-year 2027 --figure poverty --value 16300 --source "Federal Register"',
  offers: '--plan PPO --offer-start 06/01/2026',
  enrollments:
    '--first-name Ana --last-name Ruiz --relationship child --birth-date 02/03/2015 --coverage-start 01/01/2026',
  'job-changes': '--change-date 07/01/2026 --pay-rate 19.50 --pay-unit hour',
  leave: '--leave-type FMLA --leave-start 03/02/2026 --leave-end 04/24/2026',
  wages: '--tax-year 2026 --w-2-box-1 41250',
  'hra-prices': '--price-start 01/01/2026 --silver-premium 500 --zip 38401',
  'status-overrides':
    '--override-start 01/01/2026 --override-end 12/31/2026 --full-time Y --reason "Measured in 2025"',
};

function ssnOption(): Option {
  return new Option('--ssn <ssn>', 'the employee, for facts about a person').argParser(readWith(parseSsn));
}

/** Gives `command` an option for each of the kind's fields, named after its heading. */
function makeSetter(command: Command, kind: FactKind, words: string, session: Session): void {
  const options = Object.entries(kind.fields).map(([key, { heading, type, note }]) => {
    const flag = heading.toLowerCase().replaceAll(' ', '-');
    return [key, new Option(`--${flag} <value>`, [type.hint, note].filter(Boolean).join('. '))] as const;
  });
  if (kind.scope === 'person') command.addOption(ssnOption().makeOptionMandatory());
  for (const [, option] of options) command.addOption(option);
  command
    .option('--id <id>', 'the row to change, from “facts list”', readWith(parseCount))
    .addOption(dryRunOption())
    .addHelpText(
      'after',
      example(`${words}${kind.scope === 'person' ? ' --ssn 000-00-0000' : ''} ${EXAMPLES[kind.name]}`),
    )
    .action(async ({ ssn, id, dryRun }: Flags) => {
      const texts = Object.fromEntries(
        options.map(([key, option]) => [
          key,
          command.getOptionValue(option.attributeName()) as string | undefined,
        ]),
      );
      const { summary } = await session.call('facts.save', {
        kind: kind.name,
        ein: session.ein,
        ssn,
        id,
        texts,
        dryRun,
      });
      printChanges(summary);
    });
}

function addPolicyCommands(program: Command, session: Session): void {
  const policy = addParentCommand(
    program,
    'policy',
    'show or set how full-time status is measured',
    'policy show --year 2026',
  );
  policy
    .command('show')
    .description('describe each measurement policy, with its dates for a year')
    .addOption(requiredYearOption())
    .addHelpText('after', example('policy show --year 2026'))
    .action(async ({ year }: { year: number }) => {
      const found = await session.call('facts.policies', { taxYear: year, ein: session.ein });
      for (const { id, scope, text } of found) console.log(`${id}. ${scope}. ${text}`);
      console.log(`${found.length > 0 ? 'Anyone whom no policy fits' : 'Everyone'} is measured monthly.`);
    });
  makeSetter(
    policy.command('set').description('add or change a policy; an unlawful one is refused'),
    policyKind,
    'policy set',
    session,
  );
}

export function addFactCommands(program: Command, session: Session): void {
  const kindArgument = (): Argument =>
    new Argument('<kind>', 'the kind of fact').choices(FACT_KINDS.map(({ name }) => name));
  const facts = addParentCommand(
    program,
    'facts',
    'list, set or remove the facts that codes are worked out from',
    'facts list plans',
  );

  facts
    .command('list')
    .description('list the facts of one kind, each with its row number')
    .addArgument(kindArgument())
    .addOption(ssnOption())
    .addHelpText('after', example('facts list offers --ssn 000-00-0000'))
    .action(async (kind: string, { ssn }: Flags) => {
      const { fields, rows } = await session.call('facts.list', { kind, ein: session.ein, ssn });
      for (const { id, shown } of rows)
        console.log(
          `${id}. ${fields.flatMap(({ key, heading }) => (shown[key] ? [`${heading}: ${shown[key]}`] : [])).join('; ')}`,
        );
      if (rows.length === 0) console.error('There are none.');
    });

  const set = facts
    .command('set')
    .description(
      'add a fact or change one; an option that is left out leaves its value alone, and "" empties it',
    )
    .addHelpText('after', example(`facts set categories ${EXAMPLES.categories}`));
  for (const kind of FACT_KINDS)
    makeSetter(set.command(kind.name).description(kind.description), kind, `facts set ${kind.name}`, session);

  facts
    .command('remove')
    .description('remove one fact')
    .addArgument(kindArgument())
    .argument('<id>', 'its row number, from “facts list”', readWith(parseCount))
    .addOption(ssnOption())
    .addOption(dryRunOption())
    .addHelpText('after', example('facts remove policies 1'))
    .action(async (kind: string, id: number, { ssn, dryRun }: Flags) => {
      printChanges((await session.call('facts.remove', { kind, id, ein: session.ein, ssn, dryRun })).summary);
    });

  program
    .command('figures')
    .description('list the yearly figures and their sources; “facts set figures” overrides one')
    .addOption(requiredYearOption())
    .addHelpText('after', example('figures --year 2026'))
    .action(async ({ year }: { year: number }) => {
      for (const figure of await session.call('facts.figures', { taxYear: year }))
        console.log(
          `${figure.year}  ${figure.label.padEnd(32)}${figure.text.padStart(11)}  ${figure.isOwn ? 'Your own: ' : ''}${figure.source}`,
        );
    });

  addPolicyCommands(program, session);
}
