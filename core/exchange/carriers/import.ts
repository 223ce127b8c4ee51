import { createHash } from 'node:crypto';
import { isSamePlan } from '../../model/facts/benefits.ts';
import { evidenceByCarrier, type CarrierFile } from '../../model/carriers/carrier-files.ts';
import { formatDate, yearOf } from '../../model/values/dates.ts';
import type { Ein } from '../../model/values/identifiers.ts';
import { formatMonths } from '../../model/values/months.ts';
import { listName } from '../../model/values/names.ts';
import type { ReportProgress } from '../../model/progress.ts';
import { countOf } from '../../model/values/text.ts';
import type { Values } from '../../store/table.ts';
import { plans } from '../../store/tables/benefits.ts';
import { carrierFiles } from '../../store/tables/carriers.ts';
import type { Absentee } from '../../workflow/carriers/absence.ts';
import { Archive } from '../../workflow/carriers/archive.ts';
import { planOf } from '../../workflow/carriers/enrollments.ts';
import { replayAndSave, type Replayed } from '../../workflow/carriers/rebuild.ts';
import type { Person } from '../../workflow/carriers/replay-state.ts';
import type { ImportRun } from '../import-run.ts';
import type { FileToRead } from '../layout.ts';
import { dateInName, gatherBatches, type Batch } from './gather.ts';

interface Kept {
  run: ImportRun;
  file: CarrierFile;
  places: readonly number[];
  /** False when the file has been imported before. */
  isNew: boolean;
  hasOwnDate: boolean;
}

const MOST_ABSENTEES_LISTED = 1000;
const MOST_CODES_NAMED = 10;

function digestOf({ header, records }: Batch): string {
  const digest = createHash('sha256').update(
    [header.payerId, header.masterPolicy, header.date, header.sequence].join(),
  );
  for (let at = 0; at < records.length; at += 1000) digest.update(records.slice(at, at + 1000).join('\n'));
  return digest.digest('hex');
}

/** What would be stored of a batch. A file with no date of its own speaks for the day it was received. */
function describeBatch(batch: Batch, run: ImportRun): Values<CarrierFile> {
  const { header, ein, records, hasMedical, hasBadRecords } = batch;
  const { profile, payerId, masterPolicy, sequence } = header;
  const date = header.date ?? run.options.asOf ?? dateInName(run.source) ?? run.today;
  const files = run.store.all(carrierFiles, { ein });
  // A file that was saved without its header names no carrier, so it goes with the others of its profile.
  const earlier =
    files.find((file) => payerId !== '' && file.payerId === payerId) ??
    files.findLast((file) => file.source === profile.name && (payerId === '' || file.payerId === ''));
  return {
    ein,
    name: run.source,
    source: profile.name,
    carrier: earlier?.carrier ?? (profile.carrier || header.carrierName || payerId || profile.title),
    payerId,
    masterPolicy,
    // A record that was skipped would look like someone who has left.
    kind: hasBadRecords ? 'changes' : header.kind,
    date,
    receivedOn: header.date === null ? date : null,
    sequence,
    recordCount: records.length,
    hasMedical,
    digest: digestOf(batch),
    setAside: false,
  };
}

function keep(archive: Archive, batch: Batch, run: ImportRun): Kept {
  const values = describeBatch(batch, run);
  const { header, places } = batch;
  const hasOwnDate = header.date !== null;
  const isDated = hasOwnDate || run.options.asOf !== undefined || dateInName(run.source) !== null;
  if (batch.hasBadRecords && header.kind === 'full')
    run.note(
      'Because some records cannot be read, this roster is taken as changes, and nobody’s absence counts.',
    );
  const known = run.store
    .all(carrierFiles, { ein: batch.ein, digest: values.digest })
    .find(({ date }) => !isDated || date === values.date);
  if (known) {
    const patch = run.options.source
      ? { source: values.source, kind: values.kind, hasMedical: values.hasMedical }
      : {};
    run.changes.update(carrierFiles, known.id, { ...patch, setAside: false });
    run.note(`It has been imported before, as ${known.name}.`);
    return { run, file: known, places, isNew: false, hasOwnDate };
  }
  if (!isDated) {
    run.warn(
      '',
      `The file has no date, so it was replayed as of today, ${formatDate(values.date)}. If it is older, give the day it was received; on the command line, add --as-of.`,
    );
  } else if (!hasOwnDate && !run.options.asOf)
    run.note(`Its date, ${formatDate(values.date)}, was taken from its name.`);
  return { run, file: archive.add(run.changes, values, batch.records), places, isNew: true, hasOwnDate };
}

/** One day of receipt cannot be true of a year of rosters, so it goes to each carrier's latest. */
function recordReceipt(kept: readonly Kept[]): void {
  for (const { run, file, hasOwnDate } of kept) {
    const { asOf } = run.options;
    if (!asOf || !hasOwnDate) continue;
    if (kept.some((other) => other.file.carrier === file.carrier && other.file.date > file.date))
      run.note('The day of receipt was given to a later file of this import, and not to this one.');
    else run.changes.update(carrierFiles, file.id, { receivedOn: asOf });
  }
}

