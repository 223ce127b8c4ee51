import { Refusal } from '../../model/refusal.ts';
import { CARRIER_LAYOUTS } from '../carriers/layouts.ts';
import { FACT_LAYOUTS } from '../facts/index.ts';
import type { Layout, TableLayout } from '../layout.ts';
import { OUTBOUND_LAYOUTS } from '../outbound/layouts.ts';
import { coveredLayout } from './aca-file/covered.ts';
import { employersLayout } from './aca-file/employers.ts';
import { formsLayout } from './aca-file/forms.ts';
import { groupMembersLayout } from './aca-file/group-members.ts';
import { providersLayout } from './aca-file/providers.ts';
import { transmitterLayout } from './aca-file/transmitter.ts';
import { enrollmentsLayout } from './benefits/enrollments.ts';
import { offersLayout } from './benefits/offers.ts';
import { plansLayout } from './benefits/plans.ts';
import { wagesLayout } from './benefits/wages.ts';
import { hoursLayout } from './roster/hours.ts';
import { rosterLayout } from './roster/roster.ts';
import { codeMonthsLayout } from './shapes/code-months.ts';
import { codeSpansLayout } from './shapes/code-spans.ts';
import { familiesAcrossLayout } from './shapes/families-across.ts';
import { householdsLayout } from './shapes/households.ts';
import { LINE_TABLES } from './shapes/line-tables.ts';
import { adpHrLayout } from './vendors/adp/hr.ts';
import { adpNonEmployeeLayout } from './vendors/adp/non-employee.ts';
import { airLayout } from './vendors/air/layout.ts';
import { setSegDependentsLayout } from './vendors/setseg/dependents.ts';
import { setSegEmployeesLayout } from './vendors/setseg/employees.ts';

/** Each comes after those whose records it refers to. */
export const LAYOUTS: readonly Layout[] = [
  transmitterLayout,
  employersLayout,
  groupMembersLayout,
  providersLayout,
  formsLayout,
  householdsLayout,
  familiesAcrossLayout,
  codeSpansLayout,
  codeMonthsLayout,
  rosterLayout,
  hoursLayout,
  ...LINE_TABLES,
  coveredLayout,
  plansLayout,
  offersLayout,
  wagesLayout,
  enrollmentsLayout,
  setSegEmployeesLayout,
  setSegDependentsLayout,
  adpHrLayout,
  adpNonEmployeeLayout,
  airLayout,
  ...CARRIER_LAYOUTS,
  ...OUTBOUND_LAYOUTS,
  ...FACT_LAYOUTS,
];

export const TABLE_LAYOUTS: readonly TableLayout[] = LAYOUTS.filter((layout) => layout.kind === 'table');

export function layoutNamed(name: string): Layout {
  const layout = LAYOUTS.find((one) => one.name === name.toLowerCase());
  if (layout) return layout;
  throw new Refusal(
    `There is no layout called ${name}. Use one of ${LAYOUTS.map((one) => one.name).join(', ')}.`,
  );
}
