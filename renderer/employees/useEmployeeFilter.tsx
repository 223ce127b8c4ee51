import { TextInput } from '@mantine/core';
import { useSessionStorage } from '@mantine/hooks';
import { IconSearch } from '@tabler/icons-react';
import { useState, type ReactElement } from 'react';
import { STATUSES, type Status } from '../../core/model/aca-file/codes.ts';
import { ChoiceSelect } from '../fields/SavedChoice.tsx';
import { useEmployer } from '../shell/workspace.tsx';

export interface EmployeeFilter {
  employerId: number;
  search: string;
  statuses: Status[];
}

const ALL_STATUSES = Object.keys(STATUSES) as Status[];
const EVERYONE = ALL_STATUSES.join('');

const STATUS_CHOICES = [
  { value: EVERYONE, label: 'Every status' },
  { value: EVERYONE.replace('O', ''), label: 'All but Omit' },
  ...ALL_STATUSES.map((status) => ({ value: status, label: STATUSES[status] })),
];

/** The search box and status filter. The status is remembered while the window is open; a search, which may be an SSN, is not. */
export function useEmployeeFilter(onEnter?: (filter: EmployeeFilter) => void): {
  filter: EmployeeFilter;
  controls: ReactElement;
} {
  const [search, setSearch] = useState('');
  const [letters, setLetters] = useSessionStorage({
    key: 'employee-statuses',
    defaultValue: EVERYONE,
    getInitialValueInEffect: false,
  });
  const filter = {
    employerId: useEmployer().id,
    search,
    statuses: ALL_STATUSES.filter((status) => letters.includes(status)),
  };
  const controls = (
    <>
      <TextInput
        type="search"
        aria-label="Search employees"
        placeholder="Name, employee number or SSN"
        leftSection={<IconSearch size={15} />}
        w={280}
        autoFocus
        autoComplete="off"
        maxLength={200}
        value={search}
        onChange={(event) => setSearch(event.currentTarget.value)}
        onKeyDown={(event) => event.key === 'Enter' && onEnter?.(filter)}
      />
      <ChoiceSelect aria-label="Show status" value={letters} choices={STATUS_CHOICES} onChoose={setLetters} />
    </>
  );
  return { filter, controls };
}
