import type { Status } from '../../model/aca-file/codes.ts';
import type { CalendarDate } from '../../model/values/dates.ts';
import {
  BLANK_MONTH,
  BLANK_YEAR,
  isReportedAsCovered,
  type MonthEntry,
} from '../../model/aca-file/employee.ts';
import type { Employer } from '../../model/aca-file/employer.ts';
import { groupFew } from '../../model/group-few.ts';
import type { Ssn } from '../../model/values/identifiers.ts';
import {
  inMonth,
  mapMonths,
  MONTHS,
  monthsWhere,
  type ByMonth,
  type Month,
} from '../../model/values/months.ts';
import { listName } from '../../model/values/names.ts';
import type { ReportProgress } from '../../model/progress.ts';
import { tallyMonths, type Coded } from '../../returns/part-three.ts';
import { firstOf, yearMonth, yearRange } from '../../rules/determine/days.ts';
import {
  isClerks,
  laidOver,
  outcomeOf,
  targetOf,
  withoutHarbors,
  yearSharer,
  type Outcome,
} from '../../rules/determine/outcome.ts';
import { deriveYear, type DerivedYear } from '../../rules/determine/year.ts';
import { readFamily } from '../../store/queries/benefits.ts';
import {
  readEmployerFacts,
  readFileRecords,
  rosterSsns,
  type FileRecord,
  type GroupFacts,
} from '../../store/queries/determinations.ts';
import { readPeople, type Person } from '../../store/queries/people.ts';
import { wasDerived, wasOmittedByRule } from '../../store/journal/provenance.ts';
import type { Store } from '../../store/store.ts';
import { coveredIndividuals, employees } from '../../store/tables/aca-file.ts';
import { assessorFor, type Assess } from '../coverage/assess.ts';
import { coverageTaken, type Coverage } from '../coverage/covered-months.ts';
import { issuedTest } from './issued.ts';

/** One person as the facts have them, beside their record in the ACA file. */
export interface Surveyed extends Coded {
  ssn: Ssn;
  name: string;
  workerId: number | undefined;
  record: FileRecord | undefined;
  outcome: Outcome;
  /** The codes that the facts call for. `months` and `status` are the record as `derive` would leave it. */
  target: ByMonth<MonthEntry>;
  /** Why `derive` leaves this person alone. */
  obstacle: 'omitted' | 'twice' | 'undated' | undefined;
  /** Loaded and rolled codes stay, because the facts are too thin to replace them. */
  keepsRolled: boolean;
  /** Needs no form by the facts, but keeps the one that was filed or furnished: none can be withdrawn. */
  keepsIssued: boolean;
  /** For a new record. The covered months would check the box anyway, at the cost of a second write. */
  startsSelfInsured: boolean;
}

export interface Survey {
  people: Surveyed[];
  /** The records, other than Omit, that the facts say nothing of. */
  others: FileRecord[];
  /** The months that fail the 95% test. */
  failing: Month[];
  /** Everyone employed on the first of each month. */
  employed: number[];
}

export interface Setting {
  store: Store;
  employer: Employer;
  facts: GroupFacts;
  /** With no offers on file, the facts are too thin to replace what a load or a roll wrote. */
  keepsRolled: boolean;
  wasIssued: (employeeId: number) => boolean;
  assess: Assess;
}

export function settingOf(store: Store, employer: Employer, today: CalendarDate): Setting {
  const facts = readEmployerFacts(store, employer, today);
  const keepsRolled = employer.planStartMonth !== 0 && !facts.hasOffers;
  const { ein, taxYear, formType } = employer;
  const assess = assessorFor({
    taxYear,
    formType,
    through: 12,
    plans: facts.plans.filter((plan) => plan.ein === ein),
  });
  return { store, employer, facts, keepsRolled, wasIssued: issuedTest(store, employer), assess };
}

function hasOwnMarks(store: Store, record: FileRecord): boolean {
  return store
    .all(coveredIndividuals, { employeeId: record.id })
    .filter(isReportedAsCovered)
    .some(({ id, months }) =>
      monthsWhere(months, (mark) => mark === 'X').some(
        (month) => !wasDerived(store, coveredIndividuals, id, 'months', (marks) => inMonth(marks, month)),
      ),
    );
}

