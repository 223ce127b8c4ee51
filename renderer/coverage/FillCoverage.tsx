import { Button, Checkbox, Group, NativeSelect, SimpleGrid } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { monthName, MONTHS } from '../../core/model/values/months.ts';
import type { ResultOf } from '../../service/operations/index.ts';
import { Section } from '../components/Screen.tsx';
import { usePreview } from '../components/usePreview.tsx';
import { useEmployer } from '../shell/workspace.tsx';
import { FillRemarks } from './FillRemarks.tsx';

const CHOICES = {
  overwrite: 'Overwrite K where the dates cover the month',
  markEnded: 'Mark K in months after coverage ended',
  assumeSelfInsured: 'Treat unknown plans as self-insured',
  addUnknown: 'Add unknown subscribers as non-employees',
};
type Choice = keyof typeof CHOICES;

const LAST_MONTHS = [
  { value: '', label: 'The latest month that has begun' },
  ...MONTHS.map((month) => ({ value: String(month), label: monthName(month) })),
];

export function FillCoverage(): ReactElement {
  const { ein, taxYear } = useEmployer();
  const [chosen, setChosen] = useState<Partial<Record<Choice, boolean>>>({});
  const [lastMonth, setLastMonth] = useState('');
  const [filled, setFilled] = useState<ResultOf<'coverage.fill'>['result'] | null>(null);
  const preview = usePreview('coverage.fill', {
    notes: ({ result }) => <FillRemarks filled={result} isSaved={false} />,
    onApplied: ({ result }) => setFilled(result),
  });

  function open(): void {
    setFilled(null);
    preview.open({ ein, taxYear, through: MONTHS.find((month) => String(month) === lastMonth), ...chosen });
  }

  return (
    <Section
      title="Fill covered months"
      description={`Marks each month of ${taxYear} that imported coverage dates touch, and adds missing covered individuals, COBRA members and retirees.`}
      actions={
        <Button variant="default" onClick={open}>
          Preview the fill
        </Button>
      }
    >
      <Group align="flex-end" gap="lg">
        <NativeSelect
          label="Fill through"
          data={LAST_MONTHS}
          value={lastMonth}
          onChange={({ target }) => setLastMonth(target.value)}
        />
        <SimpleGrid cols={2} spacing="lg" verticalSpacing={6}>
          {(Object.keys(CHOICES) as Choice[]).map((choice) => (
            <Checkbox
              key={choice}
              label={CHOICES[choice]}
              checked={chosen[choice] ?? false}
              onChange={({ target }) => setChosen({ ...chosen, [choice]: target.checked })}
            />
          ))}
        </SimpleGrid>
      </Group>
      {filled && <FillRemarks filled={filled} isSaved />}
      {preview.dialog}
    </Section>
  );
}
