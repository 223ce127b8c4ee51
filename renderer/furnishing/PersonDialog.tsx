import { TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { CalendarDate } from '../../core/model/values/dates.ts';
import type { Parser } from '../../core/model/values/parsed.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { DateInput } from '../fields/dates.tsx';
import { checkEntries, useEntry } from '../fields/useEntry.ts';
import { PersonPicker, type Person } from '../fields/PersonPicker.tsx';
import { useDay } from './hooks.ts';

interface Props {
  title: string;
  dayLabel: string;
  detailLabel: string;
  parseDetail: Parser<string>;
  onSave: (entered: { person: number; on: CalendarDate; detail: string }) => Promise<unknown>;
  onClose: () => void;
}

/** Asks who did something, on what day, and one more detail. */
export function PersonDialog({
  title,
  dayLabel,
  detailLabel,
  parseDetail,
  onSave,
  onClose,
}: Props): ReactElement {
  const [person, setPerson] = useState<Person | null>(null);
  const [isTried, setTried] = useState(false);
  const on = useDay();
  const detail = useEntry(parseDetail);

  async function submit(): Promise<void> {
    setTried(true);
    const entered = checkEntries({ on, detail });
    if (entered && person) await onSave({ ...entered, person: person.acaNumber }).then(onClose);
  }

  return (
    <FormDialog title={title} submitLabel="Record" onSubmit={submit} onClose={onClose}>
      <PersonPicker
        label="Person"
        value={person}
        onChange={setPerson}
        error={isTried && !person ? 'Choose a person.' : null}
      />
      <DateInput label={dayLabel} {...on.input} />
      <TextInput label={detailLabel} {...detail.input} />
    </FormDialog>
  );
}
