import { useEffect, useRef, useState } from 'react';
import type { ChangeSummary } from '../../core/model/changes.ts';
import type { Parser } from '../../core/model/parsed.ts';
import { Refusal } from '../../core/model/refusal.ts';
import { holdDraft } from '../api/saves.ts';
import { notifyError } from '../components/notices.tsx';

/** Pass `continues` on to the operation, so that one stretch of typing is one step to undo. */
export type SaveValue<T> = (value: T, continues: number | null) => Promise<{ summary: ChangeSummary }>;

interface Autosave {
  /** What was typed, until the stored value can take its place. */
  draft: string | null;
  problem: string | null;
  type: (text: string) => void;
  finish: () => void;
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
      report(error instanceof Refusal ? [error.message, ...error.details].join(' ') : String(error));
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
    setDraft(text);
    report(null);
  }

  async function finish(): Promise<void> {
    const finished = typing.current;
    // Leaving the field again retries a save that failed.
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

  const latest = useRef({ flush, finish });
  useEffect(() => {
    latest.current = { flush, finish };
  });
  useEffect(() => {
    const release = holdDraft(() => void latest.current.flush());
    return () => {
      release();
      isGone.current = true;
      void latest.current.finish();
    };
  }, []);

  return { draft, problem, type, finish: () => void finish() };
}
