import { Button, Group, Modal, SimpleGrid, Stack, TextInput } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import { useState, type ReactElement, type ReactNode } from 'react';
import { parseDate, yearOf } from '../../core/model/dates.ts';
import { parseSsn } from '../../core/model/identifiers.ts';
import { optional } from '../../core/model/parsed.ts';
import {
  EXPECTED_STATUSES,
  parseGrossPay,
  parseHours,
  type ExpectedStatus,
} from '../../core/model/roster.ts';
import { parseRequiredText, parseText } from '../../core/model/text.ts';
import { useTask, type TaskState } from '../api/tasks.ts';
import { TaskStatus } from '../components/TaskStatus.tsx';
import { ChoiceSelect, codeChoices } from '../fields/SavedChoice.tsx';
import { useEntry } from '../fields/useEntry.ts';
import { readEntries } from '../rolls/read-entries.ts';
import { useEmployer } from '../shell/workspace.tsx';

export const NOT_KNOWN = { value: null, label: 'Not known' };
export const EXPECTED_CHOICES = [NOT_KNOWN, ...codeChoices(EXPECTED_STATUSES)];

/** The form is made afresh each time that the dialog opens. */
function AddButton({ label, form }: { label: string; form: (close: () => void) => ReactNode }): ReactElement {
  const [isOpen, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  return (
    <>
      <Button variant="default" leftSection={<IconPlus size={15} />} onClick={() => setOpen(true)}>
        {label}
      </Button>
      <Modal opened={isOpen} onClose={close} title={label} size={520}>
        {form(close)}
      </Modal>
    </>
  );
}

function AddForm({
  task,
  onSubmit,
  children,
}: {
  task: TaskState;
  onSubmit: () => Promise<void>;
  children: ReactNode;
}): ReactElement {
  return (
    <Stack
      component="form"
      gap="sm"
      onSubmit={(event) => {
        event.preventDefault();
        void onSubmit();
      }}
    >
      <SimpleGrid cols={2} spacing="sm">
        {children}
      </SimpleGrid>
      <TaskStatus task={task} />
      <Group justify="flex-end">
        <Button type="submit" loading={task.isRunning}>
          Add
        </Button>
      </Group>
    </Stack>
  );
}

function WorkerForm({ onAdded }: { onAdded: (id: number) => void }): ReactElement {
  const { ein } = useEmployer();
  const task = useTask('roster.addWorker');
  const [expectedStatus, setExpectedStatus] = useState<ExpectedStatus | null>(null);
  const entries = {
    first: useEntry(parseRequiredText),
    last: useEntry(parseRequiredText),
    ssn: useEntry(parseSsn),
    employeeNumber: useEntry(parseText),
    hireDate: useEntry(parseDate),
  };
  async function add(): Promise<void> {
    const values = readEntries(entries);
    if (!values) return;
    const { first, last, ssn, employeeNumber, hireDate } = values;
    const added = await task.run({
      ein,
      ssn,
      details: { name: { first, last }, employeeNumber },
      period: { hireDate, expectedStatus },
    });
    if (added) onAdded(added.result.id);
  }
  return (
    <AddForm task={task} onSubmit={add}>
      <TextInput label="First name" data-autofocus {...entries.first.input} />
      <TextInput label="Last name" {...entries.last.input} />
      <TextInput label="SSN" {...entries.ssn.input} />
      <TextInput label="Employee number" {...entries.employeeNumber.input} />
      <TextInput label="Hire date" placeholder="MM/DD/YYYY" {...entries.hireDate.input} />
      <ChoiceSelect
        label="Expected status"
        value={expectedStatus}
        choices={EXPECTED_CHOICES}
        onChoose={setExpectedStatus}
      />
    </AddForm>
  );
}

export function AddWorker({ onAdded }: { onAdded: (id: number) => void }): ReactElement {
  return <AddButton label="Add a person" form={() => <WorkerForm onAdded={onAdded} />} />;
}

function PeriodForm({ workerId, onAdded }: { workerId: number; onAdded: () => void }): ReactElement {
  const task = useTask('roster.addPeriod');
  const [expectedStatus, setExpectedStatus] = useState<ExpectedStatus | null>(null);
  const hireDate = useEntry(parseDate);
  async function add(): Promise<void> {
    const values = readEntries({ hireDate });
    if (values && (await task.run({ workerId, period: { ...values, expectedStatus } }))) onAdded();
  }
  return (
    <AddForm task={task} onSubmit={add}>
      <TextInput label="Hire date" placeholder="MM/DD/YYYY" data-autofocus {...hireDate.input} />
      <ChoiceSelect
        label="Expected status"
        value={expectedStatus}
        choices={EXPECTED_CHOICES}
        onChoose={setExpectedStatus}
      />
    </AddForm>
  );
}

export function AddPeriod({ workerId }: { workerId: number }): ReactElement {
  return (
    <AddButton label="Add a period" form={(close) => <PeriodForm workerId={workerId} onAdded={close} />} />
  );
}

interface PaycheckProps {
  workerId: number;
  /** Given the year of the check. */
  onAdded: (year: number) => void;
}

function PaycheckForm({ workerId, onAdded }: PaycheckProps): ReactElement {
  const task = useTask('roster.addPaycheck');
  const entries = {
    checkDate: useEntry(parseDate),
    checkNumber: useEntry(parseText),
    periodStart: useEntry(optional(parseDate)),
    periodEnd: useEntry(optional(parseDate)),
    hours: useEntry(optional(parseHours)),
    grossPay: useEntry(optional(parseGrossPay)),
  };
  async function add(): Promise<void> {
    const check = readEntries(entries);
    if (check && (await task.run({ workerId, check }))) onAdded(yearOf(check.checkDate));
  }
  return (
    <AddForm task={task} onSubmit={add}>
      <TextInput label="Check date" placeholder="MM/DD/YYYY" data-autofocus {...entries.checkDate.input} />
      <TextInput label="Check number" {...entries.checkNumber.input} />
      <TextInput label="Period start" placeholder="MM/DD/YYYY" {...entries.periodStart.input} />
      <TextInput label="Period end" placeholder="MM/DD/YYYY" {...entries.periodEnd.input} />
      <TextInput label="Hours" {...entries.hours.input} />
      <TextInput label="Gross pay" {...entries.grossPay.input} />
    </AddForm>
  );
}

export function AddPaycheck({ workerId, onAdded }: PaycheckProps): ReactElement {
  const form = (close: () => void): ReactElement => (
    <PaycheckForm
      workerId={workerId}
      onAdded={(year) => {
        close();
        onAdded(year);
      }}
    />
  );
  return <AddButton label="Add a paycheck" form={form} />;
}
