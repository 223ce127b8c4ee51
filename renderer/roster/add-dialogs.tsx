import { SimpleGrid, TextInput } from '@mantine/core';
import { useState, type ReactElement, type ReactNode } from 'react';
import { parseDate, yearOf } from '../../core/model/values/dates.ts';
import { parseSsn } from '../../core/model/values/identifiers.ts';
import { optional } from '../../core/model/values/parsed.ts';
import {
  EXPECTED_STATUSES,
  parseGrossPay,
  parseHours,
  type ExpectedStatus,
} from '../../core/model/facts/roster.ts';
import { parseText } from '../../core/model/values/text.ts';
import { save } from '../api/saves.ts';
import { AddButton } from '../components/buttons.tsx';
import { FormDialog } from '../components/FormDialog.tsx';
import { DateInput } from '../fields/dates.tsx';
import { ChoiceSelect, codeChoices } from '../fields/SavedChoice.tsx';
import { checkEntries, useEntry } from '../fields/useEntry.ts';
import { useNameEntry } from '../fields/useNameEntry.tsx';
import { useEmployer } from '../shell/workspace.tsx';

export const NOT_KNOWN = { value: null, label: 'Not known' };
export const EXPECTED_CHOICES = [NOT_KNOWN, ...codeChoices(EXPECTED_STATUSES)];

/** What `AddWithDialog` hands to its dialog. */
interface Opened {
  title: string;
  submitLabel: string;
  onClose: () => void;
}

export function AddWithDialog({
  label,
  dialog,
}: {
  label: string;
  dialog: (opened: Opened) => ReactNode;
}): ReactElement {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <AddButton onClick={() => setOpen(true)}>{label}</AddButton>
      {isOpen && dialog({ title: label, submitLabel: 'Add', onClose: () => setOpen(false) })}
    </>
  );
}

function useNewPeriod(isFocused: boolean) {
  const [expectedStatus, setExpectedStatus] = useState<ExpectedStatus | null>(null);
  const hireDate = useEntry(parseDate);
  return {
    check() {
      const dates = checkEntries({ hireDate });
      return dates && { ...dates, expectedStatus };
    },
    fields: (
      <SimpleGrid cols={2} spacing="sm">
        <DateInput label="Hire date" data-autofocus={isFocused || undefined} {...hireDate.input} />
        <ChoiceSelect
          label="Expected status"
          value={expectedStatus}
          choices={EXPECTED_CHOICES}
          onChoose={setExpectedStatus}
        />
      </SimpleGrid>
    ),
  };
}

export function WorkerDialog({
  onAdded,
  ...opened
}: Opened & { onAdded: (id: number) => void }): ReactElement {
  const { ein } = useEmployer();
  const nameEntry = useNameEntry();
  const entries = { ssn: useEntry(parseSsn), employeeNumber: useEntry(parseText) };
  const periodEntry = useNewPeriod(false);
  async function add(): Promise<void> {
    const [name, numbers, period] = [nameEntry.check(), checkEntries(entries), periodEntry.check()];
    if (!name || !numbers || !period) return;
    const { ssn, employeeNumber } = numbers;
    onAdded(
      (await save('roster.addWorker', { ein, ssn, details: { name, employeeNumber }, period })).result.id,
    );
  }
  return (
    <FormDialog {...opened} size={620} onSubmit={add}>
      {nameEntry.fields}
      <SimpleGrid cols={2} spacing="sm">
        <TextInput label="SSN" placeholder="000-00-0000" {...entries.ssn.input} />
        <TextInput label="Employee number" {...entries.employeeNumber.input} />
      </SimpleGrid>
      {periodEntry.fields}
    </FormDialog>
  );
}

export function PeriodDialog({ workerId, ...opened }: Opened & { workerId: number }): ReactElement {
  const periodEntry = useNewPeriod(true);
  async function add(): Promise<void> {
    const period = periodEntry.check();
    if (!period) return;
    await save('roster.addPeriod', { workerId, period });
    opened.onClose();
  }
  return (
    <FormDialog {...opened} onSubmit={add}>
      {periodEntry.fields}
    </FormDialog>
  );
}

interface PaycheckProps extends Opened {
  workerId: number;
  /** Given the year of the check. */
  onAdded: (year: number) => void;
}

export function PaycheckDialog({ workerId, onAdded, ...opened }: PaycheckProps): ReactElement {
  const entries = {
    checkDate: useEntry(parseDate),
    checkNumber: useEntry(parseText),
    periodStart: useEntry(optional(parseDate)),
    periodEnd: useEntry(optional(parseDate)),
    hours: useEntry(optional(parseHours)),
    grossPay: useEntry(optional(parseGrossPay)),
  };
  async function add(): Promise<void> {
    const check = checkEntries(entries);
    if (!check) return;
    await save('roster.addPaycheck', { workerId, check });
    opened.onClose();
    onAdded(yearOf(check.checkDate));
  }
  return (
    <FormDialog {...opened} onSubmit={add}>
      <SimpleGrid cols={2} spacing="sm">
        <DateInput label="Check date" data-autofocus {...entries.checkDate.input} />
        <TextInput label="Check number" {...entries.checkNumber.input} />
        <DateInput label="Period start" {...entries.periodStart.input} />
        <DateInput label="Period end" {...entries.periodEnd.input} />
        <TextInput label="Hours" {...entries.hours.input} />
        <TextInput label="Gross pay" {...entries.grossPay.input} />
      </SimpleGrid>
    </FormDialog>
  );
}
