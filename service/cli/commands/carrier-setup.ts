import { InvalidArgumentError, Option, type Command } from 'commander';
import { kindsOf, ruleHint } from '../../../core/model/carriers/carrier-guide.ts';
import { GUIDES, guideNamed } from '../../../core/model/carriers/carrier-guides.ts';
import {
  CODES,
  planLabel,
  PREMIUM_TIERS,
  SETTINGS,
  type CarriedPlan,
  type Code,
  type PremiumTier,
  type Setting,
  type Settings,
} from '../../../core/model/carriers/connections.ts';
import { formatEin } from '../../../core/model/values/identifiers.ts';
import { formatAmount, parseAmount, type Cents } from '../../../core/model/values/money.ts';
import { optional } from '../../../core/model/values/parsed.ts';
import type { InputOf } from '../../operations/index.ts';
import { example, readWith } from '../options.ts';
import { printChanges } from '../print-changes.ts';
import { printTable } from '../print-table.ts';
import type { Session } from '../session.ts';

export function readNumber(text: string): number {
  if (/^[1-9]\d{0,11}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Use the number in the list.');
}

function readPremium(text: string, earlier: CarriedPlan['premiums'] = {}): CarriedPlan['premiums'] {
  const [tier = '', amount] = text.toUpperCase().split('=');
  if (amount === undefined || !PREMIUM_TIERS.includes(tier as PremiumTier))
    throw new InvalidArgumentError(
      `Use a tier and an amount, such as EMP=612.40. The tiers are ${PREMIUM_TIERS.join(', ')}.`,
    );
  return { ...earlier, [tier]: readWith<Cents | null>(optional(parseAmount))(amount) };
}

export function withPlacement(command: Command): Command {
  return command
    .option('--group <code>', 'the group number')
    .option('--division <code>', 'the division or subgroup')
    .option('--policy <code>', 'the policy number')
    .option('--category <code>', 'the reporting category');
}

function listGuides(): void {
  for (const guide of GUIDES) {
    console.log(`${guide.name}: ${guide.title}`);
    const rules = [
      ...Object.entries(guide.settings).map(([key, rule]) => [SETTINGS[key as Setting], rule] as const),
      ...Object.entries(guide.codes).map(([key, rule]) => [CODES[key as Code], rule] as const),
    ];
    printTable(
      [
        ['Files', kindsOf(guide).join(', '), guide.needsKey ? 'with PGP' : ''],
        ['Lines', guide.lines.length > 11 ? 'any' : guide.lines.join(' ')],
        ...rules.map(([label, rule]) => [label, rule.optional ? 'optional' : 'required', ruleHint(rule)]),
      ],
      '  ',
    );
  }
}

async function listConnections(session: Session): Promise<void> {
  const found = await session.call('carrier.connections', { ein: session.ein });
  for (const { name, ein, guide, settings, fingerprint, plans } of found) {
    console.log(`${name}: ${guideNamed(guide).title}, for ${formatEin(ein)}`);
    const rows = [
      ...Object.entries(SETTINGS).map(([key, label]) => [label, settings[key as Setting]]),
      ['PGP key', fingerprint ?? ''],
      ...plans.map((plan) => {
        const codes = Object.entries(CODES).flatMap(([key, label]) =>
          plan[key as Code] ? `${label} ${plan[key as Code]}` : [],
        );
        const premiums = Object.entries(plan.premiums).map(
          ([tier, amount]) => amount !== null && `${tier} ${formatAmount(amount)}`,
        );
        return [
          `Plan: ${planLabel(plan)}`,
          [plan.line, `${plan.tiers} tiers`, ...codes, ...premiums].join(', '),
        ];
      }),
    ];
    printTable(
      rows.filter(([, value]) => value !== ''),
      '  ',
    );
  }
  if (found.length === 0) console.error('There is no connection yet. Make one with "carrier connect".');
}

export function addConnectionCommands(carrier: Command, session: Session): void {
  carrier
    .command('guides')
    .description('list the carriers that files can be written for, and the IDs that each needs')
    .addHelpText('after', example('carrier guides'))
    .action(listGuides);

  carrier
    .command('connections')
    .description('list the connections, with their IDs and plans')
    .addHelpText('after', example('carrier connections'))
    .action(() => listConnections(session));

  carrier
    .command('connect')
    .description('set up or change how files are written for one carrier')
    .argument('<connection>', 'a name for it')
    .addOption(new Option('--guide <guide>', 'the carrier’s guide').choices(GUIDES.map(({ name }) => name)))
    .option('--sender-id <id>', 'who the carrier knows you as (default: the EIN, where the guide allows)')
    .option('--receiver-id <id>', 'the carrier’s ID in the envelope')
    .option('--payer-name <name>', 'the carrier’s name')
    .option('--payer-id <id>', 'the carrier’s tax ID')
    .option('--sponsor-name <name>', 'the employer’s name, as agreed with the carrier')
    .option('--master-policy <id>', 'the group, submission, media or control number of the whole file')
    .option('--changes-policy <id>', 'UnitedHealth’s submission ID for files of changes')
    .option('--file-name <name>', 'your part of each file’s name')
    .option('--key <file>', 'the carrier’s PGP public key; every file is then encrypted')
    .option('--no-key', 'stop encrypting')
    .addHelpText('after', example('carrier connect dean --guide dean --master-policy 3151 --key dean.asc'))
    .action(
      async (
        connection: string,
        { guide, key: path, ...settings }: Partial<Settings> & { guide?: string; key?: string | false },
      ) => {
        const key =
          typeof path === 'string' ? await session.readFile(path) : path === false ? null : undefined;
        printChanges(
          (await session.call('carrier.connect', { connection, ein: session.ein, guide, settings, key }))
            .summary,
        );
      },
    );

  carrier
    .command('disconnect')
    .description('remove a connection; the record of its files stays')
    .argument('<connection>', 'its name, as “carrier connections” lists it')
    .addHelpText('after', example('carrier disconnect dean'))
    .action(async (connection: string) =>
      printChanges((await session.call('carrier.disconnect', { connection, ein: session.ein })).summary),
    );

  type PlanFlags = Omit<InputOf<'carrier.savePlan'>['plan'], 'plan' | 'line'> & {
    line?: string;
    premium?: CarriedPlan['premiums'];
    remove?: boolean;
  };
  withPlacement(carrier.command('plan'))
    .description('send a plan’s members to a connection, with its codes and premiums')
    .argument('<connection>', 'its name, as “carrier connections” lists it')
    .argument('<plan>', 'as the enrollments name it; "" if they name none')
    .option('--line <line>', 'the insurance line, such as HLT, HMO, DEN or VIS (default: the guide’s first)')
    .option('--plan-code <code>', 'the carrier’s code for the plan')
    .option('--tiers <count>', 'how many tiers the contract has: 2, 3, 4 or 5 (default: 4)')
    .option('--premium <tier=amount>', 'a whole monthly premium; repeat it for each tier', readPremium)
    .option('--remove', 'take the plan off the connection')
    .addHelpText(
      'after',
      example('carrier plan dean "Town PPO" --group 31510 --premium EMP=612.40 --premium FAM=1710'),
    )
    .action(async (connection: string, plan: string, { remove, premium, ...codes }: PlanFlags) => {
      const scope = { connection, ein: session.ein };
      const { summary } = await (remove
        ? session.call('carrier.removePlan', { ...scope, plan, line: codes.line })
        : session.call('carrier.savePlan', { ...scope, plan: { ...codes, plan, premiums: premium } }));
      printChanges(summary);
    });
}
