import type { ReactElement, ReactNode } from 'react';
import { formatDate, parseDate, type CalendarDate } from '../../core/model/values/dates.ts';
import type { Ein } from '../../core/model/values/identifiers.ts';
import { PagedTable, type TableColumn } from '../components/PagedTable.tsx';
import { useEntry, type Entry } from '../fields/useEntry.ts';
import { useEmployer, useWorkspace } from '../shell/workspace.tsx';

export function useScope(): { ein: Ein; taxYear: number } {
  const { ein, taxYear } = useEmployer();
  return { ein, taxYear };
}

/** A date that starts as today. */
export function useDay(): Entry<CalendarDate> {
  return useEntry(parseDate, formatDate(useWorkspace().overview.today));
}

interface ListProps<Row> {
  label: string;
  columns: readonly TableColumn<Row>[];
  rows: readonly Row[];
  empty: ReactNode;
}

export function List<Row>({ rows, ...table }: ListProps<Row>): ReactElement {
  return <PagedTable {...table} rowCount={rows.length} rowAt={(index) => rows[index]} />;
}
