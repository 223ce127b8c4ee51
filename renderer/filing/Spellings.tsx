import { Anchor, Button, Checkbox, TextInput } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useState, type ReactElement } from 'react';
import { parseIrsSpelling, TEXT_KINDS } from '../../core/model/values/irs-spelling.ts';
import { formatCount } from '../../core/model/values/text.ts';
import type { ResultOf } from '../../service/operations/index.ts';
import { usePages } from '../api/pages.ts';
import { save } from '../api/saves.ts';
import { EmptyState } from '../components/EmptyState.tsx';
import { FormDialog } from '../components/FormDialog.tsx';
import { notifyError } from '../components/notices.tsx';
import { PagedTable, type TableColumn } from '../components/PagedTable.tsx';
import { Toolbar } from '../components/Toolbar.tsx';
import { SearchInput } from '../fields/SearchInput.tsx';
import { useEntry } from '../fields/useEntry.ts';
import { useEmployer } from '../shell/workspace.tsx';
import { EmployeeLink } from './parts.tsx';

type Row = ResultOf<'spelling.list'>['rows'][number];

const HOW: Record<Row['how'], string> = {
  unchanged: 'As typed',
  respelled: 'Respelled',
  cut: 'Cut to fit',
  overridden: 'Your spelling',
};

function OverrideDialog({ row, onClose }: { row: Row; onClose: () => void }): ReactElement {
  const { taxYear, ein } = useEmployer();
  const { kind, typed } = row;
  const { label, limit, allows } = TEXT_KINDS[kind];
  const entry = useEntry((text) => parseIrsSpelling(kind, text), row.spelling.replace(' ↵', ''));
  async function override(spelling: string | null): Promise<void> {
    await save('spelling.override', { taxYear, ein, kind, typed, spelling });
    onClose();
  }
  function submit(): Promise<void> | undefined {
    const parsed = entry.check();
    return parsed.ok ? override(parsed.value) : undefined;
  }
  return (
    <FormDialog
      title={`${label}: ${typed}`}
      submitLabel="Use this spelling"
      onSubmit={submit}
      onClose={onClose}
    >
      <TextInput
        {...entry.input}
        data-autofocus
        label="IRS spelling"
        description={`Up to ${limit} characters: ${allows}. It applies wherever this employer’s forms have the same text. Printed forms keep the typed spelling.`}
      />
      {row.how === 'overridden' && (
        <Button variant="default" w="fit-content" onClick={() => void override(null).catch(notifyError)}>
          Go back to the automatic spelling
        </Button>
      )}
    </FormDialog>
  );
}

export function Spellings(): ReactElement {
  const { taxYear, ein } = useEmployer();
  const [typedSearch, setSearch] = useState('');
  const [search] = useDebouncedValue(typedSearch, 200);
  const [all, setAll] = useState(false);
  const [editing, setEditing] = useState<Row | null>(null);
  const pages = usePages('spelling.list', { taxYear, ein, all, search });

  const columns: TableColumn<Row>[] = [
    {
      heading: 'Whose',
      width: '3fr',
      cell: (row) => (
        <>
          <EmployeeLink {...row} />
          {row.others > 0 && ` and ${formatCount(row.others)} more`}
        </>
      ),
    },
    { heading: 'Part', width: '110px', cell: ({ kind }) => TEXT_KINDS[kind].label },
    { heading: 'As typed', width: '3fr', cell: ({ typed }) => <span title={typed}>{typed}</span> },
    {
      heading: 'For the IRS',
      width: '3fr',
      cell: (row) => (
        <Anchor component="button" inherit title="Change this spelling" onClick={() => setEditing(row)}>
          {row.spelling || '(nothing left)'}
        </Anchor>
      ),
    },
    { heading: 'Name control', width: '110px', cell: ({ nameControl }) => nameControl },
    { heading: 'How', width: '110px', cell: ({ how }) => HOW[how] },
  ];
  return (
    <>
      <Toolbar
        filters={
          <>
            <SearchInput
              aria-label="Search"
              placeholder="Name or address"
              w={220}
              flex="none"
              value={typedSearch}
              onChange={setSearch}
            />
            <Checkbox
              label="Include unchanged"
              flex="none"
              checked={all}
              onChange={(event) => setAll(event.currentTarget.checked)}
            />
          </>
        }
        hint="The IRS takes no accents and little punctuation, so the files respell these. Click a spelling to set your own."
      />
      <PagedTable
        label="IRS spellings"
        columns={columns}
        {...pages}
        empty={
          pages.isLoaded && (
            <EmptyState title={search ? 'Nothing matches' : 'Nothing needs respelling'}>
              Search for any name or address to see or set its IRS spelling.
            </EmptyState>
          )
        }
      />
      {editing && <OverrideDialog row={editing} onClose={() => setEditing(null)} />}
    </>
  );
}
