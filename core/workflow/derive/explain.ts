import type { CalendarDate } from '../../model/values/dates.ts';
import type { Reason } from '../../model/facts/determinations.ts';
import { BLANK_YEAR, formatMonthLines, sameLines, type MonthSource } from '../../model/aca-file/employee.ts';
import type { Employer } from '../../model/aca-file/employer.ts';
import type { Ssn } from '../../model/values/identifiers.ts';
import { inMonth, MONTHS, type Month } from '../../model/values/months.ts';
import { HOUR } from '../../model/facts/roster.ts';
import { monthRange, yearMonth } from '../../rules/determine/days.ts';
import { INSTRUCTIONS, reason } from '../../rules/determine/facts.ts';
import { FORM_NEEDS } from '../../rules/determine/outcome.ts';
import { timelineOf, type Lane } from '../../rules/determine/timeline.ts';
import type { DerivedYear } from '../../rules/determine/year.ts';
import { employeesWithSsn } from '../../store/queries/aca-file.ts';
import { readFileRecords } from '../../store/queries/determinations.ts';
import { readPeople } from '../../store/queries/people.ts';
import type { Store } from '../../store/store.ts';
import {
  barHarbors,
  failingMonths,
  mayBeNonEmployee,
  settingOf,
  surveyPerson,
  type Setting,
  type Surveyed,
} from './survey.ts';

export interface MonthExplanation {
  month: Month;
  /** Such as "1E 142.50 2C"; empty when the facts give none. */
  codes: string;
  /** What the ACA file holds, when that is something else. */
  onFile: { codes: string; source: MonthSource | null } | null;
  reasons: Reason[];
  /** The fact that is missing. */
  missing: string | null;
  fullTime: boolean | null;
  hours: number | null;
}

export interface Explanation {
  name: string;
  form: string;
  months: MonthExplanation[];
  timeline: Lane[];
}

const ONLY_COVERED =
  'Never full-time this year, but covered by a self-insured plan, so all twelve months are 1G.';
const BARRED =
  'The employer fails the 95% test in this month, so the safe harbor may not be claimed on line 16.';

function explainMonth(
  { record, target, outcome }: Surveyed,
  { months, subject }: DerivedYear,
  month: Month,
): MonthExplanation {
  const [wanted, stored] = [inMonth(target, month), inMonth(record?.months ?? BLANK_YEAR, month)];
  const { why, lines, situation } = inMonth(months, month);
  const { hours } = subject.measurement;
  const range = monthRange(yearMonth(subject.career.employer.taxYear, month));
  const hasCodes = outcome.need !== 'none' || (record !== undefined && record.status !== 'O');
  const standing = situation ? [...situation.status.why(), ...(situation.relief?.why() ?? [])] : why();
  const reasons =
    wanted.offer === '1G' ? [...standing, reason(ONLY_COVERED, INSTRUCTIONS)] : hasCodes ? why() : standing;
  if (wanted.offer !== '1G' && lines?.safeHarbor && wanted.source && !wanted.safeHarbor)
    reasons.push(reason(BARRED, INSTRUCTIONS));
  const gap = outcome.gaps.find((one) => one.months.includes(month));
  return {
    month,
    codes: hasCodes ? formatMonthLines(wanted) : '',
    onFile:
      !hasCodes || sameLines(wanted, stored)
        ? null
        : { codes: formatMonthLines(stored), source: stored.source },
    reasons,
    missing: gap ? `${gap.text}.` : null,
    fullTime: situation ? situation.status.fullTime : false,
    hours: hours.anyIn(range) ? Math.floor(hours.in(range) / (HOUR / 100)) / 100 : null,
  };
}

function explanationOf(found: Surveyed, derived: DerivedYear): Explanation {
  return {
    name: found.name,
    form: FORM_NEEDS[found.outcome.need],
    months: MONTHS.map((month) => explainMonth(found, derived, month)),
    timeline: timelineOf(derived.subject),
  };
}

function failureTest({ store, employer }: Setting): (month: Month) => boolean {
  let failing: Month[] | undefined;
  return (month) =>
    (failing ??= failingMonths(employer, readFileRecords(store, employer.id))).includes(month);
}

/** One person, quickly: the whole file is counted for the 95% test only where their record lacks a safe harbor. */
export function surveyOne(
  setting: Setting,
  ssn: Ssn,
  fails = failureTest(setting),
): { found: Surveyed; derived: DerivedYear } | null {
  const { store, employer, facts } = setting;
  const [person] = readPeople(store, facts, [ssn]);
  if (!person) return null;
  const surveyed = surveyPerson(setting, person, employeesWithSsn(store, employer.id, ssn));
  const { record, outcome } = surveyed.found;
  if (!person.worker && (!record || !mayBeNonEmployee(record) || outcome.need === 'none')) return null;
  barHarbors(
    surveyed.found,
    (month) => !!record && inMonth(record.months, month).safeHarbor === null && fails(month),
  );
  return surveyed;
}

/** Gives each person's explanation, or `null` for someone of whom the facts say nothing. */
export function explainer(
  store: Store,
  employer: Employer,
  today: CalendarDate,
): (ssn: Ssn) => Explanation | null {
  const setting = settingOf(store, employer, today);
  const fails = failureTest(setting);
  return (ssn) => {
    const surveyed = surveyOne(setting, ssn, fails);
    return surveyed && explanationOf(surveyed.found, surveyed.derived);
  };
}
