import { CloseButton, Group, Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { parseAmount } from '../../core/model/values/money.ts';
import { AddButton } from '../components/buttons.tsx';
import { DraftInput } from './DraftInput.tsx';
import { parseChangeDay, type CostChange, type PlanDraft, type PlanEdits } from './plan-draft.ts';

const AMOUNT = { w: 110, leftSection: '$', inputMode: 'decimal', parse: parseAmount } as const;

interface Props {
  taxYear: number;
  draft: PlanDraft;
  onChange: (edits: PlanEdits) => void;
}

/** The employee's cost in January, and each change during the year. */
export function Costs({ taxYear, draft: { januaryCost, costChanges }, onChange }: Props): ReactElement {
  const change = (at: number, to: CostChange): void => onChange({ costChanges: costChanges.with(at, to) });
  return (
    <Stack gap={4}>
      <Group gap="xs" wrap="nowrap" align="baseline">
        <DraftInput
          {...AMOUNT}
          aria-label="Cost in January"
          value={januaryCost}
          onChange={(text) => onChange({ januaryCost: text })}
        />
        <Text size="sm">in January {taxYear}</Text>
      </Group>
      {costChanges.map((cost, at) => (
        <Group key={at} gap="xs" wrap="nowrap" align="baseline">
          <DraftInput
            {...AMOUNT}
            aria-label={`Cost after change ${at + 1}`}
            value={cost.monthly}
            onChange={(monthly) => change(at, { ...cost, monthly })}
          />
          <Text size="sm">from</Text>
          <DraftInput
            w={110}
            aria-label={`Day of change ${at + 1}`}
            placeholder="MM/DD/YYYY"
            parse={(text) => parseChangeDay(text, taxYear)}
            value={cost.from}
            onChange={(from) => change(at, { ...cost, from })}
          />
          <CloseButton
            size="sm"
            style={{ alignSelf: 'center' }}
            aria-label={`Remove change ${at + 1}`}
            title="The cost did not change"
            onClick={() => onChange({ costChanges: costChanges.toSpliced(at, 1) })}
          />
        </Group>
      ))}
      <AddButton
        size="compact-xs"
        variant="subtle"
        w="fit-content"
        onClick={() => onChange({ costChanges: [...costChanges, { from: '', monthly: '' }] })}
      >
        Add a change of cost
      </AddButton>
    </Stack>
  );
}
