import { Checkbox, NativeSelect, SimpleGrid, Text, TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import {
  formatPlanNames,
  keysOf,
  parsePlanNames,
  PLAN_NAMES_LABEL,
  PROFILE_CHOICES,
  PROFILE_LISTS,
  PROFILE_SWITCHES,
  PROFILE_TEXTS,
  splitList,
  type CarrierProfile,
} from '../../core/model/carriers/carrier-profiles.ts';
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

  return (
    <FormDialog
      title={`${isCopy ? 'Copy' : 'Change'} the profile ${profile.name}`}
      submitLabel="Save"
      size={1180}
      onSubmit={save}
      onClose={onClose}
    >
      {!isCopy && (
        <Text size="sm">The files that were read with this profile are replayed under the new rules.</Text>
      )}
      <SimpleGrid cols={3} spacing="sm" verticalSpacing={6}>
        <TextInput
          label="Name"
          placeholder="our-tpa"
          data-autofocus
          disabled={!isCopy}
          value={draft.name}
          onChange={({ target }) => set('name', target.value)}
        />
        {keysOf(PROFILE_CHOICES).map((rule) => (
          <NativeSelect
            key={rule}
            label={PROFILE_CHOICES[rule].label}
            value={draft[rule]}
            data={Object.entries(PROFILE_CHOICES[rule].answers).map(([value, label]) => ({ value, label }))}
            onChange={({ target }) => set(rule, target.value)}
          />
        ))}
        {keysOf(PROFILE_LISTS).map((rule) => (
          <TextInput
            key={rule}
            label={PROFILE_LISTS[rule]}
            defaultValue={draft[rule].join(', ')}
            onChange={({ target }) => set(rule, splitList(target.value))}
          />
        ))}
        {keysOf(PROFILE_TEXTS).map((rule) => (
          <TextInput
            key={rule}
            label={PROFILE_TEXTS[rule]}
            value={draft[rule]}
            onChange={({ target }) => set(rule, target.value)}
          />
        ))}
      </SimpleGrid>
      <TextInput
        label={PLAN_NAMES_LABEL}
        placeholder="PPOV1N=Standard PPO; PRPV1N=Premier PPO"
        value={planNames}
        onChange={({ target }) => setPlanNames(target.value)}
      />
      <SimpleGrid cols={3} spacing="sm" verticalSpacing={6}>
        {keysOf(PROFILE_SWITCHES).map((rule) => (
          <Checkbox
            key={rule}
            label={PROFILE_SWITCHES[rule]}
            checked={draft[rule]}
            onChange={({ target }) => set(rule, target.checked)}
          />
        ))}
      </SimpleGrid>
    </FormDialog>
  );
}
