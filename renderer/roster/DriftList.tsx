import { Anchor, Button, Checkbox, Group, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { Link } from 'react-router';
import { DRIFT_KINDS, type Drift, type DriftKind } from '../../core/model/facts/drift.ts';
import { keysOf } from '../../core/model/keys.ts';
import { countOf } from '../../core/model/values/text.ts';
import { usePages } from '../api/pages.ts';
import { EmptyState } from '../components/EmptyState.tsx';
import { PagedTable, type TableColumn } from '../components/PagedTable.tsx';
import { runNotes } from '../components/RunNotes.tsx';
import { usePreview } from '../components/usePreview.tsx';
import { ChoiceSelect, type Choice } from '../fields/SavedChoice.tsx';
import { linkTo } from '../shell/links.ts';
import { useEmployer } from '../shell/workspace.tsx';

const KINDS: Choice<DriftKind | null>[] = [
  { value: null, label: 'Every kind' },
  ...keysOf(DRIFT_KINDS).map((value) => ({ value, label: DRIFT_KINDS[value] })),
];

function columns(onAccept: (drift: Drift) => void): TableColumn<Drift>[] {
  return [
    {
      heading: 'Employee',
      width: '1.1fr',
      cell: ({ employeeId, person }) => (
        <Anchor component={Link} to={linkTo({ employeeId })} size="sm">
          {person}
        </Anchor>
      ),
    },
    { heading: 'What differs', width: '136px', cell: ({ kind }) => DRIFT_KINDS[kind] },
    {
      heading: 'In the ACA file',
      width: '1.6fr',
      cell: ({ inAcaFile }) => <span title={inAcaFile}>{inAcaFile || '—'}</span>,
    },
    {
      heading: 'On the roster',
      width: '1.6fr',
      cell: ({ onRoster }) => <span title={onRoster}>{onRoster}</span>,
    },
    {
      heading: 'Change',
      width: '88px',
      cell: (drift) => (
        <Button
          size="compact-xs"
          variant="default"
          aria-label={`Accept ${DRIFT_KINDS[drift.kind].toLowerCase()} for ${drift.person}`}
          onClick={() => onAccept(drift)}
        >
          Accept…
        </Button>
      ),
    },
  ];
}

export function DriftList(): ReactElement {
  const { ein, taxYear } = useEmployer();
  const [kind, setKind] = useState<DriftKind | null>(null);
  const [codeNotEmployed, setCodeNotEmployed] = useState(false);
  const listed = { ein, taxYear, kinds: kind ? [kind] : undefined };
  const pages = usePages('drift.list', listed);
  const preview = usePreview('drift.accept', { notes: runNotes });
  const acceptOne = (drift: Drift): void =>
    preview.open({ ...listed, codeNotEmployed, kinds: [drift.kind], acaNumbers: [drift.acaNumber] });
  return (
    <>
      <Group gap="sm">
        <ChoiceSelect aria-label="Kind of difference" value={kind} choices={KINDS} onChoose={setKind} />
        <Text size="sm" c="dimmed" flex={1} role="status">
          {pages.isLoaded && countOf(pages.rowCount, 'difference')}
        </Text>
        <Checkbox
          label="With a termination or rehire, put 1H and 2A in empty months not employed"
          checked={codeNotEmployed}
          onChange={(event) => setCodeNotEmployed(event.currentTarget.checked)}
        />
        <Button disabled={pages.rowCount === 0} onClick={() => preview.open({ ...listed, codeNotEmployed })}>
          Accept all…
        </Button>
      </Group>
      <PagedTable
        label="Differences"
        columns={columns(acceptOne)}
        {...pages}
        empty={
          pages.isLoaded && (
            <EmptyState title="No differences">
              When a name, an address, a termination or a rehire on the roster is not yet in the ACA file for{' '}
              {taxYear}, it is listed here. People are matched by SSN.
            </EmptyState>
          )
        }
      />
      {preview.dialog}
    </>
  );
}
