import { Button, Table, TextInput } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { formatDate, parseDate } from '../../core/model/values/dates.ts';
import { REQUEST_METHODS, type RequestMethod } from '../../core/model/outputs/filing.ts';
import { countOf, parseText } from '../../core/model/values/text.ts';
import type { ResultOf } from '../../service/operations/index.ts';
import { call } from '../api/client.ts';
import { download } from '../api/downloads.ts';
import { useOperation } from '../api/queries.ts';
import { save } from '../api/saves.ts';
import { RowButton } from '../components/buttons.tsx';
import { EmptyState } from '../components/EmptyState.tsx';
import { FormDialog } from '../components/FormDialog.tsx';
import { notifyError } from '../components/notices.tsx';
import { ListTable, type TableColumn } from '../components/PagedTable.tsx';
import { Toolbar } from '../components/Toolbar.tsx';
import { DateInput } from '../fields/dates.tsx';
import { FieldRow } from '../fields/field-groups.tsx';
import { ChoiceSelect } from '../fields/SavedChoice.tsx';
import { checkEntries, useEntry } from '../fields/useEntry.ts';
import { useEmployer, useWorkspace } from '../shell/workspace.tsx';
import { EmployeeLink } from './parts.tsx';

type Asked = ResultOf<'ssnRequest.list'>[number];

const METHOD_CHOICES = Object.entries(REQUEST_METHODS).map(([value, label]) => ({
  value: value as RequestMethod,
  label,
}));

function Log({ requests }: Asked): ReactElement {
  return (
    <Table aria-label="Requests made">
      <Table.Tbody>
        {requests.map(({ id, askedOn, method, note }) => (
          <Table.Tr key={id}>
            <Table.Td pl={0}>{formatDate(askedOn)}</Table.Td>
            <Table.Td>{REQUEST_METHODS[method]}</Table.Td>
            <Table.Td>{note}</Table.Td>
            <Table.Td ta="right" pr={0}>
              <RowButton onClick={() => save('ssnRequest.remove', { id }).catch(notifyError)}>
                Remove
              </RowButton>
            </Table.Td>
          </Table.Tr>
        ))}
      </Table.Tbody>
    </Table>
  );
}

/** With no `person`, for everyone who has a mismatch. */
function LogDialog({ person, onClose }: { person: Asked | undefined; onClose: () => void }): ReactElement {
  const { taxYear, ein } = useEmployer();
  const on = useEntry(parseDate, formatDate(useWorkspace().overview.today));
  const note = useEntry(parseText);
  const [method, setMethod] = useState<RequestMethod>('letter');
  async function submit(): Promise<void> {
    const values = checkEntries({ on, note });
    if (!values) return;
    await save('ssnRequest.log', {
      ...values,
      taxYear,
      ein,
      method,
      acaNumbers: person && [person.acaNumber],
    });
    onClose();
  }
  return (
    <FormDialog
      title={`Requests to ${person?.who ?? 'everyone with a mismatch'}`}
      submitLabel="Log the request"
      onSubmit={submit}
      onClose={onClose}
    >
      {person && person.requests.length > 0 && <Log {...person} />}
      <FieldRow>
        <DateInput {...on.input} label="Asked on" flex={1} data-autofocus />
        <ChoiceSelect label="How" flex={1} value={method} onChoose={setMethod} choices={METHOD_CHOICES} />
      </FieldRow>
      <TextInput {...note.input} label="Note" description="Such as the answer. Do not type an SSN here." />
    </FormDialog>
  );
}

function latest({ requests }: Asked): string {
  const [last] = requests;
  if (!last) return 'Not asked yet';
  const earlier = requests.length > 1 ? `and ${countOf(requests.length - 1, 'earlier request')}` : '';
  return [formatDate(last.askedOn), REQUEST_METHODS[last.method], last.note, earlier]
    .filter(Boolean)
    .join(' · ');
}

export function SsnRequests(): ReactElement {
  const { taxYear, ein } = useEmployer();
  const query = useOperation('ssnRequest.list', { taxYear, ein });
  const people = query.data ?? [];
  const [logging, setLogging] = useState<number | 'everyone' | null>(null);
  const hasMismatch = people.some(({ mismatched }) => mismatched.length > 0);
  const saveLetters = (acaNumbers: number[]): void =>
    void call('ssnRequest.letters', { taxYear, ein, acaNumbers }).then(download, notifyError);

  const columns: TableColumn<Asked>[] = [
    { heading: 'Employee', width: '2fr', cell: (row) => <EmployeeLink {...row} /> },
    { heading: 'Not matched', width: '2fr', cell: ({ mismatched }) => mismatched.join('; ') },
    { heading: 'Latest request', width: '4fr', cell: latest },
    {
      heading: 'Actions',
      width: '200px',
      cell: ({ acaNumber }) => (
        <>
          <RowButton onClick={() => saveLetters([acaNumber])}>Letter</RowButton>
          <RowButton onClick={() => setLogging(acaNumber)}>Log a request…</RowButton>
        </>
      ),
    },
  ];
  return (
    <>
      <Toolbar
        hint="When the IRS cannot match a name and SSN, ask the employee and log it. The log is your evidence that you asked."
        actions={
          <>
            <Button variant="default" disabled={!hasMismatch} onClick={() => saveLetters([])}>
              Letters for everyone
            </Button>
            <Button variant="default" disabled={!hasMismatch} onClick={() => setLogging('everyone')}>
              Log for everyone…
            </Button>
          </>
        }
      />
      <ListTable
        error={query.error}
        label="Name and SSN requests"
        columns={columns}
        rows={people}
        empty={
          query.data && (
            <EmptyState title="No mismatches">
              People appear here when an IRS error file says that their name and SSN do not match.
            </EmptyState>
          )
        }
      />
      {logging !== null && (
        <LogDialog
          person={people.find(({ acaNumber }) => acaNumber === logging)}
          onClose={() => setLogging(null)}
        />
      )}
    </>
  );
}
