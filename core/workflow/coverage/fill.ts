import { isBlankAddress } from '../../model/values/address.ts';
import type { Household } from '../../model/aca-file/aca-file.ts';
import type { Member } from '../../model/facts/benefits.ts';
import { realSsn } from '../../model/values/identifiers.ts';
import { lastDayOf } from '../../model/values/dates.ts';
import {
  isOwnRow,
  type CoveredDetails,
  type CoveredIndividual,
  type Employee,
} from '../../model/aca-file/employee.ts';
import type { Employer } from '../../model/aca-file/employer.ts';
import { inMonth, mapMonths, MONTHS, type Month } from '../../model/values/months.ts';
import { listName } from '../../model/values/names.ts';
import type { ReportProgress } from '../../model/progress.ts';
import { subscribersBy } from '../../store/queries/benefits.ts';
import { readSubscribers, type Subscriber } from '../../store/queries/subscribers.ts';
import type { ChangeSet } from '../../store/journal/change-set.ts';
import { coveredIndividuals } from '../../store/tables/aca-file.ts';
import { plans } from '../../store/tables/benefits.ts';
import { addCovered, addEmployee, nextSequence, ownDetails, updateEmployee } from '../households.ts';
import { assessorFor, type Assess, type Assessment } from './assess.ts';
import { coverageTaken } from './covered-months.ts';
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
  options: FillOptions;
  remarks: Remarks;
  assess: Assess;
  assumed: AssumedMonths;
}

interface Person {
  /** `null` for the subscriber. */
  dependent: Member | null;
  dates: Assessment;
}

/** The subscriber comes first. */
function peopleOf({ own, dependents, offers }: Subscriber, assess: Assess): Person[] {
  const taken = offers.filter(({ coverageStart }) => coverageStart !== null).map(coverageTaken);
  return [
    { dependent: null, dates: assess([...(own?.spans ?? []), ...taken], null) },
    ...dependents.map(({ member, spans }) => ({ dependent: member, dates: assess(spans, member.birthDate) })),
  ];
}

function labelOf({ dependent }: Person, subscriber: string): string {
  return dependent ? `${listName(dependent.name)} (under ${subscriber})` : subscriber;
}

function remarkOnDates(
  { remarks, assumed }: Filling,
  { own }: Subscriber,
  person: Person,
  name: string,
  employeeId: number | null,
): void {
  const { lacksStart, verdicts, covered } = person.dates;
  const who = { name: labelOf(person, name), employeeId };
  if (lacksStart) remarks.add('noStart', who);
  for (const reason of ['insured', 'notEssential', 'unborn'] as const)
    remarks.addMonths(reason, who, verdicts.get(reason));
  remarks.addMonths(
    'assumed',
    who,
    assumed(person.dependent ?? own?.member).filter((month) => covered.includes(month)),
  );
}

function markMonths(filling: Filling, employee: Employee, person: Person, row: CoveredIndividual): void {
  const { changes, options, remarks } = filling;
  const { covered, verdicts } = person.dates;
  const who = { name: labelOf(person, listName(employee.name)), employeeId: employee.id };
  options.onRow?.(row.id, covered);
  if (row.status === 'O') return remarks.addMonths('omitted', who, covered);
  const ended = verdicts.get('ended') ?? [];
  const months = mapMonths(row.months, (mark, month) => {
    if (covered.includes(month)) return mark === 'K' && !options.overwrite ? mark : 'X';
    return options.markEnded && ended.includes(month) ? 'K' : mark;
  });
  const marked = (mark: string) => (month: Month) => inMonth(months, month) === mark;
  remarks.addMonths('markedK', who, covered.filter(marked('K')));
  remarks.addMonths('ended', who, ended.filter(marked('X')));
  const ssn = row.ssn ?? person.dependent?.ssn ?? null;
  const birthDate = row.birthDate ?? person.dependent?.birthDate ?? null;
  const isSame =
    ssn === row.ssn && birthDate === row.birthDate && months.every((mark, at) => mark === row.months[at]);
  if (!isSame) changes.update(coveredIndividuals, row.id, { months, ssn, birthDate });
}

function detailsOf(employee: Employee, { dependent, dates }: Person): Partial<CoveredDetails> {
  if (!dependent) return ownDetails(employee, dates.marks);
  const { name, ssn, birthDate, relationship } = dependent;
  const type = relationship === 'spouse' || relationship === 'partner' ? 'S' : 'D';
  return { type, name, ssn, birthDate, months: dates.marks };
}

