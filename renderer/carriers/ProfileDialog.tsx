import { Checkbox, NativeSelect, Fieldset, SimpleGrid, Text, TextInput } from '@mantine/core';
import { Fragment, useState, type ReactElement } from 'react';
import {
  formatPlanNames,
  parsePlanNames,
  PLAN_NAMES_LABEL,
  PROFILE_CHOICES,
  PROFILE_LISTS,
  PROFILE_SWITCHES,
  PROFILE_TEXTS,
  profileLabel,
  type CarrierProfile,
} from '../../core/model/carriers/carrier-profiles.ts';
import { keysOf } from '../../core/model/keys.ts';
import { splitList } from '../../core/model/values/text.ts';
import { call } from '../api/client.ts';
import { refreshScreens } from '../api/queries.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { notifyApplied } from '../components/notices.tsx';

interface Props {
  profile: CarrierProfile;
  isCopy: boolean;
  onSaved: (name: string) => void;
  onClose: () => void;
}

const GROUPS = ['The source', 'When coverage starts and ends', 'What counts as medical coverage'] as const;
const [SOURCE, DATES, KINDS] = GROUPS;

/** In the order shown. */
const GROUP_OF: Record<keyof CarrierProfile, (typeof GROUPS)[number]> = {
  name: SOURCE,
  title: SOURCE,
  carrier: SOURCE,
  warning: SOURCE,
  senders: SOURCE,
  receivers: SOURCE,
  subscriberId: SOURCE,
  fullActions: SOURCE,
  endDate: DATES,
  absence: DATES,
  sameDay: DATES,
  familyEnds: DATES,
  newPlanEndsOld: DATES,
  transferEndsUnlisted: DATES,
  deathDateIsEnd: DATES,
  eligibilityIsCoverage: DATES,
  keepsDeadSubscribers: DATES,
  medicalLines: KINDS,
  otherLines: KINDS,
  medicalPlans: KINDS,
  otherPlans: KINDS,
  dependentOnlyTiers: KINDS,
  cobraMark: KINDS,
  planNames: KINDS,
  employerCoverage: KINDS,
};

function isIn<Rules extends object>(rules: Rules, rule: PropertyKey): rule is keyof Rules {
  return rule in rules;
}

export function ProfileDialog({ profile, isCopy, onSaved, onClose }: Props): ReactElement {
  const [draft, setDraft] = useState(isCopy ? { ...profile, name: '', senders: [], receivers: [] } : profile);
  const [planNames, setPlanNames] = useState(formatPlanNames(profile.planNames));
  const set = (rule: keyof CarrierProfile, value: unknown): void => setDraft({ ...draft, [rule]: value });

  async function save(): Promise<void> {
    const names = parsePlanNames(planNames);
    if (!names.ok) throw new Error(`${PLAN_NAMES_LABEL}: ${names.problem}`);
    const { name, ...rules } = { ...draft, planNames: names.value };
    const { summary } = await call('carrier.saveProfile', {
      name,
      rules,
      copyOf: isCopy ? profile.name : undefined,
    });
    await refreshScreens();
    notifyApplied(summary);
    onSaved(name.trim().toLowerCase());
    onClose();
  }

  function field(rule: keyof CarrierProfile): ReactElement {
    const onChange = ({ target }: { target: { value: string } }): void => set(rule, target.value);
    if (isIn(PROFILE_CHOICES, rule)) {
      const { label, answers } = PROFILE_CHOICES[rule];
      return (
        <NativeSelect
          label={label}
          value={draft[rule]}
          data={Object.entries(answers).map(([value, words]) => ({ value, label: words }))}
          onChange={onChange}
        />
      );
    }
    if (isIn(PROFILE_LISTS, rule))
      return (
        <TextInput
          label={PROFILE_LISTS[rule]}
          defaultValue={draft[rule].join(', ')}
          onChange={({ target }) => set(rule, splitList(target.value))}
        />
      );
    if (isIn(PROFILE_SWITCHES, rule))
      return (
        <Checkbox
          label={PROFILE_SWITCHES[rule]}
          mt={rule === 'employerCoverage' ? 28 : 4}
          checked={draft[rule]}
          onChange={({ target }) => set(rule, target.checked)}
        />
      );
    if (rule === 'planNames')
      return (
        <TextInput
          label={PLAN_NAMES_LABEL}
          placeholder="PPO1=Gold PPO; HD2=Saver"
          value={planNames}
          onChange={({ target }) => setPlanNames(target.value)}
        />
      );
    if (rule === 'name')
      return (
        <TextInput
          label="Name"
          placeholder="our-tpa"
          disabled={!isCopy}
          value={draft.name}
          onChange={onChange}
        />
      );
    return <TextInput label={PROFILE_TEXTS[rule]} value={draft[rule]} onChange={onChange} />;
  }

  return (
    <FormDialog
      title={`${isCopy ? 'Copy' : 'Edit'} the profile “${profileLabel(profile.name)}”`}
      submitLabel="Save"
      size={1320}
      onSubmit={save}
      onClose={onClose}
    >
      {!isCopy && (
        <Text size="sm">The files that were read with this profile are replayed under the new rules.</Text>
      )}
      {GROUPS.map((group) => (
        <Fieldset key={group} legend={group}>
          <SimpleGrid cols={group === DATES ? 2 : 4} spacing="sm" verticalSpacing={6}>
            {keysOf(GROUP_OF)
              .filter((rule) => GROUP_OF[rule] === group)
              .map((rule) => (
                <Fragment key={rule}>{field(rule)}</Fragment>
              ))}
          </SimpleGrid>
        </Fieldset>
      ))}
    </FormDialog>
  );
}
