import { Checkbox, SimpleGrid, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { Ein } from '../../core/model/values/identifiers.ts';
import type { Month } from '../../core/model/values/months.ts';
import { TAX_YEARS } from '../../core/model/tax-years.ts';
import { runNotes } from '../components/RunNotes.tsx';
import { Section } from '../components/Screen.tsx';
import { usePreview } from '../components/usePreview.tsx';
import { ChoiceSelect } from '../fields/SavedChoice.tsx';
import { checkEntries } from '../fields/useEntry.ts';
import { useTicks } from '../fields/useTicks.ts';
import { useEmployer, useWorkspace } from '../shell/workspace.tsx';
import { CarryTicks, LinesFields, RunForm, useAmount, type Codes } from './form-parts.tsx';

export function YearForm({ reached }: { reached: Month }): ReactElement {
  const employer = useEmployer();
  const { overview, chooseEmployer } = useWorkspace();
  const years = overview.employers
    .filter(({ ein, taxYear }) => ein === employer.ein && TAX_YEARS.some(({ year }) => year === taxYear + 1))
    .map(({ taxYear }) => taxYear);
  // A year is rolled into until its December is filled in, and rolled from after that.
  const likely =
    reached < 12 ? [employer.taxYear - 1, employer.taxYear] : [employer.taxYear, employer.taxYear - 1];
  const [from, setFrom] = useState(likely.find((year) => years.includes(year)) ?? years[0]);
  const [codes, setCodes] = useState<Codes>({});
  const [ticks, tick] = useTicks({ covered: true, nonEmployees: true, overwrite: false });
  const amount = useAmount();
  const preview = usePreview('rolls.year', {
    notes: runNotes,
    onApplied({ result }) {
      const [id, another] = result.employerIds;
      if (id !== undefined && another === undefined) chooseEmployer(id);
    },
  });
  if (from === undefined)
    return (
      <Text size="sm">
        This version of ACA Desk does not know tax year {employer.taxYear + 1} yet, so there is nothing to
        roll into.
      </Text>
    );
  const submit = (ein: Ein | undefined): void => {
    const values = checkEntries({ amount });
    if (values) preview.open({ ein, from, to: from + 1, ...codes, ...ticks, ...values });
  };
  return (
    <Section
      title="Start the next year"
      description="Once December is right, this copies the employer and its people, and December into January. Anyone who does not roll becomes Omit in the new year. The old year stays as it is, and you can roll again."
    >
      <RunForm action="Preview the annual roll" taxYear={from} onSubmit={submit}>
        <ChoiceSelect
          label="Years"
          w={180}
          value={from}
          choices={years.map((value) => ({ value, label: `${value} to ${value + 1}` }))}
          onChoose={setFrom}
        />
        <LinesFields codes={codes} onCodes={setCodes} amount={amount} unset="As in December" />
        <SimpleGrid cols={3}>
          <CarryTicks tick={tick} covered="Uncheck it to import them from your carrier instead." />
          <Checkbox
            label="Overwrite existing records"
            description={`The details and January of people already in ${from + 1}.`}
            {...tick('overwrite')}
          />
        </SimpleGrid>
      </RunForm>
      {preview.dialog}
    </Section>
  );
}