function fillHousehold(
  filling: Filling,
  { employee, covered: stored }: Household,
  people: readonly Person[],
): void {
  const { changes, remarks } = filling;
  const own = stored.filter(
    (row) => isOwnRow(row, employee) || (realSsn(row.ssn) !== null && row.ssn === employee.ssn),
  );
  const others = stored.filter((row) => !own.includes(row));
  const dependents = people.map(({ dependent }) => dependent).filter((one) => one !== null);
  const ownRow = own.find(({ status }) => status !== 'O') ?? own[0] ?? null;
  const pairs = [ownRow, ...pairPeople(dependents, others)];
  const rows = [...stored];
  for (const [at, person] of people.entries()) {
    const row = pairs[at];
    if (row === 'unclear') {
      const name = labelOf(person, listName(employee.name));
      remarks.addMonths('unclear', { name, employeeId: employee.id }, person.dates.covered);
    } else if (row) markMonths(filling, employee, person, row);
    else if (person.dates.covered.length > 0) {
      const added = addCovered(
        changes,
        employee.id,
        detailsOf(employee, person),
        nextSequence(rows, !person.dependent),
      );
      rows.push(added);
      markMonths(filling, employee, person, added);
    }
  }
  const alone = MONTHS.filter(
    (month) =>
      !people[0]?.dates.covered.includes(month) &&
      people.some(({ dates }) => dates.covered.includes(month)) &&
      !(ownRow && inMonth(ownRow.months, month) === 'X'),
  );
  remarks.addMonths('onlyDependents', { name: listName(employee.name), employeeId: employee.id }, alone);
}

function tickSelfInsured(filling: Filling, employee: Employee, people: readonly Person[]): void {
  if (employee.selfInsured) return;
  if (filling.options.assumeSelfInsured || people.some(({ dates }) => dates.verdicts.has('selfInsured')))
    updateEmployee(filling.changes, employee, { selfInsured: true });
  else if (filling.employer.formType === 'C')
    filling.remarks.add('unticked', { name: listName(employee.name), employeeId: employee.id });
}

/** Returns how many in the family have coverage dates in the year. */
function fillFamily(filling: Filling, subscriber: Subscriber): number {
  const { changes, employer, options, remarks } = filling;
  const people = peopleOf(subscriber, filling.assess);
  const isCovered = people.some(({ dates }) => dates.covered.length > 0);

  const place = placeSubscriber(changes.store, employer, subscriber, options.addUnknown);
  let household = 'household' in place ? place.household : null;
  for (const person of people)
    remarkOnDates(filling, subscriber, person, place.name, household?.employee.id ?? null);
  if ('obstacle' in place && isCovered)
    remarks.add(place.obstacle, { name: place.name, employeeId: place.employeeId });
  if ('newcomer' in place && isCovered) {
    const employee = addEmployee(changes, employer.id, { ...place.newcomer, status: 'N' });
    const who = { name: place.name, employeeId: employee.id };
    if (employer.formType === 'C') remarks.add('needsCodes', who);
    if (isBlankAddress(employee.address)) remarks.add('needsAddress', who);
    household = { employee, covered: [] };
  }
  if (household) fillHousehold(filling, household, people);
  if (household && isCovered) {
    tickSelfInsured(filling, household.employee, people);
    const open = monthsAfterLeaving(changes.store, employer, subscriber).filter((month) =>
      people.some(({ dates }) => dates.isOpenEnded && dates.covered.includes(month)),
    );
    remarks.addMonths('afterLeaving', { name: place.name, employeeId: household.employee.id }, open);
  }
  return people.filter(({ dates }) => dates.hasDates).length;
}

/** Marks X in the ACA file for each month that an enrollment, or an offer that was taken, touches. */
export function fillCoveredMonths(
  changes: ChangeSet,
  employers: readonly Employer[],
  options: FillOptions,
  progress: ReportProgress,
): FillResult {
  const { store } = changes;
  const remarks = new Remarks();
  let people = 0;
  for (const employer of employers) {
    const { ein, taxYear, formType } = employer;
    const year = { taxYear, formType, through: options.through, plans: store.all(plans, { ein }) };
    const ssns = subscribersBy(store, ein, lastDayOf(taxYear, options.through));
    const assumed = weighEvidence(store, ein, year, remarks);
    const filling = { changes, employer, options, remarks, assess: assessorFor(year), assumed };
    let done = 0;
    for (const subscriber of readSubscribers(store, employer, ssns)) {
      progress('Filling covered months', done++, ssns.length);
      people += fillFamily(filling, subscriber);
    }
  }
  return { people, remarks: remarks.list() };
}
