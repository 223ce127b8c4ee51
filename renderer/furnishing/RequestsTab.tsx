import { Badge, Button } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { Link } from 'react-router';
import { formatDate } from '../../core/model/values/dates.ts';
import { parseText } from '../../core/model/values/text.ts';
import type { ResultOf } from '../../service/operations/index.ts';
import { save } from '../api/saves.ts';
import { RemoveButton } from '../components/buttons.tsx';
import { EmptyState } from '../components/EmptyState.tsx';
import { ListTable, type TableColumn } from '../components/PagedTable.tsx';
import { Toolbar } from '../components/Toolbar.tsx';
import { useScope } from './hooks.ts';
import { PersonDialog } from './PersonDialog.tsx';

type Request = ResultOf<'furnishing.requests'>[number];

function State({ answeredOn, isLate }: Request): ReactElement {
  if (answeredOn === null)
    return <Badge color={isLate ? 'red' : 'desk'}>{isLate ? 'Overdue' : 'Open'}</Badge>;
  return (
    <Badge
      color={isLate ? 'gray' : 'green'}
    >{`Furnished ${formatDate(answeredOn)}${isLate ? ', late' : ''}`}</Badge>
  );
}

const COLUMNS: TableColumn<Request>[] = [
  { heading: 'Person', width: '1fr', cell: ({ who }) => who },
  { heading: 'Received', width: '110px', cell: ({ receivedOn }) => formatDate(receivedOn) },
  { heading: 'Due', width: '110px', cell: ({ dueOn }) => formatDate(dueOn) },
  { heading: 'Status', width: '210px', cell: State },
  { heading: 'Note', width: '1fr', cell: ({ note }) => note },
  {
    heading: 'Actions',
    width: '90px',
    cell: (request) => (
      <RemoveButton
        label={`Remove the request of ${request.who}`}
        onRemove={() => save('furnishing.removeRequest', { requestId: request.id })}
      />
    ),
  },
];

export function RequestsTab({ requests }: { requests: readonly Request[] }): ReactElement {
  const scope = useScope();
  const [isAdding, setAdding] = useState(false);
  return (
    <>
      <Toolbar
        hint="You have 30 days from a request to furnish the copy, or until January 31 if that is later."
        actions={
          <>
            {requests.some(({ answeredOn }) => answeredOn === null) && (
              <Button variant="default" component={Link} to="/forms?only=requested">
                Print the open requests
              </Button>
            )}
            <Button onClick={() => setAdding(true)}>Log a request…</Button>
          </>
        }
      />
      <ListTable
        label="Requests"
        columns={COLUMNS}
        rows={requests}
        empty={
          <EmptyState title="Nobody has asked for a copy">
            If you furnish by a website notice, log each request here. It closes when a copy is recorded as
            furnished.
          </EmptyState>
        }
      />
      {isAdding && (
        <PersonDialog
          title="Log a request for a copy"
          dayLabel="Received on"
          detailLabel="Note (optional)"
          parseDetail={parseText}
          onSave={({ detail, ...entered }) =>
            save('furnishing.addRequest', { ...scope, ...entered, note: detail })
          }
          onClose={() => setAdding(false)}
        />
      )}
    </>
  );
}
