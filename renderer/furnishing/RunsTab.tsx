import { Badge, Button, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { Link } from 'react-router';
import { formatDate } from '../../core/model/values/dates.ts';
import { DELIVERY_METHODS, type DeliveryMethod } from '../../core/model/outputs/furnishing.ts';
import { PRINT_LAYOUTS } from '../../core/model/outputs/printing.ts';
import { Refusal } from '../../core/model/refusal.ts';
import { countOf, formatCount } from '../../core/model/values/text.ts';
import type { ResultOf } from '../../service/operations/index.ts';
import { useOperation } from '../api/queries.ts';
import { save } from '../api/saves.ts';
import { RowButton } from '../components/buttons.tsx';
import { EmptyState } from '../components/EmptyState.tsx';
import { FormDialog } from '../components/FormDialog.tsx';
import { Loaded } from '../components/Loaded.tsx';
import { notify } from '../components/notices.tsx';
import { ListTable, type TableColumn } from '../components/PagedTable.tsx';
import { Choose } from '../fields/Choose.tsx';
import { DateInput } from '../fields/dates.tsx';
import { checkEntries } from '../fields/useEntry.ts';
import { PeoplePicker, type Person } from '../fields/PersonPicker.tsx';
import { useDay, useScope } from './hooks.ts';

type Run = ResultOf<'furnishing.runs'>[number];

interface DialogProps {
  run: Run;
  onClose: () => void;
}

function RecordDialog({ run, onClose }: DialogProps): ReactElement {
  const [method, setMethod] = useState<DeliveryMethod>('mail');
  const [people, setPeople] = useState<Person[]>([]);
  const on = useDay();
  const isRecorded = run.recordedCount >= run.formCount;
  const count = people.length || run.formCount - run.recordedCount;

  async function record(): Promise<void> {
    const entered = checkEntries({ on });
    if (!entered) return;
    if (count === 0) throw new Refusal('Choose who was given a second copy.');
    const chosen = people.length > 0 ? people.map(({ acaNumber }) => acaNumber) : undefined;
    const recorded = await save('furnishing.record', { ...entered, runId: run.id, method, people: chosen });
    notify(`Recorded ${countOf(recorded.count, 'form')} as furnished.`);
    onClose();
  }

  return (
    <FormDialog
      title={isRecorded ? `Record a second copy from run ${run.id}` : `Record run ${run.id} as furnished`}
      submitLabel={count > 0 ? `Record ${countOf(count, 'form')}` : 'Record'}
      onSubmit={record}
      onClose={onClose}
    >
      <Text size="sm">
        The log keeps each form as it was printed on {formatDate(run.printedOn)}, whatever has been edited
        since.
      </Text>
      <Choose label="How" choices={DELIVERY_METHODS} value={method} onChange={setMethod} />
      <DateInput label="Went out on" {...on.input} />
      <PeoplePicker
        label={isRecorded ? 'Given to' : 'Only these people (optional)'}
        value={people}
        onChange={setPeople}
      />
    </FormDialog>
  );
}

function StrikeDialog({ run, onClose }: DialogProps): ReactElement {
  return (
    <FormDialog
      title={`Strike run ${run.id} from the log`}
      submitLabel="Strike"
      onSubmit={() => save('furnishing.strike', { runId: run.id }).then(onClose)}
      onClose={onClose}
    >
      <Text size="sm">
        This takes {countOf(run.recordedCount, 'form')} out of the log. Do it only if the run was recorded by
        mistake. It can be recorded again.
      </Text>
    </FormDialog>
  );
}

function Recorded({ recordedCount, formCount }: Run): ReactElement {
  if (recordedCount === 0) return <Badge color="yellow">Not recorded</Badge>;
  if (recordedCount === formCount) return <Badge color="green">Furnished</Badge>;
  return <Badge color="desk">{formatCount(recordedCount)} furnished</Badge>;
}

export function RunsTab(): ReactElement {
  const runs = useOperation('furnishing.runs', useScope());
  const [recording, setRecording] = useState<Run | null>(null);
  const [striking, setStriking] = useState<Run | null>(null);
  const columns: TableColumn<Run>[] = [
    { heading: 'Run', width: '60px', cell: ({ id }) => id },
    { heading: 'Printed', width: '110px', cell: ({ printedOn }) => formatDate(printedOn) },
    { heading: 'Who', width: '1fr', cell: ({ scope }) => scope },
    { heading: 'Layout', width: '110px', cell: ({ layout }) => PRINT_LAYOUTS[layout] },
    { heading: 'Forms', width: '80px', cell: ({ formCount }) => formatCount(formCount) },
    { heading: 'Status', width: '150px', cell: Recorded },
    {
      heading: 'Actions',
      width: '260px',
      cell: (run) => (
        <>
          <RowButton onClick={() => setRecording(run)}>
            {run.recordedCount < run.formCount ? 'Record as furnished…' : 'Record a second copy…'}
          </RowButton>
          {run.recordedCount > 0 && <RowButton onClick={() => setStriking(run)}>Strike…</RowButton>}
        </>
      ),
    },
  ];
  const empty = (
    <EmptyState
      title="No recipient copies have been printed"
      actions={
        <Button component={Link} to="/forms">
          Print forms
        </Button>
      }
    >
      Each printing of recipient copies, drafts aside, is listed here. Record it as furnished once the forms
      have gone out.
    </EmptyState>
  );
  return (
    <>
      <Loaded query={runs}>
        {(rows) => <ListTable label="Print runs" columns={columns} rows={rows} empty={empty} />}
      </Loaded>
      {recording && <RecordDialog run={recording} onClose={() => setRecording(null)} />}
      {striking && <StrikeDialog run={striking} onClose={() => setStriking(null)} />}
    </>
  );
}
