import type { CalendarDate } from '../../model/values/dates.ts';
import { employeeLabel, sameLines } from '../../model/aca-file/employee.ts';
import type { Employer } from '../../model/aca-file/employer.ts';
import {
  byMonth,
  formatMonths,
  inMonth,
  mapMonths,
  monthsWhere,
  type Month,
} from '../../model/values/months.ts';
import { onceEach } from '../../model/once-each.ts';
import type { ReportProgress } from '../../model/progress.ts';
import { RunNotes, type RunNote } from '../../model/run-notes.ts';
import { isClerks } from '../../rules/determine/outcome.ts';
import type { ChangeSet } from '../../store/journal/change-set.ts';
import { lastEmployeeId, readFileRecords } from '../../store/queries/determinations.ts';
import { readPeople } from '../../store/queries/people.ts';
import {
  markedRows,
  omittedRowIds,
  rowsEverDerived,
  wasDerived,
  wasOmittedByRule,
} from '../../store/journal/provenance.ts';
import { coveredIndividuals, employees, employers } from '../../store/tables/aca-file.ts';
import { workers } from '../../store/tables/roster.ts';
import { fillCoveredMonths, type FillResult } from '../coverage/fill.ts';
import type { Reason } from '../coverage/remarks.ts';
import { addEmployee } from '../households.ts';
import {
  settingOf,
  survey,
  surveyPerson,
  wouldChange,
  type Setting,
  type Survey,
  type Surveyed,
} from './survey.ts';

export interface DeriveResult {
  /** How many people the facts give a form, and how many they give none. */
  withForm: number;
  withoutForm: number;
  notes: RunNote[];
}

interface Run extends Setting {
  changes: ChangeSet;
  notes: RunNotes;
  progress: ReportProgress;
}

const OBSTACLES = {
  omitted: 'The facts call for a form, but the status was set to Omit, and it stays so',
  twice: 'The SSN is in the ACA file more than once. Merge the records or omit one',
  undated: 'The roster has no hire date',
};

/** What the fill says that deriving has already dealt with, or that is true of every insured family. */
const SETTLED: ReadonlySet<Reason> = new Set(['insured', 'needsCodes', 'ended']);

/** The months in which the clerk's codes are not those of the facts. */
export function disagreements({ record, target, outcome }: Surveyed): Month[] {
  if (!record || record.status === 'O') return [];
  return monthsWhere(record.months, (entry, month) => {
    const wanted = inMonth(target, month);
    if (!isClerks(entry) || wanted.source === null) return false;
    const isLine16Open =
      wanted.safeHarbor === null && outcome.gaps.some(({ months }) => months.includes(month));
    return !sameLines(isLine16Open ? { ...entry, safeHarbor: null } : entry, wanted);
  });
}

/** The full-time months that would go from an offer to none, with no reason on line 16. */
function offersLost({ record, months }: Surveyed): Month[] {
  return monthsWhere(months, ({ offer, safeHarbor }, month) => {
    const before = record && inMonth(record.months, month);
    const wasOffered = !!before?.offer && before.offer !== '1H' && before.source !== 'derived';
    return wasOffered && offer === '1H' && safeHarbor === null;
  });
}

function takeNotes({ notes, store }: Run, person: Surveyed): void {
  const { record, obstacle, outcome, status } = person;
  const name = (): string => person.name || (record ? employeeLabel(store.get(employees, record.id)) : '');
  if (obstacle) {
    if (obstacle !== 'omitted' || outcome.need !== 'none') notes.skip(OBSTACLES[obstacle], name());
    return;
  }
  for (const { text, months } of outcome.gaps)
    notes.lacks('check', text, `${name()} (${formatMonths(months)})`);
  const differing = disagreements(person);
  if (differing.length > 0)
    notes.check(
      'Typed or imported codes differ from the facts, and were kept',
      `${name()} (${formatMonths(differing)})`,
    );
  if (person.keepsIssued)
    notes.check(
      'No form is needed, but one was filed or furnished, so it stays and can be corrected',
      name(),
    );
  const lost = offersLost(person);
  if (lost.length > 0)
    notes.check(
      'Loaded or rolled codes showed an offer that the facts do not, and were replaced. If it was made, enter it',
      `${name()} (${formatMonths(lost)})`,
    );
  if (status === 'O' && record && record.status !== 'O')
    notes.check('No form is needed, so the status becomes Omit', name());
}

function write({ changes, store, employer }: Run, person: Surveyed): void {
  const { record, workerId, status, months, startsSelfInsured: selfInsured } = person;
  if (!wouldChange(person)) return;
  if (record) changes.update(employees, record.id, { status, months });
  else if (workerId !== undefined)
    addEmployee(changes, employer.id, { ...store.get(workers, workerId), status, months, selfInsured });
}

/** Clears each X that an earlier run made and that the coverage dates no longer bear out. */
function clearStaleMarks(
  { changes, store, employer, notes }: Run,
  borneOut: ReadonlyMap<number, number>,
): void {
  const stillCovered = new Map<number, boolean>();
  let everDerived: Set<number> | undefined;
  for (const { id, employeeId, months } of markedRows(store, employer.id)) {
    const bits = borneOut.get(id);
    const unsupported = monthsWhere(months, (mark, month) => mark === 'X' && !((bits ?? 0) & (1 << month)));
    const stale = unsupported.filter(
      (month) =>
        (everDerived ??= rowsEverDerived(store, coveredIndividuals)).has(id) &&
        wasDerived(store, coveredIndividuals, id, 'months', (marks) => inMonth(marks, month)),
    );
    const marks =
      stale.length > 0 ? mapMonths(months, (mark, month) => (stale.includes(month) ? null : mark)) : months;
    if (stale.length > 0) changes.update(coveredIndividuals, id, { months: marks });
    if (!stillCovered.get(employeeId)) stillCovered.set(employeeId, marks.includes('X'));
    if (bits !== undefined && stale.length < unsupported.length)
      notes.check('Months marked X that the coverage dates do not bear out were kept', () =>
        employeeLabel(store.get(employees, employeeId)),
      );
  }
  for (const [id, isCovered] of stillCovered)
    if (!isCovered && wasDerived(store, employees, id, 'selfInsured'))
      changes.update(employees, id, { selfInsured: false });
}

