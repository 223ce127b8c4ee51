import type { PlanRule } from '../../../model/facts/determinations.ts';
import type { CalendarDate } from '../../../model/values/dates.ts';
import type { Ein } from '../../../model/values/identifiers.ts';
import { countOf } from '../../../model/values/text.ts';
import type { ChangeSet } from '../../../store/journal/change-set.ts';
import type { Store } from '../../../store/store.ts';
import { plans } from '../../../store/tables/benefits.ts';
import { categories, planRules } from '../../../store/tables/determinations.ts';
import { labelOf, type Person } from '../people.ts';
import { EACH, type Asked, type Questions } from '../questions.ts';
import type { Line, Mention } from '../rows/line.ts';

/** What is known of the employer's plan. It fills in the days that a file leaves unsaid. */
export interface PlanKnown {
  rule: Pick<PlanRule, 'waitingDays' | 'entry' | 'exit'> | undefined;
  /** `null` when it is not known. */
  selfInsured: boolean | null;
  /** Whether a category says who is offered the plan, so that a waiver needs no offer of its own. */
  hasCategory: boolean;
  /** Whether only full-time employees are offered it. */
  isForFullTime?: boolean;
}

export function planOnFile(store: Store, ein: Ein): PlanKnown {
  const all = store.all(categories, { ein });
  const plan = all.find(({ isDefault }) => isDefault)?.plan;
  const kinds = new Set(store.all(plans, { ein }).map(({ selfInsured }) => selfInsured));
  return {
    rule: store.all(planRules, { ein, plan }).at(-1),
    selfInsured: kinds.size === 1 ? ([...kinds][0] ?? null) : null,
    hasCategory: all.length > 0,
  };
}

/** The storing of one employer's lines. */
export interface Saving {
  changes: ChangeSet;
  store: Store;
  ein: Ein;
  /** The other employers that have a roster. */
  otherEins: readonly Ein[];
  questions: Questions;
  plan: PlanKnown;
  taxYear: number;
  firstDay: CalendarDate;
  lastDay: CalendarDate;
  today: CalendarDate;
  /** Whether anybody's employment is known, from the records or from these files. */
  hasRoster: boolean;
  /** Whether the employer has forms for the year before, which rest on the same facts. */
  hasEarlierYear: boolean;
  /** The last day of the latest month that these files mark as covered. */
  lastMarked: CalendarDate | undefined;
  /** The stored spans of coverage that these files bear out. */
  confirmed: Set<number>;
}

/** The most days from a hire to coverage: a wait of 90, after a month of orientation. */
export const LONGEST_WAIT = 121;

export function credit(lines: readonly Line[], outcome: 'added' | 'changed' | 'unchanged'): void {
  if (outcome === 'unchanged') return;
  for (const line of lines)
    if (line.outcome === 'unchanged' || line.outcome === 'changed') line.outcome = outcome;
}

export function warn(line: Line | undefined, person: Person, message: string): void {
  line?.run.warnOfRow(line.row, labelOf(person), message);
}

/** A question that may fit many people. `text` follows "3 people", and has [singular|plural] where they differ. */
export interface PeopleQuestion {
  about: string;
  text: string;
  choices: Readonly<Record<string, string>>;
  /** For the choices that need a date, what is then asked about each NAME. */
  days?: Readonly<Record<string, string>>;
}

export function askOf(
  { questions, taxYear }: Saving,
  { about, text, choices, days }: PeopleQuestion,
  person: Mention,
  line: Line | undefined,
  detail = '',
): Asked & { day?: CalendarDate } {
  const inYear = (words: string): string => words.replaceAll('YEAR', String(taxYear));
  const group = {
    about: inYear(about),
    source: line?.run.source ?? '',
    text: (count: number) =>
      `${countOf(count, 'person', 'people')} ${inYear(text).replace(/\[(.*?)\|(.*?)\]/g, count === 1 ? '$1' : '$2')}`,
    choices: Object.fromEntries(Object.entries(choices).map(([value, label]) => [value, inYear(label)])),
  };
  const key = `${person.ssn} ${detail}`;
  const label = labelOf(person) + (detail && ` (${detail})`);
  let asked = questions.askOf(
    { ...group, choices: { ...group.choices, [EACH]: 'It differs: ask about each' } },
    key,
    label,
  );
  if (asked.reply === EACH)
    asked = questions.askOf({ ...group, about: `${group.about}: ${label}` }, key, label);
  const ofDay = days?.[asked.reply ?? ''];
  if (!ofDay) return asked;
  const { id, day } = questions.askDay(
    { ...group, text: ofDay.replace('NAME', () => labelOf(person)), samples: detail ? [detail] : [] },
    key,
  );
  return day ? { ...asked, day } : { id, reply: undefined };
}

/** An answer takes away the reason for its question, which must still be put so that the answer can be changed. */
export function earlierAnswer(
  { questions, taxYear }: Saving,
  { about }: PeopleQuestion,
  { ssn }: Pick<Mention, 'ssn'>,
  detail = '',
): ReturnType<Questions['earlier']> {
  return questions.earlier(about.replaceAll('YEAR', String(taxYear)), `${ssn} ${detail}`);
}
