import { NativeSelect } from '@mantine/core';
import type { ReactElement } from 'react';

interface Props<Key extends string> {
  label: string;
  description?: string;
  /** Each value with its words. */
  choices: Record<Key, string>;
  value: Key;
  onChange: (value: Key) => void;
}

export function Choose<Key extends string>({ choices, onChange, ...select }: Props<Key>): ReactElement {
  return (
    <NativeSelect
      {...select}
      data={Object.entries<string>(choices).map(([value, label]) => ({ value, label }))}
      onChange={(event) => onChange(event.currentTarget.value as Key)}
    />
  );
}
