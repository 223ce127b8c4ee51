import { Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { formatDate } from '../../core/model/values/dates.ts';
import { DELIVERY_METHODS } from '../../core/model/outputs/furnishing.ts';
import type { ResultOf } from '../../service/operations/index.ts';
import { call } from '../api/client.ts';
import { download } from '../api/downloads.ts';
import { usePages } from '../api/pages.ts';
import { save } from '../api/saves.ts';
import { RowButton } from '../components/buttons.tsx';
import { EmptyState } from '../components/EmptyState.tsx';
import { FormDialog } from '../components/FormDialog.tsx';
import { notifyError } from '../components/notices.tsx';
import { PagedTable, type TableColumn } from '../components/PagedTable.tsx';
import { Toolbar } from '../components/Toolbar.tsx';
import { DateInput } from '../fields/dates.tsx';
import { SearchInput } from '../fields/SearchInput.tsx';
import { checkEntries } from '../fields/useEntry.ts';
import { useDay, useScope } from './hooks.ts';

type Copy = ResultOf<'furnishing.log'>['rows'][number];

interface DialogProps {
  copy: Copy;
  onClose: () => void;
}

function ReturnedDialog({ copy, onClose }: DialogProps): ReactElement {
  const on = useDay();
  async function record(): Promise<void> {
    const entered = checkEntries({ on });
    if (entered) await save('furnishing.markReturned', { ...entered, copyId: copy.id }).then(onClose);
  }
  return (
    <FormDialog title={`Returned: ${copy.who}`} submitLabel="Record" onSubmit={record} onClose={onClose}>
      <Text size="sm">
        Sent on {formatDate(copy.furnishedOn)} to {copy.sentTo}. The log keeps that, and the person is listed
        as needing a new copy.
      </Text>
      <DateInput label="Came back on" {...on.input} />
    </FormDialog>
  );
}

function StrikeDialog({ copy, onClose }: DialogProps): ReactElement {
  return (
    <FormDialog
      title={`Strike from the log: ${copy.who}`}
      submitLabel="Strike"
      onSubmit={() => save('furnishing.strike', { copyId: copy.id }).then(onClose)}
      onClose={onClose}
    >
      <Text size="sm">
        Do this only if the copy of {formatDate(copy.furnishedOn)} was recorded by mistake.
      </Text>
    </FormDialog>
  );
}

function reprint({ id }: Copy): Promise<void> {
  return call('furnishing.reprint', { copyId: id }).then(download, (error) =>
    notifyError(error, 'That was not printed'),
  );
}

const COLUMNS: TableColumn<Copy>[] = [
  { heading: 'Person', width: '2fr', cell: ({ who }) => who },
  {
    heading: 'Version',
    width: '84px',
    cell: ({ version, mark }) => `${version}${mark === 'none' ? '' : ', corrected'}`,
  },
  { heading: 'Furnished', width: '82px', cell: ({ furnishedOn }) => formatDate(furnishedOn) },
  { heading: 'How', width: '92px', cell: ({ method }) => DELIVERY_METHODS[method] },
  { heading: 'Sent to', width: '3.4fr', cell: ({ sentTo }) => <span title={sentTo}>{sentTo}</span> },
  { heading: 'Returned', width: '82px', cell: ({ returnedOn }) => returnedOn && formatDate(returnedOn) },
];

export function LogTab(): ReactElement {
  const [search, setSearch] = useState('');
  const pages = usePages('furnishing.log', { ...useScope(), search });
  const [returning, setReturning] = useState<Copy | null>(null);
  const [striking, setStriking] = useState<Copy | null>(null);
  const actions = (copy: Copy): ReactElement => (
    <>
      <RowButton onClick={() => reprint(copy)}>Reprint</RowButton>
      <RowButton onClick={() => setStriking(copy)}>Strike…</RowButton>
      {copy.returnedOn ? (
        <RowButton
          onClick={() => save('furnishing.markReturned', { copyId: copy.id, on: null }).catch(notifyError)}
        >
          Not returned
        </RowButton>
      ) : (
        copy.method !== 'hand' && <RowButton onClick={() => setReturning(copy)}>Returned…</RowButton>
      )}
    </>
  );
  const empty = search ? (
    <EmptyState title="Nobody in the log matches" />
  ) : (
    <EmptyState title="Nothing is recorded as furnished">
      Record a print run as furnished, and each of its forms is listed here.
    </EmptyState>
  );
  return (
    <>
      <Toolbar
        filters={
          <SearchInput
            aria-label="Search the log"
            placeholder="Name or ACA number"
            value={search}
            onChange={setSearch}
          />
        }
        hint="Each copy is kept as it was printed, whatever has been edited since."
      />
      <PagedTable
        label="Furnishing log"
        {...pages}
        columns={[...COLUMNS, { heading: 'Actions', width: '226px', cell: actions }]}
        empty={pages.isLoaded && empty}
      />
      {returning && <ReturnedDialog copy={returning} onClose={() => setReturning(null)} />}
      {striking && <StrikeDialog copy={striking} onClose={() => setStriking(null)} />}
    </>
  );
}