/** Brings back those whom the annual roll set to Omit and whose dates show coverage. Returns whether any. */
function readmitCovered({ changes, store, employer }: Run, borneOut: ReadonlyMap<number, number>): boolean {
  const back = omittedRowIds(store, employer.id).filter(
    (id) => borneOut.get(id) && wasOmittedByRule(store, coveredIndividuals, id, employer.taxYear),
  );
  for (const id of back) changes.update(coveredIndividuals, id, { status: 'A' });
  return back.length > 0;
}

/** The months as one number, which is all that need be kept for each covered row. */
const bitsOf = onceEach((months: readonly Month[]) =>
  months.reduce((bits: number, month) => bits | (1 << month), 0),
);

function fillCoverage(run: Run): void {
  const borneOut = new Map<number, number>();
  const onRow = (id: number, months: readonly Month[]): void => void borneOut.set(id, bitsOf(months));
  const options = {
    through: 12,
    overwrite: false,
    markEnded: false,
    assumeSelfInsured: false,
    addUnknown: false,
    onRow,
  } as const;
  const fill = (): FillResult => fillCoveredMonths(run.changes, [run.employer], options, run.progress);
  let { remarks } = fill();
  if (readmitCovered(run, borneOut)) ({ remarks } = fill());
  for (const { skipped, text, people } of remarks.filter(({ reason }) => !SETTLED.has(reason)))
    for (const { name } of people) run.notes[skipped ? 'skip' : 'check'](text.replace(/\.$/, ''), name);
  clearStaleMarks(run, borneOut);
}

/** The fill adds COBRA members and retirees who were never on the roster. Returns how many. */
function codeNewcomers(run: Run, afterId: number, { people }: Survey): number {
  const onRoster = new Set(people.map(({ ssn }) => ssn));
  const added = readFileRecords(run.store, run.employer.id, afterId).filter(
    ({ ssn }) => ssn && !onRoster.has(ssn),
  );
  const bySsn = Map.groupBy(added, ({ ssn }) => ssn);
  for (const person of readPeople(
    run.store,
    run.facts,
    added.flatMap(({ ssn }) => ssn ?? []),
  )) {
    const { found } = surveyPerson(run, person, bySsn.get(person.ssn) ?? []);
    takeNotes(run, found);
    write(run, found);
  }
  return added.length;
}

/** Column (c) is filled only while it is empty, or is still as an earlier run left it. */
function countEmployees({ changes, store, employer, notes }: Run, { employed }: Survey): void {
  const isEmpty = employer.totalCounts.every((count) => count === null);
  if (employer.formType === 'B' || employed.every((count) => count === 0)) return;
  if (!isEmpty && !wasDerived(store, employers, employer.id, 'totalCounts')) return;
  if (changes.update(employers, employer.id, { totalCounts: byMonth((month) => employed[month - 1] ?? 0) }))
    notes.check(
      'Part III column (c) now counts the roster on the first of each month. It is right only if the roster holds every employee',
    );
}

function deriveEmployer(run: Run, result: DeriveResult): void {
  const { store, employer, notes, progress } = run;
  const found = survey(run, { progress });
  const { people, others, failing } = found;
  if (people.length === 0)
    notes.check(
      `${employer.name} has nobody on the payroll roster, so there are no employment dates to work from`,
    );
  else if (run.keepsRolled && employer.formType === 'C' && run.facts.plans.length === 0)
    notes.check(
      `${employer.name} has no plans or offers on file, so the facts say that nobody was offered coverage`,
    );
  if (failing.length > 0)
    notes.check(
      `${employer.name} fails the 95% test in ${formatMonths(failing)}, so no affordability safe harbor is claimed there`,
    );
  for (const [done, person] of people.entries()) {
    progress('Writing the codes', done, people.length);
    takeNotes(run, person);
    write(run, person);
    if (!person.obstacle) result[person.outcome.need === 'none' ? 'withoutForm' : 'withForm'] += 1;
  }
  if (people.length > 0)
    for (const { id } of others)
      notes.skip('Not on the payroll roster, so the codes were left alone', () =>
        employeeLabel(store.get(employees, id)),
      );
  countEmployees(run, found);
  const lastId = lastEmployeeId(store);
  fillCoverage(run);
  result.withForm += codeNewcomers(run, lastId, found);
}

/** Brings the ACA file into line with the facts. Typed and imported codes are never touched. */
export function derive(
  changes: ChangeSet,
  chosen: readonly Employer[],
  today: CalendarDate,
  progress: ReportProgress,
): DeriveResult {
  const notes = new RunNotes();
  const result = { withForm: 0, withoutForm: 0, notes: [] };
  for (const employer of chosen)
    changes.store.withWideCache(() =>
      deriveEmployer({ ...settingOf(changes.store, employer, today), changes, notes, progress }, result),
    );
  return { ...result, notes: notes.list() };
}
