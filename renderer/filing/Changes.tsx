import { Button, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { InputOf, ResultOf } from '../../service/operations/index.ts';
import { call } from '../api/client.ts';
import { download } from '../api/downloads.ts';
import { usePages } from '../api/pages.ts';
import { EmptyState } from '../components/EmptyState.tsx';
import { notifyError } from '../components/notices.tsx';
import { PagedTable, type TableColumn } from '../components/PagedTable.tsx';
import { Toolbar } from '../components/Toolbar.tsx';
import { useEmployer } from '../shell/workspace.tsx';
import { EmployeeLink } from './parts.tsx';

type Row = ResultOf<'filing.changes'>['rows'][number];

function value(text: string): ReactElement {
  return (
    <Text span inherit title={text} c={text === '' ? 'dimmed' : undefined}>
      {text || '(empty)'}
    </Text>
  );
}

const COLUMNS: TableColumn<Row>[] = [
  {
    heading: 'Form',
    width: '2fr',
    cell: (row) => (
      <EmployeeLink
        employeeId={row.employeeId}
        who={row.who === 'Form 1094-C' ? `1094-C, ${row.employer}` : row.who}
      />
    ),
  },
  { heading: 'Box', width: '3fr', cell: ({ field }) => value(field) },
  { heading: 'Before', width: '2fr', cell: ({ before }) => value(before) },
  { heading: 'After', width: '2fr', cell: ({ after }) => value(after) },
  { heading: 'Filed as', width: '210px', cell: ({ filedAs }) => filedAs },
];

interface Props {
  scope: InputOf<'filing.changesFile'>;
  caption: string;
}

export function Changes({ scope, caption }: Props): ReactElement {
  const pages = usePages('filing.changes', scope);
  const saveReport = (): void => void call('filing.changesFile', scope).then(download, notifyError);
  return (
    <>
      <Toolbar
        hint={caption}
        actions={
          <Button variant="default" disabled={pages.rowCount === 0} onClick={saveReport}>
            Save as CSV
          </Button>
        }
      />
      <PagedTable
        label="Before and after"
        columns={COLUMNS}
        {...pages}
        empty={
          pages.isLoaded && (
            <EmptyState title="No differences">
              Once the files are written, any change to a form is listed here. To correct a form, edit its
              record as usual.
            </EmptyState>
          )
        }
      />
    </>
  );
}

export function ChangesSinceFiling(): ReactElement {
  const { taxYear } = useEmployer();
  return (
    <Changes
      scope={{ taxYear }}
      caption="What was filed, beside what the records say now. Corrections are written under Send, and each person is owed a corrected copy."
    />
  );
}
