import { TextInput } from '@mantine/core';
import type { ReactElement } from 'react';
import { parseSsn } from '../../../core/model/values/identifiers.ts';
import { optional } from '../../../core/model/values/parsed.ts';
import { save } from '../../api/saves.ts';
import { FormDialog } from '../../components/FormDialog.tsx';
import { FieldRow } from '../../fields/field-groups.tsx';
import { checkEntries, useEntry } from '../../fields/useEntry.ts';
import { useNameEntry } from '../../fields/useNameEntry.tsx';
import { useEmployer } from '../../shell/workspace.tsx';

export function NewMemberDialog({
  onAdded,
  onClose,
}: {
  onAdded: (memberId: number) => void;
  onClose: () => void;
}): ReactElement {
  const { ein } = useEmployer();
  const name = useNameEntry();
  const subscriberSsn = useEntry(parseSsn);
  const ssn = useEntry(optional(parseSsn));

  async function submit(): Promise<void> {
    const [parts, numbers] = [name.check(), checkEntries({ subscriberSsn, ssn })];
    if (!parts || !numbers) return;
    onAdded(
      (await save('carrier.saveMember', { ein, name: parts, ...numbers, ssn: numbers.ssn ?? undefined }))
        .result,
    );
  }

  return (
    <FormDialog title="Add a member" submitLabel="Add" onSubmit={submit} onClose={onClose}>
      {name.fields}
      <FieldRow>
        <TextInput label="Subscriber’s SSN" flex={1} {...subscriberSsn.input} />
        <TextInput
          label="This person’s SSN"
          description="A subscriber has the same in both"
          flex={1}
          {...ssn.input}
        />
      </FieldRow>
    </FormDialog>
  );
}
