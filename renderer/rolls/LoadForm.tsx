import { Checkbox, Fieldset, Group, SimpleGrid, Stack } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { firstDayOf, formatDate, lastDayOf, parseDate } from '../../core/model/values/dates.ts';
import { providerLabel } from '../../core/model/aca-file/employer.ts';
import type { Ein } from '../../core/model/values/identifiers.ts';
import type { Month } from '../../core/model/values/months.ts';
import { orBlank } from '../../core/model/values/parsed.ts';
import type { RosterFilter } from '../../core/model/facts/roster-filter.ts';
import { useOperation } from '../api/queries.ts';
import { runNotes } from '../components/RunNotes.tsx';
import { Section } from '../components/Screen.tsx';
import { usePreview } from '../components/usePreview.tsx';
import { MONTH_CHOICES } from '../fields/choices.ts';
import { DateInput } from '../fields/dates.tsx';
import { ChoiceSelect } from '../fields/SavedChoice.tsx';
import { checkEntries, useEntry } from '../fields/useEntry.ts';
import { useTicks } from '../fields/useTicks.ts';
import { RosterFilterFields } from '../roster/RosterFilterFields.tsx';
import { useEmployer } from '../shell/workspace.tsx';
import { LinesFields, RunForm, useAmount, type Codes } from './form-parts.tsx';

const MONTH_OR_NONE = [...MONTH_CHOICES, { value: undefined, label: 'Whole year, with no codes' }];

export function LoadForm({ reached }: { reached: Month }): ReactElement {
  const employer = useEmployer();
  const { taxYear } = employer;
  const [chosen, setChosen] = useState<{ month: Month | undefined } | null>(null);
  // The annual roll fills January before its hires are loaded; any later month is loaded first.
  const month = chosen ? chosen.month : reached === 1 ? 1 : (Math.min(reached + 1, 12) as Month);
  const [filter, setFilter] = useState<RosterFilter>({});
  const [providerCode, setProviderCode] = useState<number>();
  const providers = useOperation('employer.get', { employerId: employer.id }).data?.providers ?? [];
  const [codes, setCodes] = useState<Codes>({});
  const [ticks, tick] = useTicks({ overwrite: false, selfInsured: false, codeNotEmployed: false });
  const entries = {
    hiredFrom: useEntry(orBlank(parseDate, undefined)),
    hiredThru: useEntry(orBlank(parseDate, undefined)),
    amount: useAmount(),
  };
  const preview = usePreview('rolls.load', { notes: runNotes });
  function submit(ein: Ein | undefined): void {
    const values = checkEntries(entries);
    if (values) preview.open({ taxYear, ein, month, filter, providerCode, ...codes, ...ticks, ...values });
  }
  return (
    <Section
      title="Load new hires"
      description="Adds people from the payroll roster to Employees, the ACA file. January also takes everyone hired in earlier years."
    >
      <RunForm action="Preview the load" onSubmit={submit}>
        <Fieldset legend="Who is loaded">
          <Stack gap="xs">
            <SimpleGrid cols={4} spacing="sm">
              <ChoiceSelect
                label="Month"
                value={month}
                choices={MONTH_OR_NONE}
                onChoose={(value) => setChosen({ month: value })}
              />
              <DateInput
                label="Hired from"
                placeholder={month && month > 1 ? formatDate(firstDayOf(taxYear, month)) : 'Any date'}
                {...entries.hiredFrom.input}
              />
              <DateInput
                label="Hired through"
                placeholder={formatDate(lastDayOf(taxYear, month ?? 12))}
                {...entries.hiredThru.input}
              />
            </SimpleGrid>
            <RosterFilterFields ein={employer.ein} value={filter} onChange={setFilter} />
          </Stack>
        </Fieldset>
        <Fieldset legend="What they start with">
          <Stack gap="xs">
            <LinesFields codes={codes} onCodes={setCodes} amount={entries.amount} unset="Leave empty">
              {providers.length > 0 && (
                <ChoiceSelect
                  label="Coverage provider"
                  flex={2}
                  value={providerCode}
                  choices={[
                    { value: undefined, label: 'None: the employer' },
                    ...providers.map((one) => ({ value: one.code, label: providerLabel(one) })),
                  ]}
                  onChoose={setProviderCode}
                />
              )}
            </LinesFields>
            <Group gap="lg">
              {employer.formType === 'C' && (
                <Checkbox label="Put 1H and 2A in months not employed" {...tick('codeNotEmployed')} />
              )}
              <Checkbox label="Self-insured" {...tick('selfInsured')} />
              <Checkbox
                label="Overwrite the month for people already in the ACA file"
                {...tick('overwrite')}
              />
            </Group>
          </Stack>
        </Fieldset>
      </RunForm>
      {preview.dialog}
    </Section>
  );
}
