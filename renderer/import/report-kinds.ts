import type { ImportReport } from '../../core/model/imports.ts';
import { TABLE_KINDS } from '../../core/model/reading.ts';
import { W2_FILE } from './layout-groups.ts';

/** Answers about the plan would be stored over what these say. */
const OWN_PLANS = ['plans', 'plan-rules', 'categories', 'offers'];

/** "People on the payroll + Hours" */
export function titleOf({ kinds, columns, layoutTitle }: ImportReport): string {
  return columns.length > 0 && kinds.length > 0
    ? kinds.map((kind) => TABLE_KINDS[kind]).join(' + ')
    : layoutTitle;
}

/** Whether these are files to work codes out from. Those that bring their own codes or plans are only imported. */
export function leadToCodes(reports: readonly ImportReport[]): boolean {
  return (
    reports.some(({ kinds, layout }) => kinds.length > 0 || layout === W2_FILE) &&
    !reports.some(({ kinds, layout }) => kinds.includes('codes') || OWN_PLANS.includes(layout))
  );
}
