import { TextInput, type TextInputProps } from '@mantine/core';
import { IconSearch } from '@tabler/icons-react';
import type { ReactElement } from 'react';

interface Props extends Omit<TextInputProps, 'onChange'> {
  'aria-label': string;
  value: string;
  onChange: (search: string) => void;
}

/** The search box above a list of people. */
export function SearchInput({ onChange, ...input }: Props): ReactElement {
  return (
    <TextInput
      type="search"
      placeholder="Name, employee number or SSN"
      leftSection={<IconSearch size={15} aria-hidden />}
      w={280}
      maxLength={100}
      autoComplete="off"
      spellCheck={false}
      {...input}
      onChange={(event) => onChange(event.currentTarget.value)}
    />
  );
}