function offersTaken({ employer }: Setting, person: Person): Coverage[] {
  return person.offers
    .filter(({ ein, coverageStart }) => ein === employer.ein && coverageStart !== null)
    .map(coverageTaken);
}

/** Whether the person's own coverage is self-insured in any month. */
function isSelfInsured(setting: Setting, person: Person): boolean {
  return setting
    .assess([...person.enrollments, ...offersTaken(setting, person)], null)
    .verdicts.has('selfInsured');
}

/** Whether the family has coverage that this employer reports, by the facts or by the clerk's own marks. */
export function isCovered(setting: Setting, person: Person, record: FileRecord | undefined): boolean | null {
  if (isSelfInsured(setting, person)) return true;
  const { store, employer } = setting;
  const { ein, formType } = employer;
  const spans = readFamily(store, ein, person.ssn).flatMap((member): Coverage[] => member.spans);
  const { verdicts } = setting.assess([...spans, ...offersTaken(setting, person)], null);
  if (verdicts.has('selfInsured')) return true;
  if (record && (record.selfInsured || formType === 'B') && hasOwnMarks(store, record)) return true;
  return verdicts.has('covered') ? formType === 'B' || (record?.selfInsured ?? false) || null : false;
}

function statusByFacts({ subject: { career } }: DerivedYear): Status {
  const year = yearRange(career.employer.taxYear);
  if (career.firstDayIn(year) === undefined) return 'N';
  const day = Math.min(year.last, career.employer.today);
  return career.employed.some(({ first, last }) => last > day && first <= year.last) ? 'A' : 'T';
}

function obstacleTo(
  { store, employer }: Setting,
  person: Person,
  records: readonly FileRecord[],
): Surveyed['obstacle'] {
  const live = records.filter(({ status }) => status !== 'O');
  if (live.length > 1) return 'twice';
  if (records[0] && live.length === 0 && !wasOmittedByRule(store, employees, records[0].id, employer.taxYear))
    return 'omitted';
  return person.periods.length === 0 && person.worker && live[0]?.status !== 'N' ? 'undated' : undefined;
}

/** `records` are those in the ACA file with the person's SSN. The 95% test is not yet applied. */
export function surveyPerson(
  setting: Setting,
  person: Person,
  records: readonly FileRecord[],
): { found: Surveyed; derived: DerivedYear } {
  const record = records.find(({ status }) => status !== 'O') ?? records[0];
  const derived = deriveYear(setting.facts, person);
  const covered = (): boolean | null => isCovered(setting, person, record);
  const outcome: Outcome =
    setting.employer.formType === 'C'
      ? outcomeOf(derived, covered)
      : { need: covered() ? 'covered' : 'none', monthly: BLANK_YEAR, gaps: [] };
  const stored = record?.months ?? BLANK_YEAR;
  const target = setting.employer.formType === 'C' ? targetOf(outcome, stored) : BLANK_YEAR;
  const obstacle = obstacleTo(setting, person, records);
  const keepsRolled = setting.keepsRolled || (outcome.need === 'none' && outcome.gaps.length > 0);
  const live = record?.status === 'O' ? undefined : record;
  const hasKeptCodes = live?.months.some(
    (entry) => isClerks(entry) || (keepsRolled && entry.source !== null && entry.source !== 'derived'),
  );
  const isNeeded = outcome.need !== 'none' || hasKeptCodes === true;
  const keepsIssued = !isNeeded && !!live && setting.wasIssued(live.id);
  const status = isNeeded || keepsIssued ? (live?.status ?? statusByFacts(derived)) : 'O';
  const found: Surveyed = {
    ssn: person.ssn,
    name: person.worker ? listName(person.worker.name) : '',
    workerId: person.worker?.id,
    record,
    outcome,
    target,
    obstacle,
    keepsRolled,
    keepsIssued,
    startsSelfInsured: !record && isSelfInsured(setting, person),
    status: obstacle ? (record?.status ?? 'O') : status,
    months: stored,
  };
  settle(found);
  return { found, derived };
}

