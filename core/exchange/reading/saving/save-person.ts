import { isAnotherName } from '../../../model/aca-file/same-person.ts';
import type { ParticipantType } from '../../../model/facts/benefits.ts';
import type { EmployedDates, Worker } from '../../../model/facts/roster.ts';
import { EMPTY_ADDRESS, type Address } from '../../../model/values/address.ts';
import { lostItsZeros, type Ssn } from '../../../model/values/identifiers.ts';
import type { Cents } from '../../../model/values/money.ts';
import type { PersonName } from '../../../model/values/names.ts';
import { looseKey } from '../../../model/values/text.ts';
import { participants, wages } from '../../../store/tables/benefits.ts';
import { employments } from '../../../store/tables/roster.ts';
import { editWorker, saveWorker } from '../../../workflow/roster.ts';
import { saveRecord } from '../../../workflow/save-record.ts';
import { withAddress } from '../../cells/common-fields.ts';
import { RowLeft, RowProblem, type ImportRun } from '../../import-run.ts';
import { forOneRow } from '../../row-checks.ts';
import type { Person } from '../people.ts';
import type { Line } from '../rows/line.ts';
import { hasName } from '../rows/person.ts';
import { familyOf, isOffPayroll, saveFamily, type Family } from './enrollments.ts';
import { jobLinesOf, saveJobs } from './jobs.ts';
import { checksOf, saveChecks, withoutShortClockHours } from './paychecks.ts';
import { periodsOf } from './periods.ts';
import { requireSamePerson } from './revisions.ts';
import { credit, type Saving } from './saving.ts';
import { isFromFormerJob } from './spans.ts';

/** The payroll's list is believed first, then the W-2s, then the rest; of one kind, the row of the latest job. */
function bySureness(lines: readonly Line[]): Line[] {
  const rank = (line: Line): number => (isFromPayroll(line) ? 0 : line.wages ? 1 : 2);
  const latest = ({ job }: Line): string => job?.hires.toSorted().at(-1) ?? '';
  return lines.toSorted(
    (a, b) =>
      rank(a) - rank(b) || latest(b).localeCompare(latest(a)) || a.run.source.localeCompare(b.run.source),
  );
}

function isFromPayroll(line: Line): boolean {
  return line.isFromPayroll ?? false;
}

/** "Mary Ann Rose" may be split either way, and another file's "Mary Ann R." shows which. */
function withWholeFirstName(name: PersonName, lines: readonly Line[]): PersonName {
  const [second, ...rest] = name.middle.split(' ');
  const first = `${name.first} ${second}`;
  const isShown =
    rest.length > 0 && lines.some(({ mention }) => looseKey(mention.name.first) === looseKey(first));
  return isShown ? { ...name, first, middle: rest.join(' ') } : name;
}

function nameOf(person: Person, lines: readonly Line[], stored: PersonName | undefined): PersonName {
  const named = lines.filter(({ mention }) => hasName(mention));
  const best = named.find(({ mention }) => !mention.isNameSplit) ?? named[0];
  if (!best) return stored ?? person.name;
  const { isNameSplit } = best.mention;
  const name = withWholeFirstName(best.mention.name, named);
  if (!stored) return name;
  const isAnother = isAnotherName(stored, name);
  return isFromPayroll(best) && (isAnother || !isNameSplit)
    ? { ...name, middle: name.middle || stored.middle, suffix: name.suffix || stored.suffix }
    : stored;
}

/** Only the payroll's list replaces an address that is on file. Any other file fills an empty one. */
function addressOf(lines: readonly Line[], stored: Address, replaces: (line: Line) => boolean): Address {
  const best =
    lines.find(({ address }) => address?.line1 && address.city) ??
    lines.find(({ address }) => address?.line1) ??
    lines.find(({ address }) => address);
  if (!best || (stored.line1 !== '' && (!replaces(best) || best.address?.line1 === ''))) return stored;
  return withAddress(stored, best.address);
}

function saveOnRoster(
  { changes, store, ein }: Saving,
  person: Person,
  ssn: Ssn,
  lines: readonly Line[],
): Worker {
  const { worker } = person;
  const before = worker?.address.line1 ? worker : store.all(participants, { ein, ssn })[0];
  const number = lines.find(
    (line) => line.mention.employeeNumber && (isFromPayroll(line) || !worker?.employeeNumber),
  )?.mention.employeeNumber;
  const born = lines.find((line) => line.mention.birthDate && (isFromPayroll(line) || !worker?.birthDate))
    ?.mention.birthDate;
  const patch = {
    name: nameOf(person, lines, worker?.name),
    address: addressOf(lines, before?.address ?? worker?.address ?? EMPTY_ADDRESS, isFromPayroll),
    employeeNumber: number && worker && lostItsZeros(worker.employeeNumber, number) ? undefined : number,
    birthDate: born,
  };
  const saved = forOneRow(() =>
    worker ? editWorker(changes, worker, { ...patch, ssn }) : saveWorker(changes, ein, ssn, patch),
  );
  credit(lines.slice(0, 1), saved.outcome);
  return saved.record;
}

