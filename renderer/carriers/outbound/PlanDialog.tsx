import { Autocomplete, NativeSelect, SimpleGrid, Text, TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { guideNamed } from '../../../core/model/carriers/carrier-guides.ts';
import { INSURANCE_LINES, TIERS } from '../../../core/model/carriers/carriers.ts';
import {
  CODES,
  kindOf,
  parseCarrierCode,
  planLabel,
  PREMIUM_TIERS,
  TIER_STRUCTURES,
  type CarriedPlan,
  type PremiumTier,
} from '../../../core/model/carriers/connections.ts';
import { keysOf } from '../../../core/model/keys.ts';
import { formatAmount, parseAmount } from '../../../core/model/values/money.ts';
import { useOperation } from '../../api/queries.ts';
import { save } from '../../api/saves.ts';
import { FormDialog } from '../../components/FormDialog.tsx';
import { options, readBox, textsOf, useDraft, type ListedConnection } from './draft.ts';
import { asLabel, connectionLabel, hintFor } from './labels.ts';

const CODE_KEYS = keysOf(CODES);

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
    for (const key of CODE_KEYS) readBox(asLabel(CODES[key]), codes[key], parseCarrierCode);
    await save('carrier.savePlan', {
      ein,
      connection: connection.name,
      plan: { plan, ...head, ...codes, premiums },
    });
    onClose();
  }

  return (
    <FormDialog
      title={known ? planLabel(known) : `Add a plan to ${connectionLabel(connection)}`}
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
            label={asLabel(CODES[key])}
            placeholder={guide.codes[key]?.optional ? 'Optional' : undefined}
            description={hintFor(guide.codes[key])}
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
