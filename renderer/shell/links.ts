import type { Exception, Place } from '../../core/model/exceptions.ts';
import { MONTHS, type Month } from '../../core/model/months.ts';

/** The screen on which something is fixed, opened at the right field or cell. */
export function linkTo({
  employeeId,
  field,
  months,
  coveredId,
}: Place & Pick<Exception, 'employeeId'>): string {
  const parts = { field, month: months?.[0], covered: coveredId };
  const search = new URLSearchParams(
    Object.entries(parts).flatMap(([key, value]) => (value === undefined ? [] : [[key, String(value)]])),
  ).toString();
  const screen =
    employeeId !== null ? `/employees/${employeeId}` : field === 'providers' ? '/providers' : '/employer';
  return search === '' ? screen : `${screen}?${search}`;
}

export interface LinkedPlace {
  field: string | null;
  month: Month | null;
  coveredId: number | null;
}

export function readPlace(search: string): LinkedPlace {
  const parts = new URLSearchParams(search);
  return {
    field: parts.get('field'),
    month: MONTHS.find((month) => String(month) === parts.get('month')) ?? null,
    coveredId: Number(parts.get('covered')) || null,
  };
}
