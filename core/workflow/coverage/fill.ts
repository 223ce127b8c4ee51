import { isBlankAddress } from '../../model/values/address.ts';
import { touches, type Member } from '../../model/facts/benefits.ts';
import { firstDayOf, lastDayOf } from '../../model/values/dates.ts';
import { isOwnRow, type CoveredIndividual, type Employee } from '../../model/aca-file/employee.ts';
import type { Employer } from '../../model/aca-file/employer.ts';
import type { Ssn } from '../../model/values/identifiers.ts';
import { byMonth, inMonth, mapMonths, MONTHS, type Month } from '../../model/values/months.ts';
import { listName } from '../../model/values/names.ts';
import type { ReportProgress } from '../../model/progress.ts';
import { readFamily, subscribersBy } from '../../store/queries/benefits.ts';
import type { ChangeSet } from '../../store/journal/change-set.ts';
import { coveredIndividuals } from '../../store/tables/aca-file.ts';
import { offers, plans } from '../../store/tables/benefits.ts';
import { addCovered, addEmployee, addOwnRow, updateEmployee } from '../households.ts';
import {
  coverageTaken,
  judgeMonths,
  type Coverage,
  type CoverageYear,
  type Verdict,
} from './covered-months.ts';
import { weighEvidence, type AssumedMonths } from './evidence.ts';
import { pairPeople } from './pair-people.ts';
import { Remarks, type Remark } from './remarks.ts';
import { monthsAfterLeaving, placeSubscriber } from './subscriber.ts';

export interface FillOptions {
  through: Month;
  /** Turns K into X where the dates cover the month. */
  overwrite: boolean;
  /** Marks K in each month after a person's last coverage has ended. */
  markEnded: boolean;
  /** Checks self-insured even where no fact says what the plan is. */
  assumeSelfInsured: boolean;
  /** Adds subscribers who are known only from their coverage, as non-employees. */
  addUnknown: boolean;
  /** Is told the months that the dates cover, for each covered row that they are matched to. */
  onRow?: (coveredId: number, months: readonly Month[]) => void;
}

export interface FillResult {
  /** How many people have coverage dates in the months filled. */
  people: number;
  remarks: Remark[];
}

interface Filling {
  changes: ChangeSet;
  employer: Employer;
  year: CoverageYear;
  options: FillOptions;
  remarks: Remarks;
  assumed: AssumedMonths;
}

interface Person {
  /** `null` for the subscriber. */
  dependent: Member | null;
  verdicts: Map<Verdict, Month[]>;
  covered: Month[];
  lacksStart: boolean;
  hasDates: boolean;
  isOpenEnded: boolean;
}

function assess(year: CoverageYear, dependent: Member | null, spans: readonly Coverage[]): Person {
  const verdicts = judgeMonths(spans, dependent?.birthDate ?? null, year);
  const [first, last] = [firstDayOf(year.taxYear, 1), lastDayOf(year.taxYear, year.through)];
  const lacksStart = spans.some(({ start, end }) => start === null && (end === null || end >= first));
  const reported = [...(verdicts.get('selfInsured') ?? []), ...(verdicts.get('covered') ?? [])];
  return {
    dependent,
    verdicts,
    covered: reported.sort((a, b) => a - b),
    lacksStart,
    isOpenEnded: spans.some(({ start, end }) => start !== null && end === null),
    hasDates: lacksStart || spans.some((span) => touches(span, first, last)),
  };
}

function labelOf({ dependent }: Person, subscriber: string): string {
  return dependent ? `${listName(dependent.name)} (under ${subscriber})` : subscriber;
}

function remarkOnDates({ remarks }: Filling, person: Person, name: string, employeeId: number | null): void {
  const who = { name: labelOf(person, name), employeeId };
  if (person.lacksStart) remarks.add('noStart', who);
  for (const reason of ['insured', 'notEssential', 'unborn'] as const)
    remarks.addMonths(reason, who, person.verdicts.get(reason));
}

function markMonths(filling: Filling, employee: Employee, person: Person, row: CoveredIndividual): void {
  const { changes, options, remarks } = filling;
  const who = { name: labelOf(person, listName(employee.name)), employeeId: employee.id };
  options.onRow?.(row.id, person.covered);
  if (row.status === 'O') return remarks.addMonths('omitted', who, person.covered);
  const ended = person.verdicts.get('ended') ?? [];
  const months = mapMonths(row.months, (mark, month) => {
    if (person.covered.includes(month)) return mark === 'K' && !options.overwrite ? mark : 'X';
    return options.markEnded && ended.includes(month) ? 'K' : mark;
  });
  const marked = (mark: string) => (month: Month) => inMonth(months, month) === mark;
  remarks.addMonths('markedK', who, person.covered.filter(marked('K')));
  remarks.addMonths('ended', who, ended.filter(marked('X')));
  changes.update(coveredIndividuals, row.id, {
    months,
    ssn: row.ssn ?? person.dependent?.ssn ?? undefined,
    birthDate: row.birthDate ?? person.dependent?.birthDate ?? undefined,
  });
}

