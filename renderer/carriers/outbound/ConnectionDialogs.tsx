import { Checkbox, FileInput, NativeSelect, SimpleGrid, Text, TextInput, Autocomplete } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { isFlat, ruleHint } from '../../../core/model/carriers/carrier-guide.ts';
import { GUIDES, guideNamed } from '../../../core/model/carriers/carrier-guides.ts';
import { INSURANCE_LINES, TIERS } from '../../../core/model/carriers/carriers.ts';
import { formatAmount, parseAmount } from '../../../core/model/values/money.ts';
import {
  CODES,
  kindOf,
  parseCarrierCode,
  planLabel,
  PREMIUM_TIERS,
  SETTINGS,
  TIER_STRUCTURES,
  type CarriedPlan,
  type Code,
  type PremiumTier,
  type Setting,
} from '../../../core/model/carriers/outbound.ts';
import { useOperation } from '../../api/queries.ts';
import { save } from '../../api/saves.ts';
import { FormDialog } from '../../components/FormDialog.tsx';
import { useEmployer } from '../../shell/workspace.tsx';
import { options, readBox, useDraft, type ListedConnection } from './draft.ts';

const SETTING_KEYS = Object.keys(SETTINGS) as Setting[];
const CODE_KEYS = Object.keys(CODES) as Code[];
const GUIDE_OPTIONS = GUIDES.map(({ name, title }) => ({ value: name, label: title }));

function textsOf<Key extends string>(
  keys: readonly Key[],
  text: (key: Key) => string | undefined,
): Record<Key, string> {
  return Object.fromEntries(keys.map((key) => [key, text(key) ?? ''])) as Record<Key, string>;
}

export function ConnectionDialog({
  known,
  onClose,
}: {
  known: ListedConnection | undefined;
  onClose: () => void;
}): ReactElement {
  const { ein, name: employer } = useEmployer();
  const [head, headBox] = useDraft({ name: known?.name ?? '', guide: known?.guide ?? 'generic' });
  const [settings, box] = useDraft(textsOf(SETTING_KEYS, (key) => known?.typed[key]));
  const [keyFile, setKeyFile] = useState<File | null>(null);
  const [dropsKey, setDropsKey] = useState(false);
  const guide = guideNamed(head.guide);
  const usual: Partial<Record<Setting, string>> = {
    senderId: guide.settings.senderId ? '' : ein,
    fileName: guide.settings.fileName ? '' : 'From the sponsor’s name',
    sponsorName: employer,
    ...guide.defaults,
  };

  async function submit(): Promise<void> {
    const key = keyFile ? { name: keyFile.name, content: keyFile } : dropsKey ? null : undefined;
    await save('carrier.connect', {
      ein,
      connection: head.name || guide.name,
      guide: guide.name,
      isNew: !known,
      settings,
      key,
    });
    onClose();
  }

  return (
    <FormDialog
      title={known ? `Connection ${known.name}` : 'Add a connection'}
      submitLabel="Save"
      size={720}
      onSubmit={submit}
      onClose={onClose}
    >
      <SimpleGrid cols={2} verticalSpacing="xs">
        <NativeSelect label="Carrier" data={GUIDE_OPTIONS} data-autofocus {...headBox('guide')} />
        <TextInput
          label="Connection name"
          placeholder={guide.name}
          disabled={known !== undefined}
          {...headBox('name')}
        />
        {SETTING_KEYS.filter((key) => key !== 'changesPolicy' || guide.settings.changesPolicy).map((key) => (
          <TextInput
            key={key}
            label={SETTINGS[key]}
            placeholder={usual[key]}
            description={ruleHint(guide.settings[key]) || undefined}
            {...box(key)}
          />
        ))}
        <FileInput
          label="The carrier’s PGP public key"
          placeholder={known?.fingerprint ? 'Keep the key on file' : 'Choose a key file'}
          description={
            guide.needsKey ? 'This carrier takes only encrypted files' : 'With a key, every file is encrypted'
          }
          fileInputProps={{ 'aria-label': 'Key file' }}
          value={keyFile}
          onChange={setKeyFile}
        />
      </SimpleGrid>
      {known?.fingerprint && (
        <Checkbox
          label="Remove the key"
          checked={dropsKey}
          onChange={({ target }) => setDropsKey(target.checked)}
        />
      )}
      <Text size="sm" c="dimmed">
        An empty box uses the gray value.
        {isFlat(guide) && ' A flat file needs no sender, receiver or tax ID; an 820 or a 270 does.'}
      </Text>
    </FormDialog>
  );
}

