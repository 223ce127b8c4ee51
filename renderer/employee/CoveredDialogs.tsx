import { Button, Group, Stack, Text, TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { COVERED_TYPES } from '../../core/model/aca-file/codes.ts';
import { parseDate } from '../../core/model/values/dates.ts';
import {
  coveredLabel,
  isOwnRow,
  type CoveredIndividual,
  type Employee,
} from '../../core/model/aca-file/employee.ts';
import type { Exception } from '../../core/model/exceptions.ts';
import { parseSsn } from '../../core/model/values/identifiers.ts';
import { optional } from '../../core/model/values/parsed.ts';
import { parseCount } from '../../core/model/values/text.ts';
import type { InputOf, ResultOf } from '../../service/operations/index.ts';
import { save } from '../api/saves.ts';
import { Dialog } from '../components/Dialog.tsx';
import { FormDialog } from '../components/FormDialog.tsx';
import { DateInput } from '../fields/dates.tsx';
import { FieldRow } from '../fields/field-groups.tsx';
import { ChoiceSelect, codeChoices, SavedSelect } from '../fields/SavedChoice.tsx';
import { SavedField } from '../fields/SavedField.tsx';
import { checkEntries, useEntry } from '../fields/useEntry.ts';
import { useNameEntry } from '../fields/useNameEntry.tsx';
import { SsnAndBirthDate, StatusSelect, TitleAndName } from './PersonFields.tsx';

type CoveredPatch = InputOf<'covered.update'>['edits'][number]['patch'];

interface EditProps {
  person: CoveredIndividual;
  employee: Employee;
  exceptions: readonly Exception[];
  onClose: () => void;
}

export function CoveredDialog({ person, employee, exceptions, onClose }: EditProps): ReactElement {
  const edit = (patch: CoveredPatch, continues?: number | null): Promise<ResultOf<'covered.update'>> =>
    save('covered.update', { edits: [{ coveredId: person.id, patch }], continues });
  return (
    <Dialog title={coveredLabel(person)} size={720} onClose={onClose}>
      <Stack gap="sm">
        <FieldRow>
          <TitleAndName person={person} edit={edit} />
        </FieldRow>
        <FieldRow>
          <SsnAndBirthDate
            person={person}
            edit={edit}
            exceptions={exceptions.filter(({ coveredId }) => coveredId === person.id)}
          />
          <SavedSelect
            label="Type"
            name="type"
            flex={1}
            value={person.type}
            choices={codeChoices(COVERED_TYPES)}
            onSave={(type) => edit({ type })}
          />
          <StatusSelect person={person} edit={edit} />
          <SavedField
            label="Sequence"
            name="sequence"
            w={72}
            text={String(person.sequence)}
            parse={parseCount}
            onSave={(sequence, continues) => edit({ sequence }, continues)}
          />
        </FieldRow>
        <Group justify="space-between" wrap="nowrap" mt="xs">
          <Text size="sm" c="dimmed">
            {isOwnRow(person, employee) && 'This row follows the employee’s name, SSN and birth date. '}
            Nobody is deleted: Omit keeps a person off the form.
          </Text>
          <Button flex="none" onClick={onClose}>
            Done
          </Button>
        </Group>
      </Stack>
    </Dialog>
  );
}

interface NewProps {
  employee: Employee;
  onAdded: (coveredId: number) => void;
  onClose: () => void;
}

export function NewCoveredDialog({ employee, onAdded, onClose }: NewProps): ReactElement {
  const nameEntry = useNameEntry(employee.name.last);
  const ssn = useEntry(optional(parseSsn));
  const birthDate = useEntry(optional(parseDate));
  const [type, setType] = useState<'S' | 'D'>('D');

  async function add(): Promise<void> {
    const [name, identity] = [nameEntry.check(), checkEntries({ ssn, birthDate })];
    if (!name || !identity) return;
    const { result } = await save('covered.add', { employeeId: employee.id, type, name, ...identity });
    onClose();
    onAdded(result);
  }

  return (
    <FormDialog
      title="Add a spouse or dependent"
      submitLabel="Add"
      size={620}
      onSubmit={add}
      onClose={onClose}
    >
      {nameEntry.fields}
      <FieldRow>
        <TextInput label="SSN" placeholder="000-00-0000" flex={1} {...ssn.input} />
        <DateInput
          label="Birth date"
          description="Filed when there is no SSN."
          flex={1}
          {...birthDate.input}
        />
        <ChoiceSelect
          label="Type"
          flex={1}
          value={type}
          choices={(['D', 'S'] as const).map((value) => ({ value, label: COVERED_TYPES[value] }))}
          onChoose={setType}
        />
      </FieldRow>
    </FormDialog>
  );
}
