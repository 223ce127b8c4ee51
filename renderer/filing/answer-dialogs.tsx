import { Checkbox, Text, TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { formatDate, parseDate } from '../../core/model/values/dates.ts';
import { describeForms, IRS_ANSWERS, parseReceipt, type IrsAnswer } from '../../core/model/outputs/filing.ts';
import type { SavedFile } from '../../service/output-folder.ts';
import { call } from '../api/client.ts';
import { save } from '../api/saves.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { SavedFiles } from '../components/SavedFiles.tsx';
import { DateInput } from '../fields/dates.tsx';
import { FieldRow } from '../fields/field-groups.tsx';
import { PathInput } from '../fields/PathInput.tsx';
import { ChoiceSelect } from '../fields/SavedChoice.tsx';
import { useEntry } from '../fields/useEntry.ts';
import { useOutputFolder } from '../fields/useOutputFolder.ts';
import { useWorkspace } from '../shell/workspace.tsx';
import type { Listed } from './parts.tsx';

export interface DialogProps {
  transmission: Listed;
  onClose: () => void;
}

export function ReceiptDialog({ transmission, onClose }: DialogProps): ReactElement {
  const entry = useEntry(parseReceipt, transmission.receipt ?? '');
  async function submit(): Promise<void> {
    const parsed = entry.check();
    if (!parsed.ok) return;
    await save('filing.receipt', { transmission: transmission.id, receipt: parsed.value });
    onClose();
  }
  return (
    <FormDialog title="Record the receipt ID" submitLabel="Record" onSubmit={submit} onClose={onClose}>
      <TextInput
        {...entry.input}
        data-autofocus
        label="Receipt ID"
        placeholder={`1094${transmission.formType}-YY-00000000`}
        description="The IRS shows it straight after the upload. It proves delivery, not acceptance."
      />
    </FormDialog>
  );
}

const ANSWER_CHOICES = [
  { value: null, label: 'Choose what the IRS shows' },
  ...Object.entries(IRS_ANSWERS).map(([value, label]) => ({ value: value as IrsAnswer, label })),
];

export function StatusDialog({ transmission, onClose }: DialogProps): ReactElement {
  const { today } = useWorkspace().overview;
  const on = useEntry(parseDate, formatDate(transmission.answeredOn ?? today));
  const [answer, setAnswer] = useState<IrsAnswer | null>(null);
  const [ticked, setTicked] = useState<string[]>([]);
  const isPartial = answer === 'partially-accepted';
  async function submit(): Promise<void> {
    const day = on.check();
    if (answer === null) throw new Error('Choose the status.');
    if (!day.ok) return;
    await save('filing.status', {
      transmission: transmission.id,
      answer,
      on: day.value,
      rejected: isPartial ? ticked.map(Number) : [],
    });
    onClose();
  }
  return (
    <FormDialog
      title={`Status of ${transmission.receipt}`}
      submitLabel="Record"
      onSubmit={submit}
      onClose={onClose}
    >
      <FieldRow>
        <ChoiceSelect
          label="Status"
          data-autofocus
          flex={1}
          value={answer}
          onChoose={setAnswer}
          choices={ANSWER_CHOICES}
        />
        <DateInput
          {...on.input}
          label="Available since"
          flex={1}
          description={(answer === 'rejected' || isPartial) && 'The 60 days to replace run from then.'}
        />
      </FieldRow>
      {isPartial && (
        <Checkbox.Group label="Rejected submissions" value={ticked} onChange={setTicked}>
          {transmission.submissions.map(({ number, employerName, formCount }) => (
            <Checkbox
              key={number}
              mt={6}
              value={String(number)}
              label={`${number}: ${employerName}, ${describeForms(transmission.formType, formCount)}`}
            />
          ))}
        </Checkbox.Group>
      )}
    </FormDialog>
  );
}

export function DiscardDialog({ transmission, onClose }: DialogProps): ReactElement {
  const submit = (): Promise<void> =>
    save('filing.discard', { transmissions: [transmission.id] }).then(onClose);
  return (
    <FormDialog title="Discard these files?" submitLabel="Discard" onSubmit={submit} onClose={onClose}>
      <Text size="sm">
        Discard them only if they were never uploaded, or the upload was refused with no receipt ID. Their
        forms become due again. Delete both files from your folder, so that nobody uploads them.
      </Text>
    </FormDialog>
  );
}

export function SaveAgainDialog({ transmission, onClose }: DialogProps): ReactElement {
  const output = useOutputFolder();
  const [files, setFiles] = useState<SavedFile[]>([]);
  const isSaved = files.length > 0;
  const submit = isSaved
    ? onClose
    : () =>
        output
          .saveWith((folder) => call('filing.save', { transmission: transmission.id, folder }))
          .then((saved) => setFiles(saved ?? []));
  return (
    <FormDialog
      title="Save the files again"
      submitLabel={isSaved ? 'Done' : 'Save'}
      isDone={isSaved}
      onSubmit={submit}
      onClose={onClose}
    >
      {!isSaved && (
        <PathInput
          {...output.input}
          data-autofocus
          description="The same two files, byte for byte. Never upload them a second time."
        />
      )}
      <SavedFiles files={files} />
    </FormDialog>
  );
}
