import { isSamePlan } from '../../model/facts/benefits.ts';
import type { Category, Policy } from '../../model/facts/determinations.ts';
import { jobOn, standardRate, UNKNOWN_JOB, type DatedJob } from '../../model/facts/job-history.ts';
import type { Cents } from '../../model/values/money.ts';
import type { ExpectedStatus, PayType } from '../../model/facts/roster.ts';
import {
  dayOf,
  includes,
  lengthOf,
  merged,
  monthOfDay,
  rangeOf,
  yearOfMonth,
  type Day,
  type Range,
} from './days.ts';
import type { EmployerFacts, Period, PersonRecord } from './facts.ts';

/** A job as it stood from `first` until the next post. */
export interface Post {
  first: Day;
  expectedStatus: ExpectedStatus | null;
  payType: PayType | null;
  /** For an hour or a year. */
  payRate: Cents | null;
  workState: string;
  category: Category | undefined;
}

const NO_POST: Post = {
  first: -Infinity,
  expectedStatus: null,
  payType: null,
  payRate: null,
  workState: '',
  category: undefined,
};

/** A rehire ends a period that was left open. */
export function employedRanges(periods: readonly Period[]): Range[] {
  return periods.map(({ hireDate, terminationDate }, at) => {
    const next = periods[at + 1];
    const range = rangeOf(hireDate, terminationDate);
    return terminationDate === null && next ? { ...range, last: dayOf(next.hireDate) - 1 } : range;
  });
}

/** Joins the periods between which the person stays a continuing employee: 26 CFR 54.4980H-3(c)(4), (d)(6). */
function spellsOf(employed: readonly Range[], { educational, parityRule }: EmployerFacts['rule']): Range[] {
  const spells: Range[] = [];
  for (const [at, range] of employed.entries()) {
    const spell = spells.at(-1);
    const away = range.first - (employed[at - 1]?.last ?? -Infinity) - 1;
    const isNew =
      !spell || away >= (educational ? 26 : 13) * 7 || (parityRule && away >= 28 && away > lengthOf(spell));
    if (isNew) spells.push({ ...range });
    else spell.last = range.last;
  }
  return spells;
}

function categoryOf({ categories }: EmployerFacts, names: (string | null)[]): Category | undefined {
  for (const name of names) {
    const found = name && categories.find((category) => isSamePlan(category.name, name));
    if (found) return found;
  }
  return categories.find(({ isDefault }) => isDefault);
}

/**
 * The job before its history first speaks. An import copies the latest values to the period, where they say
 * nothing of earlier days: the first that are known stand in, except for the rate, which is left unknown.
 */
function openingJob(period: Period, changes: readonly DatedJob[]): Omit<Post, 'first' | 'category'> {
  if (changes.length === 0) return period;
  const latest = jobOn(changes, null);
  const opening = <Part extends 'expectedStatus' | 'payType' | 'workState'>(part: Part): Period[Part] =>
    latest[part] === period[part]
      ? ((changes.find((change) => change[part] !== null)?.[part] ?? period[part]) as Period[Part])
      : period[part];
  return {
    expectedStatus: opening('expectedStatus'),
    payType: opening('payType'),
    workState: opening('workState'),
    payRate: standardRate(latest) === period.payRate ? null : period.payRate,
  };
}

function postsOf(employer: EmployerFacts, period: Period, history: readonly DatedJob[], end: Day): Post[] {
  const { hireDate } = period;
  const changes = history.filter(({ effective }) => effective >= hireDate && dayOf(effective) <= end);
  const opening = openingJob(period, changes);
  // A first record of the whole job, as a roster file gives, shows the category and not a change of it.
  const firstSeen = changes.find(({ category, payType }) => category !== null || payType !== null);
  const openingCategory = firstSeen?.payType ? firstSeen.category : null;
  return [...new Set([hireDate, ...changes.map(({ effective }) => effective)])].map((date) => {
    const job = changes.length > 0 ? jobOn(changes, date) : UNKNOWN_JOB;
    const payType = job.payType ?? opening.payType;
    const openingRate = payType === period.payType ? opening.payRate : null;
    const category = history.length > 0 ? jobOn(history, date).category : null;
    return {
      first: dayOf(date),
      expectedStatus: job.expectedStatus ?? opening.expectedStatus,
      payType,
      payRate: job.payRate === null ? openingRate : standardRate({ ...job, payType }),
      workState: job.workState ?? opening.workState,
      category: categoryOf(employer, [category ?? openingCategory, period.group]),
    };
  });
}

function narrowness({ category, payType, workState }: Policy): number {
  return (category ? 4 : 0) + (workState ? 2 : 0) + (payType ? 1 : 0);
}

/** One person's dates and jobs. */
export class Career {
  readonly employer: EmployerFacts;
  readonly person: PersonRecord;
  /** With this employer. */
  readonly employed: readonly Range[];
  /** With any member of its group. */
  readonly inGroup: readonly Range[];
  /** Each begins with a start date as a new employee. */
  readonly spells: readonly Range[];
  readonly posts: readonly Post[];

  constructor(employer: EmployerFacts, person: PersonRecord) {
    this.employer = employer;
    this.person = person;
    this.employed = merged(employedRanges(person.periods));
    const elsewhere = person.elsewhere.flatMap(({ periods }) => employedRanges(periods));
    this.inGroup = elsewhere.length > 0 ? merged([...this.employed, ...elsewhere]) : this.employed;
    this.spells = spellsOf(this.inGroup, employer.rule);
    const posts: Post[] = [];
    for (const [at, period] of person.periods.entries()) {
      const next = person.periods[at + 1];
      posts.push(...postsOf(employer, period, person.history, next ? dayOf(next.hireDate) - 1 : Infinity));
    }
    this.posts = posts;
  }

  isEmployedOn(day: Day): boolean {
    return this.inGroup.some((range) => includes(range, day));
  }

  /** The first day of `range` on which this employer employed the person. */
  firstDayIn(range: Range): Day | undefined {
    const found = this.employed.find(({ first, last }) => last >= range.first && first <= range.last);
    return found && Math.max(found.first, range.first);
  }

  spellOn(day: Day): Range {
    return this.spells.findLast(({ first }) => first <= day) ?? { first: day, last: day };
  }

  /** Before the first hire by this employer, as in a transfer within the group, it is the first post. */
  postOn(day: Day): Post {
    return this.posts.findLast(({ first }) => first <= day) ?? this.posts[0] ?? NO_POST;
  }

  /** The posts held on any day of `range`. */
  postsIn(range: Range): Post[] {
    const opening = this.postOn(range.first);
    return [opening, ...this.posts.filter((post) => post !== opening && includes(range, post.first))];
  }

  /** The narrowest policy that fits, and the latest of those. With none, measurement is monthly. */
  policyOn(day: Day): Policy | undefined {
    const { policies } = this.employer;
    if (policies.length === 0) return undefined;
    const { payType, workState, category } = this.postOn(day);
    const year = yearOfMonth(monthOfDay(day));
    return policies
      .filter(
        (policy) =>
          (policy.fromYear ?? year) <= year &&
          (policy.payType ?? payType) === payType &&
          (policy.workState || workState) === workState &&
          (policy.category === '' || isSamePlan(policy.category, category?.name ?? '')),
      )
      .sort((a, b) => narrowness(b) - narrowness(a) || (b.fromYear ?? 0) - (a.fromYear ?? 0))[0];
  }
}
