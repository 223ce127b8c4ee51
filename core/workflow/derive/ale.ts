import type { CalendarDate } from '../../model/values/dates.ts';
import type { Employer } from '../../model/aca-file/employer.ts';
import type { Ein } from '../../model/values/identifiers.ts';
import { byMonth, inMonth, mapMonths, type ByMonth } from '../../model/values/months.ts';
import type { ReportProgress } from '../../model/progress.ts';
import {
  addCounts,
  aleStatus,
  countedYear,
  countPerson,
  emptyCount,
  enteredCount,
  sizeOf,
  type AleStatus,
  type MonthCount,
} from '../../rules/determine/ale.ts';
import { reportingMember } from '../../rules/determine/month.ts';
import { subjectOf } from '../../rules/determine/year.ts';
import { otherMembers, readEmployerFacts, rosterSsns } from '../../store/queries/determinations.ts';
import { readPeople } from '../../store/queries/people.ts';
import type { Store } from '../../store/store.ts';
import { employerRules, headcounts } from '../../store/tables/determinations.ts';

export interface Reading {
  store: Store;
  today: CalendarDate;
  progress: ReportProgress;
}

interface MemberCounts {
  name: string;
  ein: Ein;
  counts: ByMonth<MonthCount>;
}

/** One group member's staff in `year`: the headcounts entered, and the roster for the other months. */
export function countMember(
  { store, today, progress }: Reading,
  employer: Employer,
  ein: Ein,
  year: number,
): ByMonth<MonthCount> {
  const counts = byMonth(emptyCount);
  const facts = { ...readEmployerFacts(store, employer, today, ein), taxYear: year, policies: [] };
  const ssns = rosterSsns(store, ein);
  let done = 0;
  for (const person of readPeople(store, facts, ssns)) {
    progress('Counting the staff', done++, ssns.length);
    const subject = subjectOf(facts, person);
    countPerson(
      counts,
      subject,
      year,
      (month) => person.elsewhere.length === 0 || reportingMember(subject, month) === ein,
    );
  }
  const entered = store
    .all(headcounts, { year })
    .filter((count) => (count.memberEin ?? count.ein) === ein && [ein, employer.ein].includes(count.ein));
  return mapMonths(counts, (count, month) => {
    const typed = entered.find((one) => one.month === month);
    return typed ? enteredCount(typed) : count;
  });
}

export interface AleFinding extends AleStatus {
  /** The year that was counted. */
  year: number;
  members: MemberCounts[];
  group: ByMonth<MonthCount>;
}

export function findAleStatus(reading: Reading, employer: Employer): AleFinding {
  const rule = reading.store.all(employerRules, { ein: employer.ein })[0] ?? {};
  const year = countedYear(employer.taxYear, rule);
  const members = [employer, ...otherMembers(reading.store, employer)].map(({ name, ein }) => ({
    name,
    ein,
    counts: countMember(reading, employer, ein, year),
  }));
  const group = byMonth((month) => members.map(({ counts }) => inMonth(counts, month)).reduce(addCounts));
  const lacking = members.filter(({ counts }) =>
    counts.every((count) => sizeOf(count) + count.unknown === 0),
  );
  return {
    year,
    members,
    group,
    ...aleStatus(
      group,
      employer.taxYear,
      rule,
      lacking.map(({ name }) => name),
    ),
  };
}

/** The status in a sentence, with the forms that follow from it. */
export function aleVerdict({ isAle }: AleStatus, { taxYear, formType }: Employer): string {
  if (isAle === null)
    return `The facts on file do not settle the status for ${taxYear}, or whether the B or C forms apply.`;
  const verdict = isAle
    ? `An applicable large employer for ${taxYear}: Forms 1094-C and 1095-C apply.`
    : `Not an applicable large employer for ${taxYear}: Forms 1094-B and 1095-B apply, and only for a self-insured plan.`;
  return isAle === (formType === 'C')
    ? verdict
    : `${verdict} The employer is set up for the ${formType} forms, so check that the roster is whole.`;
}
