import { Checkbox, Group, Stack } from '@mantine/core';
import { useState, type ReactElement, type ReactNode } from 'react';
import type { Status } from '../../core/model/aca-file/codes.ts';
import { parseDate } from '../../core/model/values/dates.ts';
import { parseEin, type Ein } from '../../core/model/values/identifiers.ts';
import { orBlank, type Parser } from '../../core/model/values/parsed.ts';
import { PERSON_ORDERS } from '../../core/model/aca-file/person-order.ts';
import { parseWeeks, REPORT_TYPES, SEQUENCES } from '../../core/model/outputs/report-choices.ts';
import type { RosterFilter } from '../../core/model/facts/roster-filter.ts';
import { parseTaxYear } from '../../core/model/tax-years.ts';
import type { InputOf } from '../../service/operations/index.ts';
import { periodFrom, PeriodField, StatusField } from '../exceptions/CriteriaFields.tsx';
import { Choose } from '../fields/Choose.tsx';
import { RowInput, RowMessages } from '../fields/row-messages.tsx';
import { useEntry } from '../fields/useEntry.ts';
import { RosterFilterFields } from '../roster/RosterFilterFields.tsx';
import { useEmployer, useWorkspace } from '../shell/workspace.tsx';

export type ReportRequest = InputOf<'report.view'>['request'];

/** A report's criteria as fields, and what they ask for: `null` while a box cannot be read. */
export interface Criteria {
  request: ReportRequest | null;
  fields: ReactNode;
}

interface Control<Value> {
  value: Value;
  field: ReactElement | null;
}

function useChoice<Value extends string>(
  label: string,
  choices: Record<Value, string>,
  initial: NoInfer<Value>,
): Control<Value> {
  const [value, setValue] = useState(initial);
  return {
    value,
    field: <Choose key={label} label={label} choices={choices} value={value} onChange={setValue} />,
  };
}

function useTick(label: string): Control<boolean> {
  const [value, setValue] = useState(false);
  const field = (
    <Checkbox
      key={label}
      label={label}
      mb={7}
      style={{ alignSelf: 'flex-end' }}
      checked={value}
      onChange={(event) => setValue(event.currentTarget.checked)}
    />
  );
  return { value, field };
}

function useBox<T>(
  label: string,
  parse: Parser<T>,
  placeholder: string,
): Control<T | undefined> & { ok: boolean } {
  const { parsed, input } = useEntry(orBlank(parse, undefined));
  return {
    ok: parsed.ok,
    value: parsed.ok ? parsed.value : undefined,
    field: <RowInput key={label} label={label} placeholder={placeholder} w={126} {...input} />,
  };
}

function useStatuses(withOmit: boolean): Control<Status[]> {
  const [value, setValue] = useState<Status[]>([]);
  return { value, field: <StatusField key="status" value={value} onChange={setValue} withOmit={withOmit} /> };
}

function useScope(): Control<{ taxYear: number; ein: Ein | undefined }> {
  const { taxYear, ein } = useEmployer();
  const { value, field } = useChoice('Employer', { one: 'This employer', all: 'All employers' }, 'one');
  const hasOthers = useWorkspace().overview.employers.some(
    (one) => one.taxYear === taxYear && one.ein !== ein,
  );
  return { value: { taxYear, ein: value === 'one' ? ein : undefined }, field: hasOthers ? field : null };
}

function row(...controls: Pick<Control<unknown>, 'field'>[]): ReactElement | null {
  const fields = controls.flatMap(({ field }) => field ?? []);
  if (fields.length === 0) return null;
  return (
    <RowMessages>
      <Group gap="sm" align="flex-start" pt="xs">
        {fields}
      </Group>
    </RowMessages>
  );
}

export function useEmployerCriteria(): Criteria {
  const { taxYear } = useEmployer();
  const type = useChoice('Report type', REPORT_TYPES, 'detail');
  const fromYear = useBox('From year', parseTaxYear, String(taxYear));
  const fromEin = useBox('From EIN', parseEin, 'First');
  const toYear = useBox('Through year', parseTaxYear, String(taxYear));
  const toEin = useBox('Through EIN', parseEin, 'Last');
  const boxes = [fromYear, fromEin, toYear, toEin];
  const request: ReportRequest = {
    name: 'employer',
    type: type.value,
    taxYear: fromYear.value ?? taxYear,
    fromEin: fromEin.value,
    toYear: toYear.value ?? (fromYear.value && Math.max(taxYear, fromYear.value)),
    toEin: toEin.value,
  };
  return { request: boxes.every(({ ok }) => ok) ? request : null, fields: row(type, ...boxes) };
}

export function useEmployeeCriteria(): Criteria {
  const scope = useScope();
  const type = useChoice('Report type', REPORT_TYPES, 'detail');
  const order = useChoice('Sort by', PERSON_ORDERS, 'name');
  const statuses = useStatuses(true);
  const ssn = useTick('Include SSN');
  return {
    request: {
      name: 'employee',
      ...scope.value,
      type: type.value,
      order: order.value,
      statuses: statuses.value,
      includeSsn: ssn.value,
    },
    fields: row(scope, type, order, statuses, ssn),
  };
}

export function useExceptionCriteria(): Criteria {
  const scope = useScope();
  const [period, setPeriod] = useState('');
  const order = useChoice('Sort by', PERSON_ORDERS, 'name');
  const statuses = useStatuses(false);
  const ssn = useTick('Include SSN');
  return {
    request: {
      name: 'exceptions',
      ...scope.value,
      ...periodFrom(period),
      order: order.value,
      statuses: statuses.value,
      includeSsn: ssn.value,
    },
    fields: row(
      scope,
      { field: <PeriodField key="month" value={period} onChange={setPeriod} /> },
      order,
      statuses,
      ssn,
    ),
  };
}

export function useMeasurementCriteria(): Criteria {
  const scope = useScope();
  const { taxYear, ein } = scope.value;
  const type = useChoice('Report type', REPORT_TYPES, 'detail');
  const order = useChoice('Sort by', SEQUENCES, 'name');
  const from = useBox('From check date', parseDate, `01/01/${taxYear}`);
  const through = useBox('Through check date', parseDate, `12/31/${taxYear}`);
  const weeks = useBox('Weeks in the period', parseWeeks, 'Days ÷ 7');
  const pageBreak = useChoice(
    'Page break',
    { none: 'None', location: 'On location', employee: 'By employee' },
    'none',
  );
  const ssn = useTick('Include SSN');
  const [filter, setFilter] = useState<RosterFilter>({});
  const request: ReportRequest = {
    name: 'measurement',
    ...scope.value,
    type: type.value,
    order: order.value,
    from: from.value,
    through: through.value,
    weeks: weeks.value,
    filter,
    breakOnLocation: pageBreak.value === 'location',
    breakByEmployee: pageBreak.value === 'employee',
    includeSsn: ssn.value,
  };
  const fields = (
    <Stack gap={6}>
      {row(scope, from, through, weeks, type, order, pageBreak, ssn)}
      <RosterFilterFields ein={ein} value={filter} onChange={setFilter} columns={8} />
    </Stack>
  );
  return { request: from.ok && through.ok && weeks.ok ? request : null, fields };
}

export function useScopeCriteria(name: 'ale' | 'ahead'): Criteria {
  const scope = useScope();
  return { request: { name, ...scope.value }, fields: row(scope) };
}

export function useSsnCriteria(name: 'totals' | 'exposure'): Criteria {
  const scope = useScope();
  const ssn = useTick('Include SSN');
  return { request: { name, ...scope.value, includeSsn: ssn.value }, fields: row(scope, ssn) };
}
