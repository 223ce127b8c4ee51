import { useEffect, useRef, useState } from 'react';
import type { ChangeSummary } from '../../core/model/changes.ts';
import type { Parser } from '../../core/model/values/parsed.ts';
import { Conflict, Refusal } from '../../core/model/refusal.ts';
import { detailsToShow } from '../../core/model/unusable-values.ts';
import { holdDraft } from '../api/saves.ts';
import { notifyError } from '../components/notices.tsx';

/** Pass `continues` on to the operation, so that one stretch of typing is one step to undo. */
export type SaveValue<T> = (value: T, continues: number | null) => Promise<{ summary: ChangeSummary }>;

interface Autosave {
  /** What was typed, until the stored value can take its place. */
  draft: string | null;
  problem: string | null;
  type: (text: string) => void;
  /** Leaves the field. A failed save is tried again, unless it would replace someone else's change. */
  finish: () => void;
  /** Enter: saves now, even over someone else's change that has been reported. */
  insist: () => void;
  /** Escape: goes back to the stored value. */
  discard: () => void;
}

const PAUSE_MS = 700;

interface Typing {
  text: string;
  send: () => Promise<void>;
  timer: ReturnType<typeof setTimeout>;
  sent?: Promise<void>;
}

/** Saves after a pause, on leaving the field or the screen, and as the window closes. Invalid text is never dropped unannounced. */
export function useAutosave<T>(label: string, parse: Parser<T>, onSave: SaveValue<T>): Autosave {
  const [draft, setDraft] = useState<string | null>(null);
  const [problem, setProblem] = useState<string | null>(null);
  const typing = useRef<Typing | null>(null);
  const changeSetId = useRef<number | null>(null);
  const unsavedBecause = useRef<string | null>(null);
  const isContested = useRef(false);
  const isGone = useRef(false);

  function report(cause: string | null): void {
    unsavedBecause.current = cause;
    setProblem(cause);
    if (cause !== null && isGone.current) notifyError(new Refusal(cause), `${label} was not saved`);
  }

  async function send(text: string): Promise<void> {
    const parsed = parse(text);
    if (!parsed.ok) return report(parsed.problem);
    try {
      changeSetId.current = (await onSave(parsed.value, changeSetId.current)).summary.changeSetId;
    } catch (error) {
      isContested.current = error instanceof Conflict;
      report(error instanceof Refusal ? [error.message, ...detailsToShow(error)].join(' ') : String(error));
    }
  }

  function flush(): Promise<void> | undefined {
    const current = typing.current;
    if (!current) return undefined;
    clearTimeout(current.timer);
    return (current.sent ??= current.send());
  }

  function type(text: string): void {
    clearTimeout(typing.current?.timer);
    typing.current = { text, send: () => send(text), timer: setTimeout(() => void flush(), PAUSE_MS) };
    isContested.current = false;
    setDraft(text);
    report(null);
  }

  async function finish(): Promise<void> {
    const finished = typing.current;
    if (isContested.current) return report(unsavedBecause.current);
    if (finished && unsavedBecause.current !== null) {
      finished.sent = undefined;
      report(null);
    }
    await flush();
    if (typing.current !== finished || unsavedBecause.current !== null) return;
    typing.current = null;
    changeSetId.current = null;
    // A moment later, so that the freshly read value has been drawn.
    setTimeout(() => typing.current === null && setDraft(null), 50);
  }

  function insist(): void {
    isContested.current = false;
    void finish();
  }

  function discard(): void {
    if (!isUnstorable()) return;
    clearTimeout(typing.current?.timer);
    typing.current = null;
    isContested.current = false;
    setDraft(null);
    report(null);
  }

  function isUnstorable(): boolean {
    return typing.current !== null && (unsavedBecause.current !== null || !parse(typing.current.text).ok);
  }

  const latest = useRef({ flush, finish, isUnstorable });
  useEffect(() => {
    latest.current = { flush, finish, isUnstorable };
  });
  useEffect(() => {
    const release = holdDraft({
      flush: () => void latest.current.flush(),
      isUnstorable: () => latest.current.isUnstorable(),
    });
    return () => {
      release();
      isGone.current = true;
      void latest.current.finish();
    };
  }, []);

  return { draft, problem, type, insist, discard, finish: () => void finish() };
}
