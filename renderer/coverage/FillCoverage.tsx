import { Button, Checkbox, SimpleGrid, Stack } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { Month } from '../../core/model/values/months.ts';
import type { ResultOf } from '../../service/operations/index.ts';
import { Section } from '../components/Screen.tsx';
import { usePreview } from '../components/usePreview.tsx';
import { MONTH_CHOICES } from '../fields/choices.ts';
import { ChoiceSelect } from '../fields/SavedChoice.tsx';
import { useTicks } from '../fields/useTicks.ts';
import { useEmployer } from '../shell/workspace.tsx';
import { FillRemarks } from './FillRemarks.tsx';

const LAST_MONTHS = [{ value: undefined, label: 'The latest month that has begun' }, ...MONTH_CHOICES];

export function FillCoverage(): ReactElement {
  const { ein, taxYear } = useEmployer();
  const [ticks, tick] = useTicks({
    overwrite: false,
    markEnded: false,
    assumeSelfInsured: false,
    addUnknown: false,
  });
  const [through, setThrough] = useState<Month>();
  const [filled, setFilled] = useState<ResultOf<'coverage.fill'>['result'] | null>(null);
  const preview = usePreview('coverage.fill', {
    notes: ({ result }) => <FillRemarks filled={result} isSaved={false} />,
    onApplied: ({ result }) => setFilled(result),
  });
  return (
    <Section
      title="Fill covered months"
      description={`Puts an X in each month of ${taxYear} that imported coverage dates touch, and adds missing covered individuals, COBRA members and retirees. K marks a month known not to be covered.`}
    >
      <Stack
        component="form"
        gap="sm"
        align="flex-start"
        onSubmit={(event) => {
          event.preventDefault();
          setFilled(null);
          preview.open({ ein, taxYear, through, ...ticks });
        }}
      >
        <ChoiceSelect label="Fill through" value={through} choices={LAST_MONTHS} onChoose={setThrough} />
        <SimpleGrid cols={2} spacing="xl" verticalSpacing="xs">
          <Checkbox label="Overwrite K where the dates cover the month" {...tick('overwrite')} />
          <Checkbox label="Mark K in months after coverage ended" {...tick('markEnded')} />
          <Checkbox label="Treat unknown plans as self-insured" {...tick('assumeSelfInsured')} />
          <Checkbox label="Add unknown subscribers as non-employees" {...tick('addUnknown')} />
        </SimpleGrid>
        <Button type="submit" mt={4}>
          Preview the fill
        </Button>
      </Stack>
      {filled && <FillRemarks filled={filled} isSaved />}
      {preview.dialog}
    </Section>
  );
}
