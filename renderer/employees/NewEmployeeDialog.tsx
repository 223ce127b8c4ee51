import { TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { useNavigate } from 'react-router';
import type { Status } from '../../core/model/aca-file/codes.ts';
import { parseSsn } from '../../core/model/values/identifiers.ts';
import { optional } from '../../core/model/values/parsed.ts';
import { parseText } from '../../core/model/values/text.ts';
import { save } from '../api/saves.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { FieldRow } from '../fields/field-groups.tsx';
import { ChoiceSelect } from '../fields/SavedChoice.tsx';
import { checkEntries, useEntry } from '../fields/useEntry.ts';
import { useNameEntry } from '../fields/useNameEntry.tsx';
import { useEmployer } from '../shell/workspace.tsx';

export function NewEmployeeDialog({ onClose }: { onClose: () => void }): ReactElement {
  const employerId = useEmployer().id;
  const navigate = useNavigate();
  const nameEntry = useNameEntry();
  const ssn = useEntry(optional(parseSsn));
  const employeeNumber = useEntry(parseText);
  const [status, setStatus] = useState<Status>('A');

  async function add(): Promise<void> {
    const [name, numbers] = [nameEntry.check(), checkEntries({ ssn, employeeNumber })];
    if (!name || !numbers) return;
    const { result: id } = await save('employee.add', { employerId, name, ...numbers, status });
    await navigate(`/employees/${id}?field=birthDate`);
  }

  return (
    <FormDialog title="Add a person" submitLabel="Add" size={620} onSubmit={add} onClose={onClose}>
      {nameEntry.fields}
      <FieldRow>
        <TextInput label="SSN" placeholder="000-00-0000" flex={1} {...ssn.input} />
        <TextInput label="Employee number" flex={1} {...employeeNumber.input} />
        <ChoiceSelect<Status>
          label="Status"
          flex={1.5}
          value={status}
          choices={[
            { value: 'A', label: 'Active employee' },
            { value: 'T', label: 'Terminated employee' },
            { value: 'N', label: 'Non-employee: COBRA, retiree' },
          ]}
          onChoose={setStatus}
        />
      </FieldRow>
    </FormDialog>
  );
}
