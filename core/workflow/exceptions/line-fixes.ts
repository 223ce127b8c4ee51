import { isForeign, parseUsZip } from '../../model/values/address.ts';
import type { OfferCode } from '../../model/aca-file/codes.ts';
import { editMonths, type Employee, type MonthLines } from '../../model/aca-file/employee.ts';
import { mapMonths, type Month } from '../../model/values/months.ts';
import { isOffPayroll } from '../../rules/checks/employment-rules.ts';
import { employers } from '../../store/tables/aca-file.ts';
import { updateEmployee } from '../households.ts';
import { employeeOf, type Fix, type FixTarget } from './fix.ts';
import { periodsOnRoster } from './work-list.ts';

type Edit = Partial<MonthLines> | undefined;

/** Edits the months that the exception names. */
function editLines(
  target: FixTarget,
  editFor: (employee: Employee, month: Month, lines: MonthLines) => Edit,
): void {
  const employee = employeeOf(target);
  const months = editMonths(employee.months, 'typed', (month, lines) =>
    target.exception.months?.includes(month) ? editFor(employee, month, lines) : undefined,
  );
  updateEmployee(target.changes, employee, { months });
}

function setting(lines: Partial<MonthLines>): Pick<Fix, 'asks' | 'apply'> {
  return { asks: [], apply: (target) => editLines(target, () => lines) };
}

function asking(...asks: (keyof MonthLines)[]): Pick<Fix, 'asks' | 'apply'> {
  return { asks, apply: (target) => editLines(target, () => target.values) };
}

const NOT_EMPLOYED = { offer: '1H', amount: null, safeHarbor: '2A', zip: null } as const;
const PRICED_AT_HOME: readonly (OfferCode | null)[] = ['1L', '1M', '1N', '1T'];
const NO_CODE = ['line-14-empty', 'line-14-missing'];
const WRONG_SAFE_HARBOR = [
  'safe-harbor-with-1a',
  'safe-harbor-without-offer',
  'safe-harbor-without-dependents',
  'safe-harbor-in-no-month',
];

/** Fixes to the twelve months of lines 14 to 17, and of Part III. */
export const LINE_FIXES: readonly Fix[] = [
  {
    id: 'set-codes',
    label: 'Enter codes',
    rules: [...NO_CODE, 'enrolled-without-offer', 'code-1g-part-year'],
    ...asking('offer', 'amount', 'safeHarbor'),
  },
  {
    id: 'not-employed',
    label: 'Enter 1H with 2A (not employed)',
    rules: [...NO_CODE, 'offer-while-not-employed', 'coded-while-off-payroll'],
    ...setting(NOT_EMPLOYED),
  },
  {
    id: 'not-on-roster',
    label: 'Enter 1H with 2A only where the roster shows no employment',
    rules: NO_CODE,
    asks: [],
    apply(target) {
      const { store } = target.changes;
      const { ein, taxYear } = store.get(employers, target.exception.employerId);
      const periods = periodsOnRoster(store, ein, employeeOf(target).ssn);
      editLines(target, (_, month) => (isOffPayroll(periods, taxYear, month) ? NOT_EMPLOYED : undefined));
    },
  },
  {
    id: 'month-of-hire',
    label: 'Enter 1H with 2D (month of hire)',
    rules: ['offer-in-month-of-hire'],
    ...setting({ ...NOT_EMPLOYED, safeHarbor: '2D' }),
  },
  {
    id: 'no-offer',
    label: 'Enter 1H and keep 2E',
    rules: ['multiemployer-with-offer'],
    ...setting({ offer: '1H', amount: null, zip: null }),
  },
  {
    id: 'set-amount',
    label: 'Enter line 15',
    rules: ['line-15-missing', 'line-15-too-high', 'line-15-unusual'],
    ...asking('amount'),
  },
  {
    id: 'clear-amount',
    label: 'Empty line 15',
    rules: ['line-15-not-allowed'],
    ...setting({ amount: null }),
  },
  {
    id: 'set-safe-harbor',
    label: 'Enter line 16',
    rules: [
      'no-offer-no-reason',
      'enrolled-without-offer',
      'w2-safe-harbor-mixed',
      'not-employed-while-on-payroll',
    ],
    ...asking('safeHarbor'),
  },
  {
    id: 'clear-safe-harbor',
    label: 'Empty line 16',
    rules: ['line-16-with-1g', ...WRONG_SAFE_HARBOR],
    ...setting({ safeHarbor: null }),
  },
  {
    id: 'home-zip',
    label: 'Use the home ZIP code for 1L, 1M, 1N and 1T',
    rules: ['line-17-missing'],
    asks: [],
    apply: (target) =>
      editLines(target, ({ address }, _, { offer }) => {
        const zip = parseUsZip(address.zip);
        return zip.ok && !isForeign(address) && PRICED_AT_HOME.includes(offer)
          ? { zip: zip.value.slice(0, 5) }
          : undefined;
      }),
  },
  { id: 'set-zip', label: 'Enter line 17', rules: ['line-17-missing'], ...asking('zip') },
  { id: 'clear-zip', label: 'Empty line 17', rules: ['line-17-not-allowed'], ...setting({ zip: null }) },
  {
    id: 'use-computed',
    label: 'Use the computed values',
    rules: ['part-three-differs'],
    asks: [],
    apply({ changes, exception: { employerId, field, months = [] } }) {
      const { offerIndicators, fullTimeCounts } = changes.store.get(employers, employerId);
      const emptied = <T>(typed: T, month: Month): T | null => (months.includes(month) ? null : typed);
      changes.update(
        employers,
        employerId,
        field === 'offerIndicators'
          ? { offerIndicators: mapMonths(offerIndicators, emptied) }
          : { fullTimeCounts: mapMonths(fullTimeCounts, emptied) },
      );
    },
  },
];
