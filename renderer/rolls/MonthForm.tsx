import { Checkbox, SimpleGrid, TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { Ein } from '../../core/model/values/identifiers.ts';
import type { Month } from '../../core/model/values/months.ts';
import { runNotes } from '../components/RunNotes.tsx';
import { Section } from '../components/Screen.tsx';
import { usePreview } from '../components/usePreview.tsx';
import { MONTH_CHOICES } from '../fields/choices.ts';
import { FieldRow } from '../fields/field-groups.tsx';
import { ChoiceSelect } from '../fields/SavedChoice.tsx';
import { checkEntries } from '../fields/useEntry.ts';
import { useTicks } from '../fields/useTicks.ts';
import { useEmployer } from '../shell/workspace.tsx';
import { CarryTicks, RunForm, useAmount } from './form-parts.tsx';

function startingAt(from: Month): { from: Month; to: Month } {
  return from === 12 ? { from: 11, to: 12 } : { from, to: (from + 1) as Month };
}

export function MonthForm({ reached }: { reached: Month }): ReactElement {
  const { taxYear, formType } = useEmployer();
  const [chosen, setChosen] = useState<{ from: Month; to: Month } | null>(null);
  const { from, to } = chosen ?? startingAt(reached);
  const [ticks, tick] = useTicks({
    covered: true,
    nonEmployees: true,
    overwrite: false,
    counts: true,
    overwriteCounts: false,
  });
  const amount = useAmount();
  const preview = usePreview('rolls.month', { notes: runNotes, onApplied: () => setChosen(startingAt(to)) });
  function submit(ein: Ein | undefined): void {
    const values = checkEntries({ amount });
    if (values) preview.open({ taxYear, ein, from, to, ...ticks, ...values });
  }
  return (
    <Section
      title="Roll the month"
      description="Copies each month into the next, for people who are Active. Inactive, Terminated and Omit do not roll."
    >
      <RunForm action="Preview the roll" onSubmit={submit}>
        <FieldRow>
          <ChoiceSelect
            label="From"
            w={180}
            value={from}
            choices={MONTH_CHOICES.slice(0, -1)}
            onChoose={(month) => setChosen(startingAt(month))}
          />
          <ChoiceSelect
            label="Through"
            w={180}
            value={to}
            choices={MONTH_CHOICES.slice(from)}
            onChoose={(month) => setChosen({ from, to: month })}
          />
          {formType === 'C' && (
            <TextInput
              label="New line 15 amount"
              placeholder="No change"
              description="It may be zero. It goes only on codes that allow one."
              w={340}
              {...amount.input}
            />
          )}
        </FieldRow>
        <SimpleGrid cols={3} verticalSpacing="sm">
          <CarryTicks tick={tick} covered="Carries each X, for covered, forward." />
          <Checkbox
            label="Overwrite existing months"
            description="Otherwise only empty months are filled."
            {...tick('overwrite')}
          />
          {formType === 'C' && (
            <>
              <Checkbox
                label="Write the employee counts"
                description="From the paychecks to Form 1094-C, Part III."
                {...tick('counts')}
              />
              <Checkbox
                label="Overwrite existing counts"
                description="Otherwise a count that is there stays."
                disabled={!ticks.counts}
                {...tick('overwriteCounts')}
              />
            </>
          )}
        </SimpleGrid>
      </RunForm>
      {preview.dialog}
    </Section>
  );
}
