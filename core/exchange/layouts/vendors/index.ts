import type { Layout } from '../../layout.ts';
import { adpHrLayout } from './adp/hr.ts';
import { adpNonEmployeeLayout } from './adp/non-employee.ts';
import { airLayout } from './air/layout.ts';
import { enrollmentsLayout } from './facts/enrollments.ts';
import { offersLayout } from './facts/offers.ts';
import { plansLayout } from './facts/plans.ts';
import { wagesLayout } from './facts/wages.ts';
import { setSegDependentsLayout } from './setseg/dependents.ts';
import { setSegEmployeesLayout } from './setseg/employees.ts';

export const VENDOR_LAYOUTS: readonly Layout[] = [
  plansLayout,
  offersLayout,
  wagesLayout,
  enrollmentsLayout,
  setSegEmployeesLayout,
  setSegDependentsLayout,
  adpHrLayout,
  adpNonEmployeeLayout,
  airLayout,
];