/** COBRA members, retirees and others who are covered without a job need an address for their forms. */
function saveParticipant(
  saving: Saving,
  person: Person,
  ssn: Ssn,
  lines: readonly Line[],
  family: Family | undefined,
  periods: readonly EmployedDates[],
): void {
  const { changes, store, ein } = saving;
  const [known] = store.all(participants, { ein, ssn });
  const basis = family?.own.spans.findLast(isFromFormerJob)?.basis;
  const isOff =
    family !== undefined &&
    saving.hasRoster &&
    !lines.some(({ wages: paid }) => paid?.taxYear === saving.taxYear && periods.length === 0) &&
    !(periods.length === 0 && lines.some(({ job }) => job?.isAside === false)) &&
    isOffPayroll(saving, family, periods);
  const type: ParticipantType | undefined =
    basis === 'cobra' ? 'C' : basis === 'retiree' ? 'R' : isOff ? (known?.type ?? 'O') : undefined;
  if (!type) {
    // Someone who was taken for a non-employee has turned up on the payroll.
    if (known?.type === 'O' && !person.worker && periods.length > 0) changes.remove(participants, known.id);
    return;
  }
  const [name, address] = [
    nameOf(person, lines, known?.name),
    addressOf(lines, known?.address ?? EMPTY_ADDRESS, () => true),
  ];
  credit(
    lines.slice(0, 1),
    saveRecord(changes, participants, known, {
      ein,
      ssn,
      type,
      name,
      address,
      employeeSsn: known?.employeeSsn ?? ssn,
    }).outcome,
  );
}

/** W-2s of one person under one EIN add up. The same year in a second file is a copy. */
function saveWages({ changes, store, ein }: Saving, ssn: Ssn, lines: readonly Line[]): void {
  for (const [taxYear, ofYear] of Map.groupBy(
    lines.filter((line) => line.wages),
    (line) => line.wages?.taxYear ?? 0,
  )) {
    const own = ofYear.filter(({ run }) => run === ofYear[0]?.run);
    const amounts = own.map((line) => Number(line.wages?.amount));
    // A report that repeats the employee repeats the year's wages with them.
    const amount = (
      own.some(({ job, coverage, hours }) => job ?? coverage ?? hours) ? [...new Set(amounts)] : amounts
    ).reduce((a, b) => a + b);
    const key = { ein, ssn, taxYear };
    credit(
      own,
      saveRecord(changes, wages, store.all(wages, key)[0], { ...key, amount: amount as Cents }).outcome,
    );
  }
}

function requireSsn({ plan, firstDay }: Saving, { ssn, lines }: Person): Ssn {
  if (ssn) return ssn;
  const isLongGone = lines.every(
    ({ job, coverage, hours }) =>
      !hours &&
      (job
        ? job.ends.length >= Math.max(1, job.hires.length) && job.ends.every((end) => end < firstDay)
        : coverage?.every(
            ({ spans, isUndated }) => !isUndated && spans.every(({ end }) => end !== null && end < firstDay),
          )),
  );
  if (isLongGone) throw new RowLeft('Not employed or covered in the year, and no SSN.');
  if (plan.selfInsured === false && lines.every(({ coverage }) => coverage?.every(isFromFormerJob)))
    throw new RowLeft('Not on the payroll, under an insured plan.');
  if (lines.some(({ job }) => job?.isAside === false))
    throw new RowProblem(
      'SSN',
      'No file gives this person’s whole SSN. Add a report that has it, such as the W-2 file, or fill it in.',
    );
  throw new RowProblem(
    '',
    'Nobody on the payroll fits this row, and it has no whole SSN. Add the payroll’s list of employees, or fill in the SSN.',
  );
}

/** Doubt about the coverage holds back only the rows that tell of it. */
function familyOrProblem(
  saving: Saving,
  person: Person,
  ssn: Ssn,
  periods: readonly EmployedDates[],
): Family | undefined {
  try {
    return familyOf(saving, person, ssn, periods);
  } catch (error) {
    if (!(error instanceof RowProblem) || person.lines.every(({ coverage }) => coverage)) throw error;
    for (const line of person.lines) if (line.coverage) line.outcome = error;
    return undefined;
  }
}

export interface SavedPerson {
  periods: readonly EmployedDates[];
  family: Family | undefined;
}

/** Stores all that the files say of one person. It throws before it writes when that cannot be done. */
export function savePerson(
  saving: Saving,
  person: Person,
  gaps: ReadonlyMap<ImportRun, number | undefined>,
): SavedPerson {
  const ssn = requireSsn(saving, person);
  requireSamePerson(saving, person, ssn);
  const lines = bySureness(person.lines);
  const jobLines = jobLinesOf(person, saving);
  const stored = person.worker ? saving.store.all(employments, { workerId: person.worker.id }) : [];
  const isPaid = lines.some((line) => line.hours || line.wages?.taxYear === saving.taxYear);
  const isWorker = !!person.worker || jobLines.length > 0 || (isPaid && hasName(person));
  if (!isWorker && lines.some(({ hours }) => hours))
    throw new RowProblem(
      'SSN',
      'Nobody on the roster has this SSN. Import the roster with it, or correct the number.',
    );
  if (!isWorker && !lines.some((line) => line.coverage ?? line.wages))
    throw new RowLeft('Not on the payroll roster, and not covered.');
  const tellsOfJob = jobLines.length > 0 || (isPaid && stored.length === 0 && isWorker && saving.hasRoster);
  const periods = tellsOfJob ? periodsOf(saving, person, jobLines, stored) : stored;
  const checks = withoutShortClockHours(saving, person, checksOf(saving, person, gaps));
  const family = familyOrProblem(saving, person, ssn, periods);

  const worker = isWorker ? saveOnRoster(saving, person, ssn, lines) : undefined;
  if (worker) {
    saveJobs(saving, person, worker, jobLines, periods, checks);
    saveChecks(saving, person, worker, checks);
  }
  saveWages(saving, ssn, lines);
  if (family) saveFamily(saving, ssn, family, worker?.name ?? nameOf(person, lines, undefined));
  saveParticipant(saving, person, ssn, lines, family, periods);
  return { periods, family };
}
