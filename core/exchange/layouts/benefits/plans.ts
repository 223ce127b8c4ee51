import { AFFORDABILITY_TESTS, isSamePlan } from '../../../model/facts/benefits.ts';
import { plans } from '../../../store/tables/benefits.ts';
import { savePlan } from '../../../workflow/benefits.ts';
import * as cell from '../../cells/cells.ts';
import { einColumn } from '../../cells/common-fields.ts';
import { column, requiredColumn } from '../../cells/fields.ts';
import { tableLayout } from '../../layout.ts';
import { forOneRow, onceEach } from '../../row-checks.ts';
import { isInScope } from '../../export-scope.ts';
import { offerTermColumns, PLAN_SYNONYMS, warnOfOverlap } from './columns.ts';

const safeHarbor = cell.choice('a safe harbor', AFFORDABILITY_TESTS, {
  'W-2': 'W2',
  '2F': 'W2',
  '2G': 'FPL',
  '2H': 'Rate',
});

export const plansLayout = tableLayout({
  name: 'plans',
  title: 'Plans',
  description: 'One row for each plan and plan year.',
  fields: {
    ein: einColumn,
    name: requiredColumn('Plan', cell.text, { synonyms: PLAN_SYNONYMS }),
    start: requiredColumn('Start Date', cell.date, {
      synonyms: ['Plan Year Start', 'Plan Start Date', 'Start'],
    }),
    end: column('End Date', cell.date, {
      synonyms: ['Plan Year End', 'Plan End Date', 'End'],
      note: 'The last day of the plan year',
    }),
    ...offerTermColumns,
    safeHarbor: column('Safe Harbor', safeHarbor, { note: 'Leave empty to use the best one' }),
  },
  recognizes: (has) =>
    (
      [
        'selfInsured',
        'minimumEssential',
        'minimumValue',
        'spouse',
        'dependents',
        'selfOnlyCost',
        'safeHarbor',
      ] as const
    ).some(has) ||
    (has('ein') && has('end')),
  begin(run) {
    const once = onceEach('plan and start date');
    return {
      row(row, source) {
        const ein = run.ein(row.ein);
        run.who = row.name;
        once(ein + row.start + row.name.toLowerCase(), source);
        const { record, outcome } = forOneRow(() => savePlan(run.changes, { ...row, ein }));
        const years = run.store.all(plans, { ein }).filter(({ name }) => isSamePlan(name, row.name));
        warnOfOverlap(
          run,
          { ...record, plan: row.name },
          years.map((year) => ({ ...year, plan: year.name })),
        );
        return outcome;
      },
    };
  },
  rows: (store, scope) => store.all(plans, { ein: scope.ein }).filter((plan) => isInScope(plan, scope)),
});
