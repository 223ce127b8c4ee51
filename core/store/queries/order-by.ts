import type { ListOrder } from '../../model/list-orders.ts';

/** Puts 9 before 10, and 0041 beside 41. Empty counts as missing. */
export const EMPLOYEE_NUMBER_ORDER = [
  "iif(employee_number = '', NULL, CAST(employee_number AS INTEGER))",
  'length(employee_number)',
  'employee_number',
];

/** Missing values come last either way, and people who tie are in the order of `name`. */
export function orderBy<Key extends string>(
  { by, descending }: ListOrder<Key>,
  terms: Record<Key | 'name', readonly string[]>,
): string {
  const direction = descending ? ' DESC' : '';
  // NULLS LAST would keep SQLite from reading the names off their index.
  if (by === 'name') return `ORDER BY ${terms.name.map((term) => term + direction).join(', ')}`;
  return `ORDER BY ${[...terms[by].map((term) => `${term}${direction} NULLS LAST`), ...terms.name].join(', ')}`;
}
