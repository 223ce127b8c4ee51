import { useSyncExternalStore } from 'react';
import type { ChangeSummary } from '../../core/model/changes.ts';
import type { InputOf, OperationName, ResultOf } from '../../service/operations/index.ts';
import { call } from './client.ts';
import { refreshScreens, seenChange } from './queries.ts';

export type SaveState = 'idle' | 'saving' | 'saved' | 'failed';

/** Typing that has not been stored yet. */
interface Draft {
  flush(): void;
  /** It is not valid yet, or the service has refused it. */
  isUnstorable(): boolean;
}

/** Settles after the latest save, with whether it was stored. */
let queue = Promise.resolve(true);
let state: SaveState = 'idle';
let unfinished = 0;
let isClosing = false;
const listeners = new Set<() => void>();
const unsent = new Set<() => unknown>();
const drafts = new Set<Draft>();
const ownEdits = new Set<number>();

function setState(next: SaveState): void {
  state = next;
  for (const listener of listeners) listener();
}

/** Saves an edit. Saves go out in the order made; the promise settles once the screens show the result. */
export async function save<Name extends OperationName>(
  name: Name,
  input: InputOf<Name>,
): Promise<ResultOf<Name>> {
  const seen = seenChange();
  let sent: Promise<ResultOf<Name>> | undefined;
  const send = (): Promise<ResultOf<Name>> => {
    unsent.delete(send);
    return (sent ??= call(name, input, { keepalive: true, seenChange: seen }));
  };
  unsent.add(send);
  const saving = isClosing ? send() : queue.then(send);
  queue = saving.then(
    () => true,
    () => false,
  );
  unfinished += 1;
  setState('saving');
  let outcome: SaveState = 'failed';
  try {
    const result = await saving;
    outcome = 'saved';
    noteOwnEdit(result);
    return result;
  } finally {
    await refreshScreens();
    unfinished -= 1;
    if (unfinished === 0) setState(outcome);
  }
}

/** Remembers that this window made the change set in `result`, which lets Ctrl+Z undo it. */
export function noteOwnEdit(result: unknown): void {
  const id = (result as { summary?: ChangeSummary } | null)?.summary?.changeSetId;
  if (id) ownEdits.add(id);
}

export function isOwnEdit(changeSetId: number): boolean {
  return ownEdits.has(changeSetId);
}

/** Gives the function that withdraws the draft. */
export function holdDraft(draft: Draft): () => void {
  drafts.add(draft);
  return () => void drafts.delete(draft);
}

export function hasUnstorableDraft(): boolean {
  return [...drafts].some((draft) => draft.isUnstorable());
}

/** Settles once all that has been typed is stored. */
export async function allSaved(): Promise<void> {
  for (const draft of drafts) draft.flush();
  await queue;
}

/** The same, and says whether that worked. An earlier failure has been shown already, and does not count. */
export async function storeAll(): Promise<boolean> {
  for (const draft of drafts) draft.flush();
  return unfinished === 0 || queue;
}

addEventListener('pagehide', () => {
  isClosing = true;
  for (const send of unsent) send();
  for (const draft of drafts) draft.flush();
});

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

export function forgetFailedSave(): void {
  if (state === 'failed') setState('idle');
}

export function useSaveState(): SaveState {
  return useSyncExternalStore(subscribe, () => state);
}