function listAbsentees(run: ImportRun, absentees: readonly Absentee[]): void {
  if (absentees.length === 0) return;
  const ended = absentees.filter(({ endedOn }) => endedOn !== null).length;
  run.warn(
    '',
    `This roster leaves out ${countOf(absentees.length, 'person', 'people')} whose coverage had not ended. ` +
      (ended === absentees.length
        ? 'It was ended as the profile says.'
        : `${ended > 0 ? 'Where it had no end, it was ended as the profile says. The rest' : 'It'} stays as it was last stated, but no file shows the later months.`),
  );
  run.addList({
    title: 'Missing from this roster',
    headings: ['Name', 'Last listed', 'Coverage ends'],
    rows: absentees
      .slice(0, MOST_ABSENTEES_LISTED)
      .map(({ person, lastListed, endedOn, statedEnd }) => [
        listName(person.name),
        formatDate(lastListed),
        endedOn ? formatDate(endedOn) : statedEnd ? `${formatDate(statedEnd)}, as stated` : 'Open',
      ]),
  });
}

function account(
  { run, file, places, isNew }: Kept,
  archive: Archive,
  replayed: Replayed,
  counted: { people: Set<Person>; records: Set<number> },
): void {
  const { people, saved } = replayed;
  for (const [at, number] of archive.numbersOf(file.id).entries()) {
    const person = people.byNumber[number];
    if (!person) continue;
    const doubts = replayed.doubtsOf(file.id, number, person);
    const isHeld = !people.ownsSsn(person.family);
    const whole = saved.get(person) ?? 'unchanged';
    // Someone whom this import adds is added by their first record, and changed by each new one after it.
    const later = isNew && !counted.records.has(number) ? 'changed' : 'unchanged';
    const outcome = whole === 'added' && (counted.people.has(person) || !isNew) ? later : whole;
    run.attempt({ number: places[at] ?? 0, cells: [] }, () => {
      if (doubts.length > 0 || isHeld) run.who = listName(person.name);
      for (const message of doubts) run.warn('', message);
      if (!isHeld) return outcome;
      run.warn('', person.family.ssn === null ? HELD.noSsn : HELD.sharedSsn);
      return 'deferred';
    });
    if (isHeld)
      run.skip(
        { number: places[at] ?? 0, cells: [] },
        'Kept, but not enrolled, for want of the subscriber’s own SSN.',
      );
    counted.people.add(person);
    counted.records.add(number);
  }
  listAbsentees(run, replayed.absentees.get(file.id) ?? []);
}

const HELD = {
  noSsn:
    'No file gives the subscriber’s SSN, so this person is not enrolled yet. Import a file that has the subscriber, or put the subscriber ID on the roster as the employee number and import this file again.',
  sharedSsn:
    'Another subscriber has the same SSN, so this family is not enrolled. Ask the sender to correct it.',
};

function warnOfMonthsWithoutFiles(kept: readonly Kept[], ein: Ein): void {
  for (const [carrier, own] of Map.groupBy(kept, ({ file }) => file.carrier)) {
    const run = own.at(-1)?.run;
    const files = run?.store.all(carrierFiles, { ein, carrier }) ?? [];
    for (const year of new Set(own.map(({ file }) => yearOf(file.date)))) {
      const [evidence] = run ? evidenceByCarrier(files, year, run.today) : [];
      if (!evidence || evidence.missing.length === 0) continue;
      run?.warn(
        '',
        `No file for ${carrier} gives evidence for ${formatMonths(evidence.missing)} ${year}. Whoever joined or left then may be missing or wrong; import those months’ files.`,
      );
    }
  }
}

/** A carrier has codes of its own for the plans, and only a plan on file says whether it is self-insured. */
function warnOfUnknownPlans(run: ImportRun, ein: Ein, people: Iterable<Person>): void {
  const onFile = run.store.all(plans, { ein });
  if (onFile.length === 0) return;
  const codes = new Set<string>();
  for (const { lines } of people) for (const line of lines) if (line.isMedical) codes.add(planOf(line));
  const unknown = [...codes].filter(
    (code) => code !== '' && !onFile.some(({ name }) => isSamePlan(name, code)),
  );
  if (unknown.length === 0) return;
  run.warn(
    '',
    `None of your plans is called ${unknown.sort().slice(0, MOST_CODES_NAMED).join(' or ')}, so the files do not show whether that coverage is self-insured. Copy the profile and give each plan code your name for it, or add plans with those names.`,
  );
}

/** Keeps the files, and then replays each employer's, old and new, once. */
export async function importCarrierFiles(
  files: readonly FileToRead[],
  progress: ReportProgress,
): Promise<void> {
  const employers = new Map<Ein, { archive: Archive; kept: Kept[] }>();
  for (const file of files) {
    for (const batch of await gatherBatches(file)) {
      const employer = employers.get(batch.ein) ?? {
        archive: new Archive(file.run.store, batch.ein),
        kept: [],
      };
      employers.set(batch.ein, employer);
      employer.kept.push(keep(employer.archive, batch, file.run));
    }
  }
  for (const [ein, { archive, kept }] of employers) {
    const run = kept[0]?.run;
    if (!run) continue;
    recordReceipt(kept);
    const replayed = replayAndSave(run.changes, archive, progress, new Set(kept.map(({ file }) => file.id)));
    const counted = { people: new Set<Person>(), records: new Set<number>() };
    for (const one of kept.toSorted((a, b) => a.file.date.localeCompare(b.file.date)))
      account(one, archive, replayed, counted);
    warnOfUnknownPlans(run, ein, counted.people);
    warnOfMonthsWithoutFiles(kept, ein);
  }
}