/** Works out `months` from `target`. Someone who needs no form loses only what was derived. */
function settle(person: Surveyed): void {
  const stored = person.record?.months ?? BLANK_YEAR;
  if (person.obstacle) return;
  if (person.status !== 'O') person.months = laidOver(stored, person.target, person.keepsRolled);
  else if (stored.some(({ source }) => source === 'derived'))
    person.months = mapMonths(stored, (entry) => (entry.source === 'derived' ? BLANK_MONTH : entry));
}

export function barHarbors(person: Surveyed, fails: (month: Month) => boolean): void {
  const target = withoutHarbors(person.target, fails);
  if (target === person.target) return;
  person.target = target;
  settle(person);
}

/** The months for which column (a) of Form 1094-C is No. */
export function failingMonths(employer: Employer, staff: Iterable<Coded>): Month[] {
  const tallies = tallyMonths(staff);
  return MONTHS.filter(
    (month) => (inMonth(employer.offerIndicators, month) ?? inMonth(tallies, month).offerIndicator) === false,
  );
}

/** The annual roll leaves retirees and COBRA members as Omit, though their coverage may go on. */
export function mayBeNonEmployee({ status }: Pick<FileRecord, 'status'>): boolean {
  return status === 'N' || status === 'O';
}

/** Swaps a person's years for the copies that others already have. Often all three are one. */
function shareYears(person: Surveyed, share: ReturnType<typeof yearSharer>): void {
  const { outcome, target, months } = person;
  person.target = share(target);
  outcome.monthly = outcome.monthly === target ? person.target : share(outcome.monthly);
  if (months !== person.record?.months) person.months = months === target ? person.target : share(months);
}

interface SurveyOptions {
  progress?: ReportProgress | undefined;
  /** The ACA file in name order, when the caller has already read it. */
  records?: readonly FileRecord[];
  /** Sees each person's full working, which is too large to keep. */
  visit?: (found: Surveyed, derived: DerivedYear, person: Person) => void;
}

/** Applies the rules to everyone on the roster, and to the non-employees in the ACA file. It writes nothing. */
export function survey(setting: Setting, options: SurveyOptions = {}): Survey {
  const { store, employer, facts } = setting;
  const { progress, visit, records = readFileRecords(store, employer.id) } = options;
  const bySsn = groupFew(records, ({ ssn }) => ssn);
  const ssns = new Set(rosterSsns(store, employer.ein));
  for (const [ssn, same] of bySsn) if (ssn && same.every(mayBeNonEmployee)) ssns.add(ssn);
  const share = yearSharer();
  const people: Surveyed[] = [];
  const firstDays = MONTHS.map((month) => firstOf(yearMonth(employer.taxYear, month)));
  const employed = firstDays.map(() => 0);
  for (const person of readPeople(store, facts, [...ssns])) {
    progress?.('Working out the codes', people.length, ssns.size);
    const { found, derived } = surveyPerson(setting, person, bySsn.get(person.ssn) ?? []);
    if (!person.worker && found.outcome.need === 'none') {
      ssns.delete(person.ssn);
      continue;
    }
    visit?.(found, derived, person);
    shareYears(found, share);
    people.push(found);
    for (const { first, last } of derived.subject.career.employed)
      firstDays.forEach(
        (day, at) => (employed[at] = (employed[at] ?? 0) + Number(first <= day && day <= last)),
      );
  }
  const surveyed = new Set(people.map(({ record }) => record));
  const others = records.filter((record) => record.status !== 'O' && !surveyed.has(record));
  const failing = employer.formType === 'C' ? failingMonths(employer, [...people, ...others]) : [];
  if (failing.length > 0) for (const person of people) barHarbors(person, (month) => failing.includes(month));
  return { people, others, failing, employed };
}

/** Whether `derive` would add or change this person's record. */
export function wouldChange({ record, status, months }: Surveyed): boolean {
  return record ? record.status !== status || record.months !== months : status !== 'O';
}
