import type { TextInputProps } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Parser } from '../../core/model/values/parsed.ts';
import { RowInput } from './row-messages.tsx';
import { useAutosave, type SaveValue } from './useAutosave.ts';

export interface SavedFieldProps<T> extends Omit<TextInputProps, 'value' | 'onChange' | 'label'> {
  label: string;
  /** The stored value, formatted. */
  text: string;
  parse: Parser<T>;
  onSave: SaveValue<T>;
  /** Shown under a value that is stored but doubtful. */
  warning?: string | undefined;
}

/** A text box that saves itself. Give it, or a parent, a `key` for the record that it edits. */
export function SavedField<T>({ text, parse, onSave, ...input }: SavedFieldProps<T>): ReactElement {
  const { draft, problem, type, finish, insist, discard } = useAutosave(input.label, parse, onSave);
  return (
    <RowInput
      autoComplete="off"
      spellCheck={false}
      {...input}
      value={draft ?? text}
      error={problem && `Not saved. ${problem}`}
      onChange={(event) => type(event.currentTarget.value)}
      onBlur={finish}
      onKeyDown={({ key }) => (key === 'Enter' ? insist() : key === 'Escape' && discard())}
    />
  );
}
