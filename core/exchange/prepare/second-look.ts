import type { Employer } from '../../model/aca-file/employer.ts';
import { formatRowNumbers, groupMessages, rowsIn, type ImportReport } from '../../model/imports.ts';
import { isWaiting, type Question } from '../../model/reading.ts';
import { formatEin } from '../../model/values/identifiers.ts';
import { countOf, looseKey } from '../../model/values/text.ts';
import { readFileRecords } from '../../store/queries/determinations.ts';
import type { Store } from '../../store/store.ts';
import { employers } from '../../store/tables/aca-file.ts';
import type { DeriveResult } from '../../workflow/derive/derive.ts';
import { questionId, type Questions } from '../reading/questions.ts';
import { fileOf } from '../tables/sheet.ts';

const MOST_NAMED = 8;
/** Fewer than this is rare enough to suggest a report that is missing or was misread. */
const LEAST_SHARE_ENROLLED = 0.4;

/** Something for the clerk to put right, which has no answer to choose. */
export function toDo(source: string, text: string, samples: readonly string[] = []): Question {
  return {
    id: questionId(source + text),
    source,
    text,
    samples: samples.slice(0, MOST_NAMED),
    choices: [],
    reply: null,
  };
}

/** A list of waivers stores nothing, and neither does a sheet of dental coverage in a workbook that has the medical. */
function isUnused({ source }: ImportReport, all: readonly ImportReport[]): boolean {
  const sheets = all.filter((other) => fileOf(other.source) === fileOf(source));
  return (
    sheets[0]?.source === source &&
    sheets.every(
      ({ tally, skipped }) =>
        tally.skipped === rowsIn(tally) &&
        !skipped.some(({ text }) => /^(?:Nothing that|Waived|Clock)/.test(text)),
    )
  );
}

export function unreadRows(report: ImportReport, _: number, all: readonly ImportReport[]): Question[] {
  const { source, problems, skipped } = report;
  if (isUnused(report, all))
    return [
      toDo(
        source,
        'Every row was left out. Check that it is the right report.',
        skipped.map(({ text }) => text),
      ),
    ];
  const failed = problems.filter((problem) => !isWaiting(problem));
  return groupMessages(failed).map((group) => {
    const { column, message } = group.first;
    const names = new Set(failed.filter((one) => one.message === message && one.who).map(({ who }) => who));
    const place = [formatRowNumbers(group), column].filter(Boolean).join(', ');
    return toDo(source, `${countOf(group.count, 'row was', 'rows were')} not stored (${place}). ${message}`, [
      ...names,
    ]);
  });
}

/** People whose codes were left empty, or who were left without a form, for want of a fact. */
export function missingFacts({ notes }: DeriveResult): Question[] {
  return notes
    .filter(({ isMissingFact }) => isMissingFact)
    .map(({ text, count, people }) =>
      toDo(
        '',
        `${text}, for ${countOf(count, 'person', 'people')}. Add a report that has it, or enter it on the roster.`,
        people,
      ),
    );
}

/** Whoever no file shows as enrolled counts as having waived, so a report that was half read would pass unseen. */
export function askIfFewEnrolled(store: Store, { id, taxYear }: Employer, questions: Questions): void {
  const offered = readFileRecords(store, id).flatMap(({ status, months }) =>
    status === 'O' ? [] : months.filter(({ offer }) => offer && offer !== '1G' && offer !== '1H'),
  );
  const enrolled = offered.filter(({ safeHarbor }) => safeHarbor === '2C').length;
  if (enrolled >= offered.length * LEAST_SHARE_ENROLLED) return;
  const share = Math.round((100 * enrolled) / offered.length);
  questions.ask({
    about: `${enrolled === 0 ? 'Nobody' : 'Few'} enrolled in ${taxYear}`,
    source: '',
    text: `The files show ${enrolled === 0 ? 'nobody as enrolled' : `people as enrolled in only ${share}% of the months that they were offered coverage`}. Did everyone else waive? If not, add the insurer’s report for the whole year.`,
    choices: { yes: 'Yes, they waived' },
  });
}

/** A slip in the EIN makes a second employer, with a second set of forms. */
export function askIfEinIsMistyped(
  store: Store,
  { id, ein, name, taxYear }: Employer,
  questions: Questions,
): void {
  const twin = store
    .all(employers, { taxYear })
    .find((other) => other.id < id && name !== '' && looseKey(other.name) === looseKey(name));
  if (!twin) return;
  questions.ask({
    about: `The same name under ${formatEin(twin.ein)} and ${formatEin(ein)}`,
    source: '',
    text: `${name} is also on file with EIN ${formatEin(twin.ein)}. Is ${formatEin(ein)} a second employer? If the EIN was mistyped, undo this.`,
    choices: { yes: 'Yes, they are two employers' },
  });
}
