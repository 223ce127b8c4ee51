import { InvalidArgumentError, Option, type Command } from 'commander';
import {
  GENERIC_PROFILE,
  parsePlanNames,
  profileRules,
} from '../../../core/model/carriers/carrier-profiles.ts';
import { parseYesNo, splitList } from '../../../core/model/values/text.ts';
import { profileNamed } from '../../../core/workflow/carriers/profiles.ts';
import type { InputOf } from '../../operations/index.ts';
import { addParentCommand, dryRunOption, example, readWith } from '../options.ts';
import { printChanges } from '../print-changes.ts';
import { printTable } from '../print-table.ts';
import type { Session } from '../session.ts';

type Rules = InputOf<'carrier.saveProfile'>['rules'];

function readRule(text: string, earlier: Rules = {}): Rules {
  const [, rule = '', value = ''] = /^(\w+)=(.*)$/s.exec(text) ?? [];
  const usual: unknown = Object.entries(GENERIC_PROFILE).find(([key]) => key === rule && key !== 'name')?.[1];
  if (usual === undefined)
    throw new InvalidArgumentError(
      'Write RULE=VALUE. The rules are listed by: aca-desk carrier profile show generic',
    );
  if (Array.isArray(usual)) return { ...earlier, [rule]: splitList(value) };
  if (typeof usual === 'boolean') return { ...earlier, [rule]: readWith(parseYesNo)(value) };
  return { ...earlier, [rule]: typeof usual === 'string' ? value : readWith(parsePlanNames)(value) };
}

function setOption(): Option {
  return new Option('--set <rule=value>', 'change a rule; may be repeated').argParser(readRule);
}

export function addCarrierProfileCommands(carrier: Command, session: Session): void {
  const save = async (input: InputOf<'carrier.saveProfile'>): Promise<void> =>
    printChanges((await session.call('carrier.saveProfile', input)).summary);

  carrier
    .command('profiles')
    .description('list the profiles that --source takes')
    .addHelpText('after', example('carrier profiles'))
    .action(async () => {
      const profiles = await session.call('carrier.profiles', {});
      printTable(profiles.map(({ profile, isOwn }) => [profile.name, profile.title, isOwn ? 'yours' : '']));
    });

  const profile = addParentCommand(
    carrier,
    'profile',
    'see, copy and change the rules by which a source’s files are read',
    'carrier profile show tennessee',
  );

  profile
    .command('show')
    .description('list a profile’s rules')
    .argument('<name>', 'a profile, as “carrier profiles” lists it')
    .option('--json', 'write it as JSON')
    .addHelpText('after', example('carrier profile show tennessee'))
    .action(async (name: string, { json }: { json?: boolean }) => {
      const all = await session.call('carrier.profiles', {});
      const found = profileNamed(
        all.map((one) => one.profile),
        name,
      );
      if (json) return console.log(JSON.stringify(found, null, 2));
      for (const { rule, label, value } of profileRules(found))
        console.log(`${label}: ${value || '(none)'} [${rule}]`);
    });

  profile
    .command('copy')
    .description('make a profile of your own from another')
    .argument('<name>', 'a profile, as “carrier profiles” lists it')
    .argument('<new-name>', 'a name for the copy')
    .addOption(setOption())
    .addHelpText(
      'after',
      example('carrier profile copy generic our-tpa --set endDate=day-after --set medicalLines=HLT,FAC'),
    )
    .action((copyOf: string, name: string, { set = {} }: { set?: Rules }) =>
      save({ name, copyOf, rules: set }),
    );

  profile
    .command('change')
    .description('change your profile, and replay the files that were read with it')
    .argument('<name>', 'a profile, as “carrier profiles” lists it')
    .addOption(setOption().makeOptionMandatory())
    .addOption(dryRunOption())
    .addHelpText('after', example('carrier profile change our-tpa --set "planNames=PPO1=Gold PPO" --dry-run'))
    .action((name: string, { set, dryRun }: { set: Rules; dryRun?: boolean }) =>
      save({ name, rules: set, dryRun }),
    );

  profile
    .command('remove')
    .description('remove a profile of yours that no file uses')
    .argument('<name>', 'a profile, as “carrier profiles” lists it')
    .addHelpText('after', example('carrier profile remove our-tpa'))
    .action(async (name: string) =>
      printChanges((await session.call('carrier.removeProfile', { name })).summary),
    );
}
