import { MultiSelect, Select, type ComboboxItem, type SelectProps } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { useOperation } from '../api/queries.ts';
import { useEmployer } from '../shell/workspace.tsx';

export interface Person {
  /** The record's id, for someone who was picked from the list. */
  id?: number;
  acaNumber: number;
  name: string;
}

const keyOf = ({ acaNumber }: Person): string => String(acaNumber);
const labelOf = ({ name, acaNumber }: Person): string => `${name} (${acaNumber})`;

/** Searches the employer's people by name, employee number, SSN or ACA number. */
function usePeople(chosen: readonly Person[]) {
  const [typed, setTyped] = useState('');
  const search = chosen.some((person) => labelOf(person) === typed) ? '' : typed;
  const found = useOperation(
    'employee.list',
    { employerId: useEmployer().id, search, limit: 20 },
    { keepPrevious: true },
  );
  const byKey = new Map<string | null, Person>(
    [...(found.data?.rows ?? []), ...chosen].map((person) => [keyOf(person), person]),
  );
  return {
    byKey,
    input: {
      searchable: true,
      // As the first field of a dialog, its list would hide the rest.
      openOnFocus: false,
      placeholder: 'Name or number',
      nothingFoundMessage: 'Nobody matches',
      data: [...byKey.values()].map((person): ComboboxItem => ({
        value: keyOf(person),
        label: labelOf(person),
      })),
      // The service has already filtered them.
      filter: (({ options }) => options) satisfies SelectProps['filter'],
      searchValue: typed,
      onSearchChange: setTyped,
    },
  };
}

interface Props<Value> extends Pick<
  SelectProps,
  'label' | 'aria-label' | 'description' | 'placeholder' | 'w'
> {
  error?: string | null;
  value: Value;
  onChange: (value: Value) => void;
}

export function PersonPicker({ value, onChange, ...shown }: Props<Person | null>): ReactElement {
  const { byKey, input } = usePeople(value ? [value] : []);
  return (
    <Select
      {...input}
      {...shown}
      clearable
      clearButtonProps={{ 'aria-label': 'Clear' }}
      value={value && keyOf(value)}
      onChange={(key) => onChange(byKey.get(key) ?? null)}
    />
  );
}

export function PeoplePicker({ value, onChange, ...shown }: Props<Person[]>): ReactElement {
  const { byKey, input } = usePeople(value);
  return (
    <MultiSelect
      {...input}
      {...shown}
      value={value.map(keyOf)}
      onChange={(keys) => onChange(keys.flatMap((key) => byKey.get(key) ?? []))}
    />
  );
}
