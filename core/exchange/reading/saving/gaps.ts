// What shows only when the reports of coverage are laid side by side.
import { addDays, firstDayOf, monthOf } from '../../../model/values/dates.ts';
import { formatMonths, MONTHS } from '../../../model/values/months.ts';
import { fileOf } from '../../tables/sheet.ts';
import type { Person } from '../people.ts';
import type { CoveredSpan, Line } from '../rows/line.ts';
import { askOf, type PeopleQuestion, type Saving } from './saving.ts';

const NOT_IN_LATER: PeopleQuestion = {
  about: 'Coverage with no end in YEAR that another report lacks',
  text: '[has|have] coverage with no end here, and [is|are] missing from another report that lists most of the same people. It runs on for now. Did it end?',
  choices: { no: 'No, it went on', ended: 'Yes, on a day that I will give' },
  days: { ended: 'What was the last day on which NAME was covered?' },
};

function spansOf({ coverage = [] }: Line): CoveredSpan[] {
  return coverage.flatMap(({ spans }) => spans);
}

/** An invoice that was not brought would leave everyone uncovered for its month. */
export function askAboutEmptyMonths({ questions, taxYear }: Saving, people: readonly Person[]): void {
  const marked = new Set<string>();
  let source = '';
  for (const line of people.flatMap(({ lines }) => lines))
    for (const { start, isByMonth } of spansOf(line)) {
      if (!isByMonth) return;
      marked.add(start.slice(0, 7));
      source ||= line.run.source;
    }
  const isMarked = MONTHS.map((month) => marked.has(firstDayOf(taxYear, month).slice(0, 7)));
  const empty = MONTHS.filter(
    (_, at) => !isMarked[at] && at > isMarked.indexOf(true) && at < isMarked.lastIndexOf(true),
  );
  const covered = people.filter(({ lines }) => lines.some(({ coverage }) => coverage));
  if (empty.length === 0 || covered.length < 3) return;
  const { reply } = questions.ask({
    about: `Nobody is marked as covered in ${formatMonths(empty)} ${taxYear}`,
    source,
    text: `No report shows anyone as covered in ${formatMonths(empty)}. Were those who were covered before and after covered then too? If you have the missing report, add it instead.`,
    choices: { yes: 'Yes', no: 'No, nobody was covered' },
  });
  if (reply !== 'yes') return;
  for (const { lines } of covered) {
    const byMember = Map.groupBy(
      lines.flatMap(({ coverage = [] }) => coverage),
      ({ member }) => member.name.first,
    );
    for (const spans of [...byMember.values()].map((rows) => rows.flatMap((row) => row.spans)))
      for (const span of spans) {
        const after = span.end && monthOf(addDays(span.end, 1));
        const next =
          after && empty.includes(after) && MONTHS.find((month) => month > after && !empty.includes(month));
        if (next && spans.some(({ start }) => start === firstDayOf(taxYear, next)))
          span.end = addDays(firstDayOf(taxYear, next), -1);
      }
  }
}

/** A list from June, or from last year's insurer, shows no end for those who dropped out later. */
export function askAboutDropouts(saving: Saving, people: readonly Person[]): void {
  const files = new Map<string, { listed: Set<Person>; latest: string }>();
  for (const person of people)
    for (const line of person.lines) {
      if (line.coverage?.[0]?.relationship !== 'self') continue;
      const file = files.get(fileOf(line.run.source)) ?? { listed: new Set(), latest: '' };
      files.set(fileOf(line.run.source), file);
      file.listed.add(person);
      for (const { start } of spansOf(line)) if (start > file.latest) file.latest = start;
    }
  for (const [name, { listed }] of files) {
    const others = [...files.values()].filter(
      (other) =>
        other.listed !== listed && listed.intersection(other.listed).size * 2 >= Math.max(3, listed.size),
    );
    for (const person of others.length > 0 ? listed : []) {
      const lines = person.lines.filter(({ run, coverage }) => coverage && fileOf(run.source) === name);
      const open = lines
        .filter(({ coverage }) => coverage?.[0]?.election === 'enrolled')
        .flatMap(spansOf)
        .filter(({ end }) => end === null);
      const [span] = open;
      const hasLeft = person.lines.some(({ job }) => job?.ends.length);
      if (
        !span ||
        hasLeft ||
        !others.some((other) => !other.listed.has(person) && span.start <= other.latest)
      )
        continue;
      const { day } = askOf(saving, NOT_IN_LATER, person, lines[0]);
      for (const one of open) if (day && one.start <= day) one.end = day;
    }
  }
}
