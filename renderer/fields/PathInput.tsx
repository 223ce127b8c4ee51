import { TextInput, type TextInputProps } from '@mantine/core';
import type { ReactElement } from 'react';

interface Props extends Omit<TextInputProps, 'value' | 'onChange'> {
  kind: 'folder' | 'existing file' | 'new file';
  value: string;
  onChange: (path: string) => void;
}

/** A place on this computer. */
export function PathInput({ kind: _kind, onChange, ...input }: Props): ReactElement {
  return (
    <TextInput
      autoComplete="off"
      spellCheck={false}
      {...input}
      onChange={(event) => onChange(event.currentTarget.value)}
    />
  );
}
