import { Button, Checkbox, Group, Stack, TextInput } from '@mantine/core';
import { useState, type ChangeEvent, type ReactElement, type ReactNode } from 'react';
import {
  OFFER_CODES,
  SAFE_HARBOR_CODES,
  type OfferCode,
  type SafeHarborCode,
} from '../../core/model/aca-file/codes.ts';
import type { Ein } from '../../core/model/values/identifiers.ts';
import { parseAmount, type Cents } from '../../core/model/values/money.ts';
import { monthName, MONTHS, type Month } from '../../core/model/values/months.ts';
import { orBlank } from '../../core/model/values/parsed.ts';
import type { RunNote } from '../../core/model/run-notes.ts';
import { RunNotes } from '../components/RunNotes.tsx';
import { FieldRow } from '../fields/field-groups.tsx';
import { ChoiceSelect, codeChoices, type Choice } from '../fields/SavedChoice.tsx';
import { useEntry, type Entry } from '../fields/useEntry.ts';
import { useEmployer, useWorkspace } from '../shell/workspace.tsx';

export const MONTH_CHOICES: Choice<Month>[] = MONTHS.map((value) => ({ value, label: monthName(value) }));

/** For `usePreview`. */
export function notes({ result }: { result: { notes: RunNote[] } }): ReactElement {
  return <RunNotes notes={result.notes} />;
}

export function useAmount(): Entry<Cents | undefined> {
  return useEntry(orBlank(parseAmount, undefined));
}

type Tick = { checked: boolean; onChange: (event: ChangeEvent<HTMLInputElement>) => void };

/** A form's checkboxes: their values, and the props for each. */
export function useTicks<Key extends string>(
  initial: Record<Key, boolean>,
): [Record<Key, boolean>, (key: Key) => Tick] {
  const [values, setValues] = useState(initial);
  return [
    values,
    (key) => ({
      checked: values[key],
      onChange: (event) => setValues({ ...values, [key]: event.currentTarget.checked }),
    }),
  ];
}

export function CarryTicks({
  tick,
  covered,
}: {
  tick: (key: 'covered' | 'nonEmployees') => Tick;
  covered: string;
}): ReactElement {
  return (
    <>
      <Checkbox label="Roll covered individuals" description={covered} {...tick('covered')} />
      <Checkbox
        label="Roll non-employees"
        description="Status N: COBRA, retirees and the like."
        {...tick('nonEmployees')}
      />
    </>
  );
}

export interface Codes {
  offer?: OfferCode | undefined;
  safeHarbor?: SafeHarborCode | undefined;
}

interface LinesProps {
  codes: Codes;
  onCodes: (codes: Codes) => void;
  amount: Entry<Cents | undefined>;
  /** What leaving a line unset means. */
  unset: string;
}

export function LinesFields({ codes, onCodes, amount, unset }: LinesProps): ReactElement {
  const none = { value: undefined, label: unset };
  return (
    <FieldRow>
      <ChoiceSelect
        label="Line 14: offer code"
        flex={3}
        value={codes.offer}
        choices={[none, ...codeChoices(OFFER_CODES)]}
        onChoose={(offer) => onCodes({ ...codes, offer })}
      />
      <TextInput
        label="Line 15: amount"
        placeholder={unset}
        description="The lowest monthly cost of self-only coverage."
        flex={2}
        {...amount.input}
      />
      <ChoiceSelect
        label="Line 16: safe harbor code"
        flex={3}
        value={codes.safeHarbor}
        choices={[none, ...codeChoices(SAFE_HARBOR_CODES)]}
        onChoose={(safeHarbor) => onCodes({ ...codes, safeHarbor })}
      />
    </FieldRow>
  );
}

interface FormProps {
  action: string;
  /** The year whose employers may all be taken at once; the chosen one's by default. */
  taxYear?: number;
  /** `ein` is absent for every employer of the year. */
  onSubmit: (ein: Ein | undefined) => void;
  children: ReactNode;
}

export function RunForm({ action, taxYear, onSubmit, children }: FormProps): ReactElement {
  const employer = useEmployer();
  const year = taxYear ?? employer.taxYear;
  const { length } = useWorkspace().overview.employers.filter((other) => other.taxYear === year);
  const [{ everyEmployer }, tick] = useTicks({ everyEmployer: false });
  return (
    <Stack
      component="form"
      gap="sm"
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit(everyEmployer ? undefined : employer.ein);
      }}
    >
      {children}
      <Group mt={4}>
        <Button type="submit">{action}</Button>
        {length > 1 && (
          <Checkbox label={`For all ${length} employers of ${year}`} {...tick('everyEmployer')} />
        )}
      </Group>
    </Stack>
  );
}
