import { Anchor, Badge, Button, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { HistoryEntry } from '../../core/model/changes.ts';
import { formatInstant } from '../../core/model/values/dates.ts';
import { formatCount } from '../../core/model/values/text.ts';
import { call } from '../api/client.ts';
import { startAfresh } from '../api/connection.ts';
import { usePages } from '../api/pages.ts';
import { useOperation } from '../api/queries.ts';
import { useTask } from '../api/tasks.ts';
import { PagedChanges } from '../components/ChangeTable.tsx';
import { Dialog } from '../components/Dialog.tsx';
import { EmptyState } from '../components/EmptyState.tsx';
import { FormDialog } from '../components/FormDialog.tsx';
import { Loaded } from '../components/Loaded.tsx';
import { notify, notifyError } from '../components/notices.tsx';
import { PagedTable } from '../components/PagedTable.tsx';
import { Screen } from '../components/Screen.tsx';
import { TaskStatus } from '../components/TaskStatus.tsx';

function ChangesOf({ entry, isUndo }: { entry: HistoryEntry; isUndo?: boolean }): ReactElement {
  const [offset, setOffset] = useState(0);
  const changes = useOperation('history.changes', { changeSetId: entry.id, offset }, { keepPrevious: true });
  return (
    <Loaded query={changes}>
      {(summary) => <PagedChanges summary={summary} isUndo={isUndo} offset={offset} onOffset={setOffset} />}
    </Loaded>
  );
}

function State({ entry, isNext }: { entry: HistoryEntry; isNext: boolean }): ReactElement | null {
  if (isNext) return <Badge>Next to undo</Badge>;
  if (!entry.undoable)
    return (
      <Badge color="gray" title="Undo passes over it">
        On record
      </Badge>
    );
  return (
    entry.undone && (
      <Text size="sm" c="dimmed" truncate>
        Undone {formatInstant(entry.undone.at)} by {entry.undone.user}
      </Text>
    )
  );
}

function UndoDialog({ entry, onClose }: { entry: HistoryEntry; onClose: () => void }): ReactElement {
  const task = useTask('history.undo');
  async function undo(): Promise<void> {
    const undone = await task.run({ expectedId: entry.id });
    if (!undone) return;
    notify(`Undone: ${undone.title}`);
    onClose();
  }
  function cancel(): void {
    // A short undo cannot be stopped, and must still be announced.
    if (task.progress) task.cancel();
    onClose();
  }
  return (
    <FormDialog title={`Undo: ${entry.title}`} submitLabel="Undo" size={980} onClose={cancel} onSubmit={undo}>
      <Text size="sm">
        These changes are reversed: what was added is removed, and what was removed comes back. An undo cannot
        itself be undone.
      </Text>
      <ChangesOf entry={entry} isUndo />
      <TaskStatus task={task} withCancel={false} />
    </FormDialog>
  );
}

function ReverseRestore(): ReactElement {
  const [isBusy, setBusy] = useState(false);
  async function reverse(): Promise<void> {
    setBusy(true);
    try {
      await call('safety.reverseRestore', {});
      startAfresh('home');
    } catch (error) {
      notifyError(error, 'The restore was not reversed');
      setBusy(false);
    }
  }
  return (
    <Button variant="default" loading={isBusy} onClick={() => void reverse()}>
      Reverse the restore
    </Button>
  );
}

export function HistoryScreen(): ReactElement {
  const pages = usePages('history.list', {});
  const { nextToUndo, canReverseRestore } = useOperation('history.list', { limit: 1 }).data ?? {};
  const [shown, setShown] = useState<HistoryEntry | null>(null);
  const [undoing, setUndoing] = useState<HistoryEntry | null>(null);

  const title = (entry: HistoryEntry): ReactElement | string =>
    entry.undoable ? (
      <Anchor
        component="button"
        size="sm"
        c={entry.undone ? 'dimmed' : undefined}
        td={entry.undone ? 'line-through' : undefined}
        onClick={() => setShown(entry)}
      >
        {entry.title}
      </Anchor>
    ) : (
      entry.title
    );
  return (
    <Screen
      title="History"
      description="Every change, for all employers and years. Undo goes back one at a time, newest first. What was filed or furnished stays on record."
      fill
      actions={
        <>
          {canReverseRestore && <ReverseRestore />}
          <Button disabled={!nextToUndo} onClick={() => setUndoing(nextToUndo ?? null)}>
            Undo the latest…
          </Button>
        </>
      }
    >
      <PagedTable
        label="History"
        {...pages}
        onOpen={(entry) => entry.undoable && setShown(entry)}
        empty={
          pages.isLoaded && (
            <EmptyState title="Nothing has been changed yet">
              Each edit, import and roll will be listed here.
            </EmptyState>
          )
        }
        columns={[
          { heading: 'When', width: '160px', cell: ({ at }) => formatInstant(at) },
          { heading: 'Who', width: '110px', cell: ({ user }) => user },
          { heading: 'What', width: '1fr', cell: title },
          {
            heading: 'Records',
            width: '80px',
            cell: ({ undoable, rowCount }) => undoable && formatCount(rowCount),
          },
          {
            heading: 'Status',
            width: '280px',
            cell: (entry) => <State entry={entry} isNext={entry.id === nextToUndo?.id} />,
          },
        ]}
      />
      {shown && (
        <Dialog size={980} title={shown.title} onClose={() => setShown(null)}>
          <ChangesOf entry={shown} />
        </Dialog>
      )}
      {undoing && <UndoDialog entry={undoing} onClose={() => setUndoing(null)} />}
    </Screen>
  );
}