interface PlanProps {
  connection: ListedConnection;
  known: CarriedPlan | undefined;
  onClose: () => void;
}

export function PlanDialog({ connection, known, onClose }: PlanProps): ReactElement {
  const { ein } = connection;
  const guide = guideNamed(connection.guide);
  const inUse = useOperation('carrier.plansInUse', { ein }).data ?? [];
  const [plan, setPlan] = useState(known?.plan ?? '');
  const [head, headBox] = useDraft({ line: known?.line ?? guide.lines[0] ?? '', tiers: known?.tiers ?? '4' });
  const [codes, codeBox] = useDraft(textsOf(CODE_KEYS, (key) => known?.[key]));
  const amountOf = (tier: PremiumTier): string => {
    const amount = known?.premiums[tier] ?? null;
    return amount === null ? '' : formatAmount(amount);
  };
  const [amounts, amountBox] = useDraft(textsOf(PREMIUM_TIERS, amountOf));
  const lines = guide.lines.filter((line) => !known || kindOf(line) === kindOf(known.line));

  async function submit(): Promise<void> {
    const premiums = Object.fromEntries(
      PREMIUM_TIERS.map((tier) => [tier, readBox(TIERS[tier] ?? tier, amounts[tier], parseAmount)]),
    );
    for (const key of CODE_KEYS) readBox(CODES[key], codes[key], parseCarrierCode);
    await save('carrier.savePlan', {
      ein,
      connection: connection.name,
      plan: { plan, ...head, ...codes, premiums },
    });
    onClose();
  }

  return (
    <FormDialog
      title={known ? planLabel(known) : `Add a plan to ${connection.name}`}
      submitLabel="Save"
      size={760}
      onSubmit={submit}
      onClose={onClose}
    >
      <SimpleGrid cols={2} verticalSpacing="xs">
        <NativeSelect
          label="Insurance line"
          data={lines.map((value) => ({ value, label: INSURANCE_LINES[value] ?? value }))}
          data-autofocus
          {...headBox('line')}
        />
        <Autocomplete
          label="Plan"
          description="As the enrollments name it"
          data={inUse
            .filter((one) => one.plan !== '' && kindOf(one.line) === kindOf(head.line))
            .map((one) => one.plan)}
          disabled={known !== undefined}
          value={plan}
          onChange={setPlan}
        />
        <NativeSelect label="Tiers" data={options(TIER_STRUCTURES)} {...headBox('tiers')} />
        {CODE_KEYS.filter((key) => guide.codes[key]).map((key) => (
          <TextInput
            key={key}
            label={CODES[key]}
            placeholder={guide.codes[key]?.optional ? 'Optional' : undefined}
            description={ruleHint(guide.codes[key]) || undefined}
            {...codeBox(key)}
          />
        ))}
      </SimpleGrid>
      <Text size="sm" c="dimmed" mt="xs">
        The whole monthly premium of each tier. Only a premium payment (820) needs these.
      </Text>
      <SimpleGrid cols={4} spacing="xs" verticalSpacing="xs">
        {PREMIUM_TIERS.map((tier) => (
          <TextInput
            key={tier}
            label={tier === 'E1D' ? 'Employee and one' : TIERS[tier]}
            leftSection="$"
            {...amountBox(tier)}
          />
        ))}
      </SimpleGrid>
    </FormDialog>
  );
}
