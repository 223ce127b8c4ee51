import { employeeLabel } from '../../model/aca-file/employee.ts';
import type { Employer } from '../../model/aca-file/employer.ts';
import { figuresWith } from '../../model/facts/figures.ts';
import type { Ssn } from '../../model/values/identifiers.ts';
import { byMonth, inMonth, MONTHS, type ByMonth, type Month } from '../../model/values/months.ts';
import { Refusal } from '../../model/refusal.ts';
import type { Coded } from '../../returns/part-three.ts';
import {
  exposureIn,
  riskIn,
  staffIn,
  type MonthExposure,
  type Risk,
} from '../../rules/determine/exposure.ts';
import { otherMembers, readFileRecords } from '../../store/queries/determinations.ts';
import { employees, employers } from '../../store/tables/aca-file.ts';
import { figureOverrides } from '../../store/tables/determinations.ts';
import { countMember, type Reading } from './ale.ts';
import { keepsFacts } from './fact-exceptions.ts';
import { settingOf, survey, type Survey } from './survey.ts';

interface StaffMember extends Coded {
  ssn: Ssn | null;
  name: () => string;
}

interface PersonAtRisk {
  name: string;
  ssn: Ssn | null;
  risk: Risk;
  months: Month[];
}

export interface Exposure {
  /** The two payments for a year, in cents. */
  yearly: { a: number; b: number };
  /** `null` for a month in which nobody has codes. */
  months: ByMonth<MonthExposure | null>;
  people: PersonAtRisk[];
  /** Group members whose staff is not known, so that this member's share of 30 may be too large. */
  uncounted: string[];
}

/** The ACA file as `derive` would leave it, or as it stands for an employer that keeps codes and no facts. */
function staffOf({ store, today, progress }: Reading, employer: Employer, made?: Survey): StaffMember[] {
  const records = readFileRecords(store, employer.id);
  const { people, others } =
    records.length === 0 || keepsFacts(store, employer, records)
      ? (made ?? survey(settingOf(store, employer, today), { progress }))
      : { people: [], others: records };
  const nameOf = (id: number | undefined): string => (id ? employeeLabel(store.get(employees, id)) : '');
  return [
    ...people.map(({ ssn, status, months, name, record }) => ({
      ssn,
      status,
      months,
      name: () => name || nameOf(record?.id),
    })),
    ...others.map((record) => ({ ...record, name: () => nameOf(record.id) })),
  ].filter(({ status }) => status !== 'O');
}

function fullTimeElsewhere(reading: Reading, employer: Employer): { counts: number[]; uncounted: string[] } {
  const members = otherMembers(reading.store, employer).map(({ name, ein }) => {
    const [filer] = reading.store.all(employers, { taxYear: employer.taxYear, ein });
    const staff = filer ? staffOf(reading, filer) : [];
    const counts =
      staff.length > 0
        ? MONTHS.map((month) => staffIn(staff, month).fullTime)
        : countMember(reading, employer, ein, employer.taxYear).map(({ fullTime }) => fullTime);
    return { name, counts };
  });
  return {
    counts: MONTHS.map((_, at) => members.reduce((sum, { counts }) => sum + (counts[at] ?? 0), 0)),
    uncounted: members.filter(({ counts }) => counts.every((count) => count === 0)).map(({ name }) => name),
  };
}

/** The most that could be owed under section 4980H. Pass `made` to reuse a survey. */
export function findExposure(reading: Reading, employer: Employer, made?: Survey): Exposure {
  const figureOf = figuresWith(reading.store.all(figureOverrides));
  const [a, b] = [figureOf('penalty-a', employer.taxYear), figureOf('penalty-b', employer.taxYear)];
  if (!a || !b)
    throw new Refusal(
      `The 4980H payments for ${employer.taxYear} are not on file. Enter them under Plans and policy.`,
    );
  const yearly = { a: a.value, b: b.value };
  const staff = staffOf(reading, employer, made);
  const { counts, uncounted } = fullTimeElsewhere(reading, employer);
  const months = byMonth((month) => {
    const found = staffIn(staff, month);
    return found.uncoded === staff.length
      ? null
      : exposureIn(found, found.fullTime + (counts[month - 1] ?? 0), yearly);
  });
  const coded = MONTHS.filter((month) => inMonth(months, month));
  const people = staff.flatMap((person) =>
    [...Map.groupBy(coded, (month) => riskIn(person, month))].flatMap(([risk, found]) =>
      risk ? [{ name: person.name(), ssn: person.ssn, risk, months: found }] : [],
    ),
  );
  return { yearly, months, people, uncounted };
}
