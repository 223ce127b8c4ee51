import { MultiSelect, NativeSelect } from '@mantine/core';
import type { ReactElement } from 'react';
import { STATUSES, type Status } from '../../core/model/aca-file/codes.ts';
import type { ExceptionCriteria } from '../../core/model/exceptions.ts';
import { monthName, MONTHS } from '../../core/model/values/months.ts';

type Period = Pick<ExceptionCriteria, 'month' | 'allMonths'>;

export function periodFrom(text: string | null): Period {
  return { month: MONTHS.find((month) => String(month) === text), allMonths: text === 'all' || undefined };
}

/** `value` is what `periodFrom` reads. */
export function PeriodField({
  value,
  onChange,
}: {
  value: string;
  onChange: (value: string) => void;
}): ReactElement {
  return (
    <NativeSelect
      label="Month"
      data={[
        { value: '', label: 'Months that have come' },
        { value: 'all', label: 'All twelve, as at filing' },
        ...MONTHS.map((month) => ({ value: String(month), label: monthName(month) })),
      ]}
      value={value}
      onChange={(event) => onChange(event.currentTarget.value)}
    />
  );
}

interface StatusProps {
  value: Status[];
  onChange: (statuses: Status[]) => void;
  withOmit?: boolean;
}

export function StatusField({ value, onChange, withOmit = false }: StatusProps): ReactElement {
  const offered = Object.entries(STATUSES).filter(([status]) => withOmit || status !== 'O');
  return (
    <MultiSelect
      label="Status"
      placeholder={value.length > 0 ? undefined : 'All but Omit'}
      miw={170}
      maw={340}
      data={offered.map(([status, label]) => ({ value: status, label }))}
      value={value}
      onChange={(chosen) => onChange(chosen as Status[])}
    />
  );
}
