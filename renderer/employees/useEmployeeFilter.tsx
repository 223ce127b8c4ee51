import { useSessionStorage } from '@mantine/hooks';
import type { ReactElement } from 'react';
import { STATUSES, type Status } from '../../core/model/aca-file/codes.ts';
import { keysOf } from '../../core/model/keys.ts';
import { ChoiceSelect } from '../fields/SavedChoice.tsx';
import { SearchInput } from '../fields/SearchInput.tsx';
import { useVisitState } from '../shell/visits.ts';
import { useEmployer } from '../shell/workspace.tsx';

export interface EmployeeFilter {
  employerId: number;
  search: string;
  statuses: Status[];
}

const ALL_STATUSES = keysOf(STATUSES);
const EVERYONE = ALL_STATUSES.join('');

const STATUS_CHOICES = [
  { value: EVERYONE, label: 'Every status' },
  { value: EVERYONE.replace('O', ''), label: 'All but Omit' },
  ...ALL_STATUSES.map((status) => ({ value: status, label: STATUSES[status] })),
];

/** The search box and status filter. The status is remembered while the window is open; a search only on going back. */
export function useEmployeeFilter(): {
  filter: EmployeeFilter;
  renderControls: (onEnter?: () => void) => ReactElement;
} {
  const [search, setSearch] = useVisitState('search', '');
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
  const renderControls = (onEnter?: () => void): ReactElement => (
    <>
      <SearchInput
        aria-label="Search employees"
        autoFocus
        value={search}
        onChange={setSearch}
        onKeyDown={(event) => event.key === 'Enter' && onEnter?.()}
      />
      <ChoiceSelect aria-label="Show status" value={letters} choices={STATUS_CHOICES} onChoose={setLetters} />
    </>
  );
  return { filter, renderControls };
}
