import type { EnrolledMember } from '../../model/facts/benefits.ts';
import { touches } from '../../model/facts/spans.ts';
import { calendarDate, lastDayOf, monthOf, yearOf, type CalendarDate } from '../../model/values/dates.ts';
import type { Employer } from '../../model/aca-file/employer.ts';
import { FIGURES, formatPercent, type FigureName } from '../../model/facts/figures.ts';
import type { Ssn } from '../../model/values/identifiers.ts';
import { formatDollars } from '../../model/values/money.ts';
import { listName } from '../../model/values/names.ts';
import {
  ceiling,
  describePay,
  povertyCeiling,
  povertyFigure,
  povertyLine,
  yearlyPay,
} from '../../rules/determine/affordability.ts';
import {
  dateOf,
  monthOfDay,
  monthRange,
  overlaps,
  showMonth,
  yearMonth,
} from '../../rules/determine/days.ts';
import type { EmployerFacts } from '../../rules/determine/facts.ts';
import { showHours } from '../../rules/determine/hours.ts';
import { offerDue, trendOf } from '../../rules/determine/outlook.ts';
import type { Subject } from '../../rules/determine/relief.ts';
import { subjectOf } from '../../rules/determine/year.ts';
import { inBatches } from '../../store/batches.ts';
import { readFamilies } from '../../store/queries/benefits.ts';
import { coveredChildren } from '../../store/queries/children.ts';
import { readEmployerFacts, rosterSsns } from '../../store/queries/determinations.ts';
import { readPeople } from '../../store/queries/people.ts';
import type { Reading } from './ale.ts';

interface Who {
  name: string;
  workerId: number | null;
}

interface PremiumLimit {
  safeHarbor: string;
  /** Cents a month; `null` when a fact is missing. */
  most: number | null;
  basis: string;
}

export interface LookAhead {
  trending: (Who & { weekly: string; period: string; outlook: string })[];
  offersDue: (Who & { due: CalendarDate; isLate: boolean; why: string })[];
  turning26: (Who & { child: string; birthday: CalendarDate; through: CalendarDate })[];
  nextPlanYear: string;
  premiums: PremiumLimit[];
}

/** The lowest yearly pay among those who are full-time now, by each measure. */
interface Lowest {
  rate?: { yearly: number; basis: string };
  wages?: { yearly: number; basis: string };
  places: Set<FigureName>;
}

function notePay(lowest: Lowest, { career, measurement }: Subject, name: string): void {
  const { today, taxYear } = career.employer;
  if (career.firstDayIn({ first: today, last: today }) === undefined) return;
  const post = career.postOn(today);
  if (post.expectedStatus !== 'FT' && !measurement.statusIn(monthOfDay(today)).fullTime) return;
  lowest.places.add(povertyFigure(post.workState));
  const yearly = yearlyPay(post);
  if (yearly !== null && yearly < (lowest.rate?.yearly ?? Infinity))
    lowest.rate = { yearly, basis: `${describePay(post)}, the lowest full-time pay (${name})` };
  const { wages } = career.person;
  const months = Array.from({ length: 12 }, (_, at) => monthRange(yearMonth(taxYear, at + 1))).filter(
    (month) => career.inGroup.some((range) => overlaps(range, month)),
  ).length;
  const annual = wages === null || months === 0 ? Infinity : Math.floor((wages * 12) / months);
  if (annual < (lowest.wages?.yearly ?? Infinity))
    lowest.wages = {
      yearly: annual,
      basis: `${formatDollars(annual)} ÷ 12, the lowest full-time ${taxYear} wages at a yearly rate (${name})`,
    };
}

function premiumLimits(facts: EmployerFacts, planStart: number, lowest: Lowest): PremiumLimit[] {
  const year = facts.taxYear + 1;
  const percent = facts.figureOf('affordability', year)?.value;
  if (percent === undefined)
    return [
      {
        safeHarbor: 'All',
        most: null,
        basis: `The affordability percentage for ${year} is not on file. Enter it under Plans and policy.`,
      },
    ];
  const byPay = (safeHarbor: string, found: Lowest['rate'], lacking: string): PremiumLimit =>
    found
      ? {
          safeHarbor,
          most: ceiling(found.yearly, percent),
          basis: `${formatPercent(percent)} of ${found.basis}`,
        }
      : { safeHarbor, most: null, basis: lacking };
  return [
    ...[...lowest.places].map((name) => {
      const line = povertyLine(facts, name, planStart);
      return {
        safeHarbor: FIGURES[name],
        most: line ? povertyCeiling(facts, line.value, percent) : null,
        basis: line
          ? `${formatPercent(percent)} of ${formatDollars(line.value)} (${line.year}) ÷ 12`
          : `The poverty line for ${year} is not on file. Enter it under Plans and policy.`,
      };
    }),
    byPay('Rate of pay', lowest.rate, 'No full-time employee has a pay rate on file.'),
    byPay('W-2 wages', lowest.wages, `No full-time employee has ${facts.taxYear} wages on file.`),
  ];
}

