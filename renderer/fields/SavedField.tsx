import { Text, TextInput, type TextInputProps } from '@mantine/core';
import type { ReactElement } from 'react';
import type { Parser } from '../../core/model/values/parsed.ts';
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
export function SavedField<T>({
  text,
  parse,
  onSave,
  warning,
  description,
  ...input
}: SavedFieldProps<T>): ReactElement {
  const { draft, problem, type, finish, insist, discard } = useAutosave(input.label, parse, onSave);
  const doubt = warning && problem === null && (
    <Text span inherit c="var(--desk-warning)">
      {warning}
    </Text>
  );
  return (
    <TextInput
      autoComplete="off"
      spellCheck={false}
      {...input}
      value={draft ?? text}
      error={problem && `Not saved. ${problem}`}
      description={doubt || description}
      onChange={(event) => type(event.currentTarget.value)}
      onBlur={finish}
      onKeyDown={({ key }) => (key === 'Enter' ? insist() : key === 'Escape' && discard())}
    />
  );
}
