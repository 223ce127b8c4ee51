import { Button, Group, Text } from '@mantine/core';
import { notifications, type NotificationData } from '@mantine/notifications';
import type { ChangeSummary } from '../../core/model/changes.ts';
import { Refusal } from '../../core/model/refusal.ts';
import { detailsToShow } from '../../core/model/unusable-values.ts';
import { call } from '../api/client.ts';
import { allSaved, isOwnEdit, save } from '../api/saves.ts';
import { Counts } from './ChangeTable.tsx';

const closeButtonProps = { 'aria-label': 'Dismiss' };

let latestNews: string | undefined;

/** Good news replaces the last, whose Undo would be out of date. */
function showNews(news: NotificationData): void {
  if (latestNews !== undefined) notifications.hide(latestNews);
  latestNews = notifications.show({ ...news, closeButtonProps });
}

export function notify(message: string): void {
  showNews({ message });
}

/** Stays until it is dismissed. */
export function notifyError(error: unknown, title = 'That was not saved'): void {
  const lines =
    error instanceof Refusal ? [error.message, ...detailsToShow(error).slice(0, 3)] : [String(error)];
  notifications.show({ color: 'red', title, message: lines.join(' '), autoClose: false, closeButtonProps });
}

/** Undoes one change set, provided that it is still the latest. */
async function undoChange(expectedId: number): Promise<void> {
  try {
    notify(`Undone: ${(await save('history.undo', { expectedId })).title}`);
  } catch (error) {
    notifyError(error, 'That was not undone');
  }
}

let undoing: Promise<void> = Promise.resolve();

/** Ctrl+Z. It stops at anything that was not an edit in this window, such as an import or a roll. */
export function undoLastEdit(): Promise<void> {
  undoing = undoing
    .then(async () => {
      await allSaved();
      const { nextToUndo } = await call('history.list', { limit: 1 });
      if (nextToUndo && isOwnEdit(nextToUndo.id)) return undoChange(nextToUndo.id);
      notify(
        nextToUndo
          ? `Next to undo is “${nextToUndo.title}”. Undo it in History.`
          : 'There is nothing to undo.',
      );
    })
    .catch((error: unknown) => notifyError(error, 'That was not undone'));
  return undoing;
}

/** Says what a change set did, and offers to undo it. */
export function notifyApplied({ title, counts, changeSetId }: ChangeSummary): void {
  if (changeSetId === null) return notify('Nothing needed changing.');
  showNews({
    color: 'green',
    title,
    autoClose: 10_000,
    message: (
      <Group justify="space-between" wrap="nowrap">
        <Text size="sm">
          <Counts counts={counts} />
        </Text>
        <Button size="compact-sm" variant="default" flex="none" onClick={() => void undoChange(changeSetId)}>
          Undo
        </Button>
      </Group>
    ),
  });
}
