import { useState, type ChangeEvent } from 'react';
import { orBlank, type Parser } from '../../../core/model/values/parsed.ts';
import { Refusal } from '../../../core/model/refusal.ts';
import type { ResultOf } from '../../../service/operations/index.ts';

export type ListedConnection = ResultOf<'carrier.connections'>[number];

export interface Bound {
  value: string;
  autoComplete: 'off';
  onChange: (event: ChangeEvent<HTMLInputElement | HTMLSelectElement>) => void;
}

export function bound(value: string, set: (value: string) => void): Bound {
  return { value, autoComplete: 'off', onChange: ({ target }) => set(target.value) };
}

/** The text of a form with many boxes, and the props that tie a box to one of them. */
export function useDraft<Key extends string>(
  initial: Record<Key, string>,
): [Record<Key, string>, (key: Key) => Bound] {
  const [draft, setDraft] = useState(initial);
  return [draft, (key) => bound(draft[key], (value) => setDraft((last) => ({ ...last, [key]: value })))];
}

/** Reads one box when its form is submitted; `null` when it is empty. The refusal names the box. */
export function readBox<T>(label: string, text: string, parse: Parser<T>): T | null {
  const parsed = orBlank(parse, null)(text);
  if (!parsed.ok) throw new Refusal(`${label}: ${parsed.problem}`);
  return parsed.value;
}

export function textsOf<Key extends string>(
  keys: readonly Key[],
  text: (key: Key) => string | undefined,
): Record<Key, string> {
  return Object.fromEntries(keys.map((key) => [key, text(key) ?? ''])) as Record<Key, string>;
}

export function options(
  meanings: Readonly<Record<string, string>>,
  whenEmpty?: string,
): { value: string; label: string }[] {
  const listed = Object.entries(meanings).map(([value, label]) => ({ value, label }));
  return whenEmpty === undefined ? listed : [{ value: '', label: whenEmpty }, ...listed];
}
