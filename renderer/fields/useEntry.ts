import { useState, type ChangeEvent } from 'react';
import type { Parsed, Parser } from '../../core/model/values/parsed.ts';

export interface Entry<T> {
  parsed: Parsed<T>;
  /** Shows the problem, if there is one. Call it when the form is submitted. */
  check: () => Parsed<T>;
  clear: () => void;
  /** Spread into a `TextInput` or a `NativeSelect`. */
  input: {
    value: string;
    error: string | null;
    autoComplete: 'off';
    onChange: (event: ChangeEvent<HTMLInputElement | HTMLSelectElement>) => void;
    onBlur: () => void;
  };
}

export const LEFT_EMPTY = 'This cannot be left empty.';

/** A message that appears while the mouse is down would move the button from under it, and lose the click. */
function afterClick(action: () => void): void {
  if (document.querySelector(':active'))
    addEventListener('pointerup', () => setTimeout(action), { once: true });
  else action();
}

/** A text box of a form that is submitted as a whole. It explains itself in place once it has been left. */
export function useEntry<T>(parse: Parser<T>, initial = ''): Entry<T> {
  const [text, setText] = useState(initial);
  const [isChecked, setChecked] = useState(false);
  const parsed = parse(text);
  return {
    parsed,
    check() {
      setChecked(true);
      return parsed;
    },
    clear() {
      setText('');
      setChecked(false);
    },
    input: {
      value: text,
      error: isChecked && !parsed.ok ? (text.trim() === '' ? LEFT_EMPTY : parsed.problem) : null,
      autoComplete: 'off',
      onChange: (event) => setText(event.currentTarget.value),
      onBlur: () => text !== '' && afterClick(() => setChecked(true)),
    },
  };
}

/** The values of several entries; or `null`, with each problem shown in place. */
export function checkEntries<Values extends object>(entries: {
  [Key in keyof Values]: Entry<Values[Key]>;
}): Values | null {
  const checked = Object.entries<Entry<unknown>>(entries).map(
    ([key, entry]) => [key, entry.check()] as const,
  );
  const values = checked.flatMap(([key, parsed]) => (parsed.ok ? [[key, parsed.value]] : []));
  return values.length === checked.length ? (Object.fromEntries(values) as Values) : null;
}
