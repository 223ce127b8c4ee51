import { keysOf } from '../keys.ts';
import type { CalendarDate } from '../values/dates.ts';
import {
  rosterStatus,
  type Employment,
  type ExpectedStatus,
  type PayType,
  type RosterStatus,
} from './roster.ts';

/** The criteria whose values are the employer's own codes, with the property that each one tests. */
const CODED_CRITERIA = {
  payrolls: 'payroll',
  locations: 'location',
  frequencies: 'payFrequency',
  groups: 'group',
  miscCodes: 'miscCode',
} as const satisfies Record<string, keyof Employment>;
export type CodedCriterion = keyof typeof CODED_CRITERIA;

/** Chooses periods of employment. A criterion that is absent or empty lets everyone through. */
export interface RosterFilter extends Partial<Record<CodedCriterion, string[]>> {
  fullPart?: ExpectedStatus[];
  payTypes?: PayType[];
  statuses?: RosterStatus[];
}

export const CRITERION_LABELS: Record<keyof RosterFilter, string> = {
  payrolls: 'Payrolls',
  locations: 'Locations',
  fullPart: 'Full/part',
  payTypes: 'Pay types',
  statuses: 'Status',
  miscCodes: 'Misc codes',
  frequencies: 'Frequencies',
  groups: 'Groups',
};
const CRITERIA = keysOf(CRITERION_LABELS);

function valueFor(criterion: keyof RosterFilter, period: Employment, day: CalendarDate): string | null {
  if (criterion === 'fullPart') return period.expectedStatus;
  if (criterion === 'payTypes') return period.payType;
  if (criterion === 'statuses') return rosterStatus(period, day);
  return period[CODED_CRITERIA[criterion]];
}

/** Spreadsheets drop leading zeros, so payroll 01 is payroll 1. */
function comparable(code: string): string {
  return code.toUpperCase().replace(/^0+(?=\d)/, '');
}

/** The first criterion that `period` fails, or `null` when it passes. The status is taken on `day`. */
export function failedCriterion(
  filter: RosterFilter,
  period: Employment,
  day: CalendarDate,
): keyof RosterFilter | null {
  const failed = CRITERIA.find((criterion) => {
    const wanted = filter[criterion];
    if (!wanted?.length) return false;
    const value = comparable(valueFor(criterion, period, day) ?? '');
    return !wanted.some((code) => comparable(code) === value);
  });
  return failed ?? null;
}

/** "Locations: 10, 20" for each criterion in use. */
export function describeFilter(filter: RosterFilter): string[] {
  return CRITERIA.flatMap((criterion) =>
    filter[criterion]?.length ? [`${CRITERION_LABELS[criterion]}: ${filter[criterion].join(', ')}`] : [],
  );
}
