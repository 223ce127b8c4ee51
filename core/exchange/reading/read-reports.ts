import { groupFew } from '../../model/group-few.ts';
import { firstDayOf, lastDayOf } from '../../model/values/dates.ts';
import type { Ein } from '../../model/values/identifiers.ts';
import { employers } from '../../store/tables/aca-file.ts';
import { workers } from '../../store/tables/roster.ts';
import { hasEmployments, rosterEins } from '../../store/queries/roster.ts';
import type { SourceFile } from '../files/source-file.ts';
import { RowLeft, RowProblem, type ImportContext, type ImportRun } from '../import-run.ts';
import { fileOf, type SourceRow } from '../tables/sheet.ts';
import { distinctValues, having } from './columns/column.ts';
import { asSsn } from './columns/identities.ts';
import { SHAPES } from './columns/shapes.ts';
import { Acquaintances, findPeople, labelOf, mentionOf, type Person } from './people.ts';
import type { Questions } from './questions.ts';
import { pooled, type FoundTable } from './records/tables.ts';
import type { Families, Head } from './rows/families.ts';
import type { Line } from './rows/line.ts';
import { readTable } from './rows/read-table.ts';
import { askAboutDropouts, askAboutEmptyMonths } from './saving/gaps.ts';
import { lastMarkedIn, settleHabits } from './saving/habits.ts';
import { LeftOut } from './saving/left-out.ts';
import { askWhatIsMissing } from './saving/missing.ts';
import { Overview } from './saving/overview.ts';
import { usualGap } from './saving/paychecks.ts';
import { savePerson } from './saving/save-person.ts';
import { planOnFile, type PlanKnown, type Saving } from './saving/saving.ts';
import { understand, type Understood } from './understand.ts';
import { readW2File } from './w2-file.ts';

/** A clerk's own table, or a W-2 file. */
export interface Report {
  run: ImportRun;
  /** It is understood afresh once the people whom it may refer to are known. */
  content: Understood | SourceFile;
}

export interface ReportsContext extends ImportContext {
  questions: Questions;
  /** The employer whose people are expected, where there is just one. */
  ein: Ein | undefined;
  taxYear: number;
  /** For a plan that is not on file yet. */
  plan?: PlanKnown | undefined;
}

/** Lists of people are read first, since the other tables are told by how they fit them. */
function turnOf({ content }: Report): number {
  if (!('table' in content)) return 0;
  const hasSsns = content.columns.some(({ meaning }) => meaning === 'ssn');
  return content.kinds[0] === 'people' ? (hasSsns ? 1 : 2) : hasSsns ? 3 : 4;
}

function shapeOf({ sheet, headings }: FoundTable): string {
  return `${fileOf(sheet.source)} ${headings.row.cells.join()}`;
}

async function readLines(reports: readonly Report[], context: ReportsContext): Promise<Line[]> {
  const { changes, questions, taxYear, ein } = context;
  const known = new Acquaintances();
  for (const worker of changes.store.all(workers, { ein })) known.add(mentionOf(worker));
  for (const { content } of reports)
    if ('table' in content) known.addSsns(having(content.columns, 'ssn').flatMap(distinctValues));
  const byShape = groupFew(
    reports.flatMap(({ content }) => ('table' in content ? content.table : [])),
    shapeOf,
  );
  const lines: Line[][] = [];
  const [contracts, families] = [new Map<string, Head>(), new Array<Families>()];
  for (const report of reports.toSorted(
    (a, b) => turnOf(a) - turnOf(b) || a.run.source.localeCompare(b.run.source),
  )) {
    const { run, content } = report;
    let own: Line[];
    if ('table' in content) {
      report.content = understand(pooled(content.table, byShape.get(shapeOf(content.table)) ?? []), {
        people: known,
        thisYear: taxYear,
        questions,
        kind: content.chosen,
      });
      for (const doubt of report.content.doubts) questions.ask(doubt);
      const read = await readTable(report.content, { run, questions, known, ein, taxYear, contracts });
      own = read.lines;
      if (read.families) families.push(read.families);
    } else own = await readW2File(content, run);
    for (const mention of new Set(own.filter(({ job, wages }) => job ?? wages).map((line) => line.mention)))
      known.add(mention);
    lines.push(own);
  }
  for (const ofTable of families) ofTable.end();
  return lines.flat();
}

