export interface ListOrder<Key extends string> {
  by: Key;
  descending: boolean;
}

export const BY_NAME: ListOrder<'name'> = { by: 'name', descending: false };

export const EMPLOYEE_SORT_KEYS = ['name', 'employeeNumber', 'acaNumber', 'status'] as const;
export type EmployeeSortKey = (typeof EMPLOYEE_SORT_KEYS)[number];

export const ROSTER_SORT_KEYS = [
  'name',
  'employeeNumber',
  'hireDate',
  'terminationDate',
  'location',
] as const;
export type RosterSortKey = (typeof ROSTER_SORT_KEYS)[number];
