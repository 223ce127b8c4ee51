import type { ChangeSet } from '../store/journal/change-set.ts';
import type { Row, Table, Values } from '../store/table.ts';

export interface Saved<T> {
  record: T;
  outcome: 'added' | 'changed' | 'unchanged';
}

/** Writes `values` over `known`, or adds them. */
export function saveRecord<T extends Row>(
  changes: ChangeSet,
  table: Table<T>,
  known: T | undefined,
  values: Values<T>,
): Saved<T> {
  if (!known) return { record: changes.insert(table, values), outcome: 'added' };
  const differed = changes.update(table, known.id, values);
  return { record: { ...known, ...values }, outcome: differed ? 'changed' : 'unchanged' };
}
