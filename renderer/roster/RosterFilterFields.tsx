import { MultiSelect, SimpleGrid } from '@mantine/core';
import type { ReactElement } from 'react';
import { keysOf } from '../../core/model/keys.ts';
import type { Ein } from '../../core/model/values/identifiers.ts';
import { CRITERION_LABELS, type RosterFilter } from '../../core/model/facts/roster-filter.ts';
import { EXPECTED_STATUSES, PAY_TYPES, ROSTER_STATUSES } from '../../core/model/facts/roster.ts';
import { useOperation } from '../api/queries.ts';

interface Props {
  /** Whose codes to offer; every employer's when absent. */
  ein?: Ein | undefined;
  value: RosterFilter;
  onChange: (filter: RosterFilter) => void;
  columns?: number;
}

function choices(meanings: Record<string, string>): { value: string; label: string }[] {
  return Object.entries(meanings).map(([value, label]) => ({ value, label }));
}

const FIXED_CHOICES = {
  fullPart: choices(EXPECTED_STATUSES),
  payTypes: choices(PAY_TYPES),
  statuses: choices(ROSTER_STATUSES),
};

export function RosterFilterFields({ ein, value, onChange, columns = 4 }: Props): ReactElement {
  const offered = { ...useOperation('roster.codes', { ein }).data, ...FIXED_CHOICES };
  return (
    <SimpleGrid cols={columns} spacing="sm" verticalSpacing="xs">
      {keysOf(CRITERION_LABELS).map((criterion) => (
        <MultiSelect
          key={criterion}
          label={CRITERION_LABELS[criterion]}
          placeholder={value[criterion]?.length ? undefined : 'All'}
          searchable
          limit={200}
          nothingFoundMessage="None on the roster"
          data={offered[criterion] ?? []}
          value={value[criterion] ?? []}
          onChange={(chosen) => onChange({ ...value, [criterion]: chosen })}
        />
      ))}
    </SimpleGrid>
  );
}