/** The SSNs in the rows of payroll's lists that could not be read. */
function spoiledSsns(reports: readonly Report[]): Set<string> {
  const rows = reports.flatMap(({ run, content }) =>
    'table' in content && content.kinds[0] === 'people' ? [...run.badRows.values()] : [],
  );
  return new Set(rows.flatMap(({ row }) => row.cells.filter(SHAPES.nineDigits).map(asSsn)));
}

/** Without the payroll's row, a covered employee would pass for a non-employee. */
function requireSoundRow({ ssn, worker, lines }: Person, spoiled: ReadonlySet<string>): void {
  if (ssn && spoiled.has(ssn) && !worker && !lines.some(({ job }) => job))
    throw new RowProblem('', 'This person’s row in the payroll’s list cannot be read. Correct that one.');
}

function saveAll(
  lines: readonly Line[],
  ein: Ein,
  context: ReportsContext,
  overview: Overview,
  spoiled: ReadonlySet<string>,
): void {
  const { changes, questions, taxYear, today, progress } = context;
  const { store } = changes;
  const saving: Saving = {
    changes,
    store,
    ein,
    questions,
    taxYear,
    today,
    otherEins: rosterEins(store).filter((other) => other !== ein),
    hasEarlierYear: store.count(employers, { ein, taxYear: taxYear - 1 }) > 0,
    lastMarked: lastMarkedIn(lines),
    confirmed: new Set(),
    plan: context.plan ?? planOnFile(store, ein),
    firstDay: firstDayOf(taxYear, 1),
    lastDay: lastDayOf(taxYear, 12),
    hasRoster:
      lines.some(({ job }) => job && (!job.isAside || job.tellsOfEnds)) || hasEmployments(store, ein),
  };
  const people = findPeople(lines, store.all(workers, { ein }), questions);
  settleHabits(saving, people);
  askAboutEmptyMonths(saving, people);
  askAboutDropouts(saving, people);
  const leftOut = new LeftOut(saving, people);
  const byRun = groupFew(
    lines.filter(({ hours }) => hours),
    ({ run }) => run,
  );
  const gaps = new Map(
    [...byRun].map(([run, own]) => [run, usualGap(own.flatMap(({ hours = [] }) => hours))]),
  );
  for (const [done, person] of people.entries()) {
    progress('Storing what was read', done, people.length);
    try {
      requireSoundRow(person, spoiled);
      const saved = savePerson(saving, person, gaps);
      overview.add(saving, person, saved);
      askWhatIsMissing(saving, person, saved);
    } catch (error) {
      if (!(error instanceof RowProblem || error instanceof RowLeft)) throw error;
      for (const line of person.lines)
        line.outcome = error instanceof RowProblem ? error : { skipped: error.message };
    }
  }
  leftOut.ask();
}

/** Counts each line. A bad one is found again in its file, with the sound lines of its person, to be saved for correcting. */
async function account({ run, content }: Report, lines: readonly Line[]): Promise<void> {
  const bad = new Map<number, Line>();
  for (const line of lines) {
    const { outcome, row } = line;
    if (outcome instanceof RowProblem) bad.set(row, line);
    else if (typeof outcome === 'string') run.tally[outcome]++;
    else run.skip({ number: row, cells: [] }, outcome.skipped);
  }
  const troubled = new Set([...run.badNames, ...[...bad.values()].map(({ mention }) => labelOf(mention))]);
  const kept = new Set(
    troubled.size === 0
      ? []
      : lines.filter(({ mention }) => troubled.has(labelOf(mention))).map(({ row }) => row),
  );
  function visit(source: SourceRow): void {
    const line = bad.get(source.number);
    if (kept.has(source.number) && !line) run.keepWithBadRows(source);
    if (!line) return;
    run.attempt(source, () => {
      run.who = labelOf(line.coverage?.[0]?.member.name.first ? line.coverage[0].member : line.mention);
      throw line.outcome;
    });
  }
  if (!('table' in content)) for (const number of bad.keys()) visit({ number, cells: [] });
  else if (bad.size + kept.size > 0) await content.table.sheet.forEachRow(visit);
}

/** Reads a clerk's reports as one whole, so that what one lacks another supplies, and stores what is sure. */
export async function readReports(reports: readonly Report[], context: ReportsContext): Promise<Overview> {
  const overview = new Overview();
  if (reports.length === 0) return overview;
  const lines = await readLines(reports, context);
  for (const [ein, own] of groupFew(lines, (line) => line.ein))
    saveAll(own, ein, context, overview, spoiledSsns(reports));
  const byRun = groupFew(lines, ({ run }) => run);
  for (const report of reports) await account(report, byRun.get(report.run) ?? []);
  return overview;
}
