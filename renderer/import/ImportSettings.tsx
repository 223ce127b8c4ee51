import { Group, NativeSelect } from '@mantine/core';
import type { ReactElement } from 'react';
import { employerLabel } from '../../core/model/aca-file/employer.ts';
import { DATE_ORDERS, type DateOrder } from '../../core/model/imports.ts';
import { TAX_YEARS } from '../../core/model/tax-years.ts';
import { SourceSelect } from '../carriers/SourceSelect.tsx';
import { DateOption } from '../fields/dates.tsx';
import { useWorkspace } from '../shell/workspace.tsx';

/** In place of an EIN: the files are for an employer that is not on file yet. */
export const NEW_EMPLOYER = 'new';

export interface Settings {
  defaultEin?: string | undefined;
  taxYear?: number | undefined;
  dateOrder?: DateOrder | undefined;
  source?: string | undefined;
  asOf?: string | undefined;
  sort?: 'name' | 'ssn';
}

const NONE = { value: '', label: 'Not chosen' };
const DATE_CHOICES = [
  { value: '', label: 'Month first, unless in doubt' },
  { value: 'month-first', label: 'Month first: 12/31/2026' },
  { value: 'day-first', label: 'Day first: 31/12/2026' },
];

interface Props {
  settings: Settings;
  /** Whether any file is from a carrier or another system, to which alone the last two apply. */
  hasOutsideFile: boolean;
  /** Off while the year is asked for with a new employer. */
  withYear: boolean;
  onChange: (changed: Settings) => void;
}

export function ImportSettings({ settings, hasOutsideFile, withYear, onChange }: Props): ReactElement {
  const { employers } = useWorkspace().overview;
  const labels = new Map(employers.map((employer) => [employer.ein, employerLabel(employer)]));
  return (
    <Group gap="sm" align="flex-start" mt={6} px="xs">
      {labels.size > 0 && (
        <NativeSelect
          size="xs"
          maw={300}
          label="Employer, for rows with no EIN"
          value={settings.defaultEin ?? ''}
          data={[...labels, [NEW_EMPLOYER, 'A new employer'] as const].map(([value, label]) => ({
            value,
            label,
          }))}
          onChange={({ target }) => onChange({ defaultEin: target.value })}
        />
      )}
      {withYear && (
        <NativeSelect
          size="xs"
          label="Year, for rows with none"
          value={String(settings.taxYear ?? '')}
          data={[NONE, ...TAX_YEARS.map(({ year }) => String(year))]}
          onChange={({ target }) => onChange({ taxYear: Number(target.value) || undefined })}
        />
      )}
      <NativeSelect
        size="xs"
        label="Dates"
        value={settings.dateOrder ?? ''}
        data={DATE_CHOICES}
        onChange={({ target }) =>
          onChange({ dateOrder: DATE_ORDERS.find((order) => order === target.value) })
        }
      />
      {(hasOutsideFile || settings.source || settings.asOf) && (
        <>
          <SourceSelect size="xs" value={settings.source} onChange={(source) => onChange({ source })} />
          <DateOption size="xs" w={150} label="Roster received on" onChange={(asOf) => onChange({ asOf })} />
        </>
      )}
    </Group>
  );
}
