import { formatDate, parseDate, type CalendarDate } from '../../core/model/values/dates.ts';
import type { Ein } from '../../core/model/values/identifiers.ts';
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
