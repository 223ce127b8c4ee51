import { PLAN_QUESTIONS, type Answers, type PlanAnswers } from '../../core/model/facts/plan-answers.ts';
import { keysOf } from '../../core/model/keys.ts';
import {
  firstDayOf,
  formatDate,
  parseDate,
  yearOf,
  type CalendarDate,
} from '../../core/model/values/dates.ts';
import { formatAmount, parseAmount } from '../../core/model/values/money.ts';
import type { Month } from '../../core/model/values/months.ts';
import { accept, reject, type Parsed } from '../../core/model/values/parsed.ts';
import type { InputOf } from '../../service/operations/index.ts';

const LONGEST_WAIT = 90;

export interface CostChange {
  from: string;
  monthly: string;
}

/** The form as it stands. What is typed stays text until it is sent. */
export interface PlanDraft extends Partial<Omit<PlanAnswers, 'waitingDays' | 'selfOnlyCost'>> {
  waitingDays: string;
  januaryCost: string;
  costChanges: CostChange[];
}

/** What the clerk has changed, to be laid over what is on file. */
export type PlanEdits = Partial<PlanDraft>;

/** Nothing is answered for the clerk, but that she is not a school. */
export function draftOf(onFile: Answers, taxYear: number): PlanDraft {
  const { employer: _employer, waitingDays, selfOnlyCost = [], ...chosen } = onFile;
  const costs = selfOnlyCost.map(({ from, monthly }) => ({ from, monthly: formatAmount(monthly) }));
  const january = costs.findLast(({ from }) => from <= firstDayOf(taxYear, 1));
  return {
    school: false,
    ...chosen,
    waitingDays: String(waitingDays ?? ''),
    januaryCost: january?.monthly ?? '',
    costChanges: costs
      .filter(({ from }) => from > firstDayOf(taxYear, 1))
      .map(({ from, monthly }) => ({ from: formatDate(from), monthly })),
  };
}

/** The cost usually changes when the plan renews, so that is asked rather than left to be remembered. */
export function withRenewal(changes: readonly CostChange[], taxYear: number, month: Month): CostChange[] {
  const filled = changes.filter(({ monthly }) => monthly.trim() !== '');
  const from = formatDate(firstDayOf(taxYear, month));
  return month === 1 || filled.some((one) => one.from === from) ? filled : [...filled, { from, monthly: '' }];
}

export function parseWait(text: string): Parsed<number> {
  return /^\d+$/.test(text.trim()) && Number(text) <= LONGEST_WAIT
    ? accept(Number(text))
    : reject(`Give a number from 0 to ${LONGEST_WAIT}. The law allows no longer wait.`);
}

export function parseChangeDay(text: string, taxYear: number): Parsed<CalendarDate> {
  const day = parseDate(text);
  return !day.ok || (yearOf(day.value) === taxYear && day.value > firstDayOf(taxYear, 1))
    ? day
    : reject(`Give a day in ${taxYear}, after January 1.`);
}

type Given = InputOf<'prepare.run'>['answers'];

function costsOf({ januaryCost, costChanges }: PlanDraft, taxYear: number): Given['selfOnlyCost'] {
  const costs = [{ from: firstDayOf(taxYear, 1), monthly: januaryCost }];
  for (const { from, monthly } of costChanges) {
    const day = parseChangeDay(from, taxYear);
    if (!day.ok) return undefined;
    costs.push({ from: day.value, monthly });
  }
  return costs.every(({ monthly }) => parseAmount(monthly).ok) ? costs : undefined;
}

/** The answers that can be used, and the questions that still have none. */
export function answersOf(
  draft: PlanDraft,
  taxYear: number,
): { answers: Given; missing: (keyof PlanAnswers)[] } {
  const { januaryCost: _cost, costChanges: _changes, ...chosen } = draft;
  const wait = parseWait(draft.waitingDays);
  const answers = {
    ...chosen,
    waitingDays: wait.ok ? wait.value : undefined,
    selfOnlyCost: costsOf(draft, taxYear),
  };
  return { answers, missing: keysOf(PLAN_QUESTIONS).filter((key) => answers[key] === undefined) };
}