/** A child is a dependent through the month of turning 26: 26 CFR 54.4980H-1(a)(12). */
function turning26(who: Who, child: string, born: CalendarDate, today: CalendarDate): LookAhead['turning26'] {
  const [year, month] = [yearOf(born) + 26, monthOf(born)];
  const monthsAway = yearMonth(year, month) - yearMonth(yearOf(today), monthOf(today));
  const through = lastDayOf(year, month);
  const birthday = calendarDate(year, month, Math.min(Number(born.slice(8)), Number(through.slice(8))));
  return monthsAway >= 0 && monthsAway <= 12 ? [{ ...who, child, birthday, through }] : [];
}

function enrolledChildren(
  family: readonly EnrolledMember[],
  who: Who,
  today: CalendarDate,
): LookAhead['turning26'] {
  return family.flatMap(({ member: { relationship, birthDate, name }, spans }) =>
    birthDate &&
    (relationship === 'child' || relationship === 'dependent') &&
    spans.some((span) => touches(span, today, null))
      ? turning26(who, listName(name), birthDate, today)
      : [],
  );
}

/** What is coming, as of today, while there is time to act. */
export function lookAhead({ store, today, progress }: Reading, employer: Employer): LookAhead {
  const facts = readEmployerFacts(store, employer, today);
  const ssns = rosterSsns(store, employer.ein);
  const found: Pick<LookAhead, 'trending' | 'offersDue' | 'turning26'> = {
    trending: [],
    offersDue: [],
    turning26: [],
  };
  const lowest: Lowest = { places: new Set(['poverty']) };
  const withFamily = new Set<Ssn | null>();
  // With no plan or offer on file, everyone would seem to be owed one.
  const knowsOffers = facts.hasOffers || facts.plans.length > 0 || employer.planStartMonth === 0;
  let done = 0;
  const people = inBatches(ssns, (batch) => {
    const families = readFamilies(store, employer.ein, batch);
    return Array.from(readPeople(store, facts, batch), (person) => ({
      person,
      family: families.get(person.ssn) ?? [],
    }));
  });
  for (const { person, family } of people) {
    progress('Looking ahead', done++, ssns.length);
    const who = {
      name: person.worker ? listName(person.worker.name) : '',
      workerId: person.worker?.id ?? null,
    };
    const subject = subjectOf(facts, person);
    const [trend, owed] = [trendOf(subject), knowsOffers ? offerDue(subject) : undefined];
    if (trend) found.trending.push({ ...who, ...trend, weekly: showHours(trend.weekly) });
    if (owed)
      found.offersDue.push({ ...who, due: dateOf(owed.due), isLate: owed.due < facts.today, why: owed.why });
    if (family.length > 0) withFamily.add(person.ssn);
    found.turning26.push(...enrolledChildren(family, who, today));
    notePay(lowest, subject, who.name);
  }
  for (const { ssn, employee, name, birthDate } of coveredChildren(store, employer.id, yearOf(today) - 26))
    if (!withFamily.has(ssn))
      found.turning26.push(...turning26({ name: employee, workerId: null }, name, birthDate, today));
  const latest = facts.plans
    .filter(({ ein }) => ein === employer.ein)
    .toSorted((a, b) => b.start.localeCompare(a.start))[0];
  const planStart = yearMonth(
    employer.taxYear + 1,
    latest ? monthOf(latest.start) : employer.planStartMonth || 1,
  );
  return {
    trending: found.trending.sort((a, b) => Number(b.weekly) - Number(a.weekly)),
    offersDue: found.offersDue.sort((a, b) => a.due.localeCompare(b.due)),
    turning26: found.turning26.sort((a, b) => a.birthday.localeCompare(b.birthday)),
    nextPlanYear: showMonth(planStart),
    premiums: premiumLimits(facts, planStart, lowest),
  };
}