function addRow(changes: ChangeSet, employee: Employee, { dependent, covered }: Person): CoveredIndividual {
  const months = byMonth((month) => (covered.includes(month) ? 'X' : null));
  if (!dependent) return addOwnRow(changes, employee, months);
  const { name, ssn, birthDate, relationship } = dependent;
  const type = relationship === 'spouse' || relationship === 'partner' ? 'S' : 'D';
  return addCovered(changes, employee.id, { type, name, ssn, birthDate, months });
}

function fillHousehold(filling: Filling, employee: Employee, people: readonly Person[]): void {
  const { changes, remarks } = filling;
  const rows = changes.store.all(coveredIndividuals, { employeeId: employee.id });
  const [own, others] = [true, false].map((wanted) =>
    rows.filter((row) => (isOwnRow(row, employee) || row.ssn === employee.ssn) === wanted),
  );
  const dependents = people.flatMap(({ dependent }) => dependent ?? []);
  const ownRow = own?.find(({ status }) => status !== 'O') ?? own?.[0] ?? null;
  const pairs = [ownRow, ...pairPeople(dependents, others ?? [])];
  for (const [at, person] of people.entries()) {
    const row = pairs[at];
    if (row === 'unclear') {
      const name = labelOf(person, listName(employee.name));
      remarks.addMonths('unclear', { name, employeeId: employee.id }, person.covered);
    } else if (row || person.covered.length > 0) {
      markMonths(filling, employee, person, row ?? addRow(changes, employee, person));
    }
  }
  const alone = MONTHS.filter(
    (month) =>
      people.some(({ covered }) => covered.includes(month)) &&
      !people[0]?.covered.includes(month) &&
      !(ownRow && inMonth(ownRow.months, month) === 'X'),
  );
  remarks.addMonths('onlyDependents', { name: listName(employee.name), employeeId: employee.id }, alone);
}

function tickSelfInsured(filling: Filling, employee: Employee, people: readonly Person[]): void {
  if (employee.selfInsured) return;
  if (filling.options.assumeSelfInsured || people.some(({ verdicts }) => verdicts.has('selfInsured')))
    updateEmployee(filling.changes, employee, { selfInsured: true });
  else if (filling.year.formType === 'C')
    filling.remarks.add('unticked', { name: listName(employee.name), employeeId: employee.id });
}

/** Returns how many in the family have coverage dates in the year. */
function fillFamily(filling: Filling, ssn: Ssn): number {
  const { changes, employer, year, options, remarks } = filling;
  const family = readFamily(changes.store, employer.ein, ssn);
  const own = family.find(({ member }) => member.ssn === ssn);
  const offered = changes.store.all(offers, { ein: employer.ein, ssn });
  const taken = offered.filter(({ coverageStart }) => coverageStart !== null).map(coverageTaken);
  const people = [
    assess(year, null, [...(own?.spans ?? []), ...taken]),
    ...family.filter((one) => one !== own).map(({ member, spans }) => assess(year, member, spans)),
  ];
  const isCovered = people.some(({ covered }) => covered.length > 0);

  const facts = { ssn, own, offers: offered };
  const place = placeSubscriber(changes.store, employer, facts, options.addUnknown);
  let employee = 'employee' in place ? place.employee : null;
  for (const person of people) {
    remarkOnDates(filling, person, place.name, employee?.id ?? null);
    const assumed = filling
      .assumed(person.dependent ?? own?.member)
      .filter((month) => person.covered.includes(month));
    remarks.addMonths(
      'assumed',
      { name: labelOf(person, place.name), employeeId: employee?.id ?? null },
      assumed,
    );
  }
  if ('obstacle' in place && isCovered)
    remarks.add(place.obstacle, { name: place.name, employeeId: place.employeeId });
  if ('newcomer' in place && isCovered) {
    employee = addEmployee(changes, employer.id, { ...place.newcomer, status: 'N' });
    const who = { name: place.name, employeeId: employee.id };
    if (year.formType === 'C') remarks.add('needsCodes', who);
    if (isBlankAddress(employee.address)) remarks.add('needsAddress', who);
  }
  if (employee) fillHousehold(filling, employee, people);
  if (employee && isCovered) {
    tickSelfInsured(filling, employee, people);
    const open = monthsAfterLeaving(changes.store, employer, facts).filter((month) =>
      people.some(({ isOpenEnded, covered }) => isOpenEnded && covered.includes(month)),
    );
    remarks.addMonths('afterLeaving', { name: place.name, employeeId: employee.id }, open);
  }
  return people.filter(({ hasDates }) => hasDates).length;
}

/** Marks X in the ACA file for each month that an enrollment, or an offer that was taken, touches. */
export function fillCoveredMonths(
  changes: ChangeSet,
  employers: readonly Employer[],
  options: FillOptions,
  progress: ReportProgress,
): FillResult {
  const remarks = new Remarks();
  let people = 0;
  for (const employer of employers) {
    const { ein, taxYear, formType } = employer;
    const year = { taxYear, formType, through: options.through, plans: changes.store.all(plans, { ein }) };
    const subscribers = subscribersBy(changes.store, ein, lastDayOf(taxYear, options.through));
    const assumed = weighEvidence(changes.store, ein, year, remarks);
    for (const [done, ssn] of subscribers.entries()) {
      progress('Filling covered months', done, subscribers.length);
      people += fillFamily({ changes, employer, year, options, remarks, assumed }, ssn);
    }
  }
  return { people, remarks: remarks.list() };
}
