import { useRef, useState } from 'react';
import type { Progress } from '../../core/model/progress.ts';
import type { InputOf, OperationName, ResultOf } from '../../service/operations/index.ts';
import { call } from './client.ts';
import { desktop } from './desktop.ts';
import { refreshScreens } from './queries.ts';
import { allSaved } from './saves.ts';

export interface TaskState {
  isRunning: boolean;
  progress: Progress | null;
  error: Error | null;
  cancel: () => void;
}

export interface Task<Name extends OperationName> extends TaskState {
  result: ResultOf<Name> | null;
  /** Gives `null` when it failed, which `error` then explains, or was cancelled. A new run cancels the last. */
  run: (input: InputOf<Name>) => Promise<ResultOf<Name> | null>;
  reset: () => void;
}

const AT_REST = { isRunning: false, progress: null, error: null, result: null };

const running = new Map<AbortController, Progress | null>();

/** The taskbar follows the oldest task that is still running. */
function showWork(): void {
  const [oldest] = running.values();
  if (oldest === undefined) desktop?.showWork(null);
  else desktop?.showWork(oldest?.total ? Math.min(oldest.done / oldest.total, 1) : 'unknown');
}

export function isAnyTaskRunning(): boolean {
  return running.size > 0;
}

export function cancelAllTasks(): void {
  for (const controller of running.keys()) controller.abort();
}

/** An operation that the clerk starts with a button. Show its progress and errors with `TaskStatus`. */
export function useTask<Name extends OperationName>(name: Name): Task<Name> {
  const [state, setState] = useState<Omit<Task<Name>, 'run' | 'cancel' | 'reset'>>(AT_REST);
  const current = useRef<AbortController | null>(null);

  async function run(input: InputOf<Name>): Promise<ResultOf<Name> | null> {
    current.current?.abort();
    const controller = new AbortController();
    current.current = controller;
    setState((last) => ({ ...last, isRunning: true, error: null }));
    let outcome: Pick<Task<Name>, 'result' | 'error'>;
    function onProgress(progress: Progress | null): void {
      setState((last) => ({ ...last, progress }));
      running.set(controller, progress);
      showWork();
    }
    try {
      onProgress(null);
      await allSaved();
      outcome = { result: await call(name, input, { signal: controller.signal, onProgress }), error: null };
    } catch (error) {
      outcome = { result: null, error: controller.signal.aborted ? null : (error as Error) };
    }
    running.delete(controller);
    showWork();
    if (!('dryRun' in input && input.dryRun)) await refreshScreens();
    if (current.current === controller) setState({ ...AT_REST, ...outcome });
    return outcome.result;
  }

  function cancel(): void {
    current.current?.abort();
  }

  function reset(): void {
    cancel();
    current.current = null;
    setState(AT_REST);
  }

  return { ...state, run, cancel, reset };
}
