import { isSamePlan } from '../model/facts/benefits.ts';
import { MEANINGS, type Meaning } from '../model/reading.ts';
import { yearOf } from '../model/values/dates.ts';
import { plans } from '../store/tables/benefits.ts';
import { unreadColumns } from './choose-layout.ts';
import { RowLeft, type ImportRun } from './import-run.ts';
import { having, samplesOf, type Column } from './reading/columns/column.ts';
import { NOBODY } from './reading/columns/identities.ts';
import { isPlainlyNotMedical, traitByWords } from './reading/columns/traits.ts';
import { needed, type Questions } from './reading/questions.ts';
import { findTables, glimpseTable } from './reading/records/tables.ts';
import { TraitReader } from './reading/rows/trait-reader.ts';
import { understand } from './reading/understand.ts';
import { isDataHeading, type Binding } from './recognize.ts';
import type { Sheet, SourceRow } from './tables/sheet.ts';

/** For each layout, the columns that change what its rows mean and that it has no place for. */
const MISSED_BY: Record<string, readonly Meaning[]> = {
  roster: ['hire', 'termination'],
  hours: ['hours'],
  enrollments: ['coverageEnd', 'covered'],
  offers: ['coverageEnd'],
  covered: ['coverageEnd'],
  forms: ['month', 'code'],
};

function askAboutUnread(column: Column, source: string, questions: Questions): void {
  questions.ask({
    about: `The unread column ${column.heading}`,
    source,
    text: `The column “${column.heading}” seems to hold “${MEANINGS[column.meaning as Meaning]}”, and is not among the columns that are read. To have it read, import the file with no mapping or layout chosen. May it be left out?`,
    samples: samplesOf(column),
    choices: { ignore: 'Yes, leave it out' },
  });
}

/** A layout or a mapping reads only its own columns. This asks about the others, and holds back rows that they reverse. */
export async function guardRows(
  binding: Binding,
  sheet: Sheet,
  run: ImportRun,
  questions: Questions,
): Promise<((row: SourceRow) => void) | undefined> {
  const { layout, headingRow, sources } = binding;
  const missed = MISSED_BY[layout.name];
  const hasUnread = headingRow.cells.some((cell, at) => isDataHeading(cell) && !sources.includes(at));
  const isCoverage = ['enrollments', 'offers', 'covered'].includes(layout.name);
  if (!missed || (!hasUnread && !isCoverage)) return undefined;
  const [table = glimpseTable(sheet)] = hasUnread ? await findTables(sheet) : [];
  const understood = understand(table, {
    people: NOBODY,
    thisYear: yearOf(run.today),
    kind: isCoverage ? 'enrollments' : undefined,
  });
  const unread = unreadColumns(understood, sources);
  for (const column of having(unread, ...missed)) askAboutUnread(column, run.source, questions);
  if (!isCoverage) return undefined;

  const [plan] = having(understood.columns, 'plan');
  const onFile = run.store.all(plans).map(({ name }) => name);
  const others = new TraitReader({ ...understood, columns: unread }, questions);
  const start = sources[layout.columns.findIndex(({ heading }) => heading === 'Coverage Start')];
  const isRefusal = (election = ''): boolean => ['waived', 'ineligible'].includes(election);
  return ({ cells }) => {
    if (layout.name === 'offers' && (typeof start !== 'number' || !cells[start])) return;
    const named = cells[plan?.at ?? -1] ?? '';
    const isStrangePlan =
      (isPlainlyNotMedical(named) || isRefusal(traitByWords('election', named))) &&
      !onFile.some((name) => isSamePlan(name, named));
    if (
      !isStrangePlan &&
      others.read('benefit', cells) !== 'other' &&
      !isRefusal(others.read('election', cells))
    )
      return;
    const asked = questions.ask({
      about: `Waived or non-medical rows in the ${layout.name} layout`,
      source: run.source,
      text: 'Some rows seem to be waivers, people who are not eligible, or a benefit such as dental. They would be stored as medical coverage. What are they?',
      choices: { skip: 'Not medical coverage: leave them out', keep: 'Medical coverage: store them' },
    });
    if (needed(asked) === 'skip') throw new RowLeft('Not medical coverage.');
  };
}
