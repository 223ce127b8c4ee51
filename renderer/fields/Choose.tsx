import { NativeSelect } from '@mantine/core';
import type { ReactElement } from 'react';

interface Props<Key extends string> {
  label: string;
  description?: string;
  /** Each value with its words. */
  choices: Partial<Record<Key, string>>;
  value: Key;
  onChange: (value: Key) => void;
}

export function Choose<Key extends string>({ choices, onChange, ...select }: Props<Key>): ReactElement {
  return (
    <NativeSelect
      {...select}
      data={Object.entries(choices).map(([value, label]) => ({ value, label: String(label) }))}
      onChange={(event) => onChange(event.currentTarget.value as Key)}
    />
  );
}
