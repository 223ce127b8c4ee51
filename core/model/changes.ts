import { formatCount } from './values/text.ts';

/** One value, old beside new, as text for the clerk. SSNs are masked. */
export interface FieldChange {
  field: string;
  before: string;
  after: string;
}

export interface RowChange {
  /** Such as "Employee". */
  kind: string;
  subject: string;
  action: 'added' | 'changed' | 'removed';
  employeeId: number | null;
  fields: FieldChange[];
}

export interface ChangeCounts {
  kind: string;
  added: number;
  changed: number;
  removed: number;
}

export const CHANGE_PAGE_SIZE = 100;

/** What a change set did, or in a dry run would do. */
export interface ChangeSummary {
  /** `null` for a dry run, and when nothing changed. */
  changeSetId: number | null;
  title: string;
  dryRun: boolean;
  counts: ChangeCounts[];
  totalRows: number;
  /** One page of the rows. */
  rows: RowChange[];
}

export interface HistoryEntry {
  id: number;
  /** An ISO instant. */
  at: string;
  /** The operating-system user. */
  user: string;
  title: string;
  /** False for a record of something that went out, such as a filing. */
  undoable: boolean;
  undone: { at: string; user: string } | null;
  rowCount: number;
}

/** "Employee: 2 added, 1 changed" */
export function formatCounts(counts: ChangeCounts): string {
  const parts = (['added', 'changed', 'removed'] as const)
    .filter((action) => counts[action] > 0)
    .map((action) => `${formatCount(counts[action])} ${action}`);
  return `${counts.kind}: ${parts.join(', ')}`;
}
