export const PERSON_ORDERS = { name: 'Name', ssn: 'SSN', number: 'Employee number' } as const;
export type PersonOrder = keyof typeof PERSON_ORDERS;

/** Puts 9 before 10. */
export const compareCodes: (a: string, b: string) => number = new Intl.Collator('en-US', { numeric: true })
  .compare;

/** Reorders a list that is in name order. Ties keep that order, and what has no such number comes first. */
export function sortPeople<Item>(
  items: readonly Item[],
  order: PersonOrder,
  personOf: (item: Item) => { ssn: string | null; employeeNumber: string } | null,
): Item[] {
  if (order === 'name') return [...items];
  const keyOf = (item: Item): string => personOf(item)?.[order === 'ssn' ? 'ssn' : 'employeeNumber'] ?? '';
  return items.toSorted((a, b) => compareCodes(keyOf(a), keyOf(b)));
}
