import type { FactStanding } from '../../model/aca-file/employee.ts';
import { byMonth, mapMonths, type ByMonth } from '../../model/values/months.ts';
import { Career } from './career.ts';
import { codeAbsence, codeMonth, termsToTest, type Coded } from './codes.ts';
import { includes, monthRange, showDay, yearMonth, yearRange, type YearMonth } from './days.ts';
import type { EmployerFacts, Gap, PersonRecord } from './facts.ts';
import { Measurement } from './full-time.ts';
import { chooseHarbors, type Harbor } from './harbors.ts';
import { sameCircumstances, situationIn, type Situation } from './month.ts';
import { Offers } from './offers.ts';
import type { Subject } from './relief.ts';
import type { Terms } from './terms.ts';

export interface DerivedMonth extends Coded {
  /** `undefined` in a month that this employer does not report as employed. */
  situation: Situation | undefined;
  /** How the month counts in Form 1094-C, Part III; `undefined` when the facts do not say. */
  standing: FactStanding | undefined;
}

export interface DerivedYear {
  subject: Subject;
  months: ByMonth<DerivedMonth>;
  /** Whether any month was full-time, outside limited non-assessment; `null` when not known. */
  wasFullTime: boolean | null;
}

export function subjectOf(employer: EmployerFacts, person: PersonRecord): Subject {
  const career = new Career(employer, person);
  // The two need each other, but a status only ever asks about the offers of earlier months.
  const offers: Offers = new Offers(career, (month) => {
    const { fullTime, basis } = measurement.statusIn(month);
    return fullTime === true && (basis === 'stability' || basis === 'override');
  });
  const measurement = new Measurement(career, (month) => offers.inMonth(month).whole?.minimumValue === true);
  return { career, offers, measurement };
}

function standingOf({ offers }: Subject, situation: Situation): FactStanding | undefined {
  const { isCounted, offer, leftOn, returnedOn, month } = situation;
  if (!isCounted) return isCounted === null ? undefined : 'notCounted';
  if (offer.some?.rule?.multiemployer) return 'offered';
  const onReturn = returnedOn === undefined ? undefined : (offer.some ?? offers.inMonth(month + 1).some);
  const terms = offer.whole ?? (leftOn !== undefined && offer.whileEmployed ? offer.some : onReturn);
  if (!terms) return 'notOffered';
  // One chance to enroll dependents serves for the plan year, even where COBRA then leaves them out.
  const { origin, first } = terms.offering;
  const earlier = origin === 'cobra' && !terms.dependents ? offers.on(first - 1) : undefined;
  if (earlier?.dependents && earlier.planYearStart === terms.planYearStart) return 'offered';
  return terms.dependents === null ? undefined : terms.dependents ? 'offered' : 'notOffered';
}

/** Coverage that is left open would go on being reported after the job has ended. */
function openCoverageGap({ career, offers }: Subject, month: YearMonth): Gap | undefined {
  const left = career.inGroup.at(-1)?.last ?? Infinity;
  if (!includes(monthRange(month), left) || left >= yearRange(career.employer.taxYear).last) return undefined;
  const isOpen = offers.taken.some(
    ({ first, last, origin }) => origin !== 'cobra' && first <= left && last === Infinity,
  );
  return isOpen
    ? { kind: 'coverage', text: `The coverage has no end date, though the job ended on ${showDay(left)}` }
    : undefined;
}

/** Hours that are absent from a full-time job may only be missing, so they never cost the person a form. */
function countsForForm({ isCounted, status, relief }: Situation): boolean | null {
  const isUnexplained = status.gap !== undefined && status.basis !== 'expected';
  return isCounted === false && isUnexplained && relief?.outcome !== 'both' ? null : isCounted;
}

/** Lines 14 to 17 month by month, before the rules that look at the whole year or the whole staff. */
export function deriveYear(employer: EmployerFacts, person: PersonRecord): DerivedYear {
  const subject = subjectOf(employer, person);
  const year = byMonth((month) => yearMonth(employer.taxYear, month));
  const situations = mapMonths(year, (month) => situationIn(subject, month));
  const wanted = new Map<YearMonth, Terms>();
  for (const situation of situations) {
    const terms = 'month' in situation && termsToTest(employer, situation);
    if (terms) wanted.set(situation.month, terms);
  }
  const harbors = chooseHarbors(subject, year, wanted);
  let latest: { situation: Situation; harbor: Harbor | undefined; coded: Coded } | undefined;
  const months = mapMonths(situations, (situation): DerivedMonth => {
    if (!('month' in situation)) {
      const { lines, gap, why } = codeAbsence(situation);
      return { lines, gap, why, situation: undefined, standing: 'notCounted' };
    }
    const harbor = harbors.get(situation.month);
    if (!latest || harbor !== latest.harbor || !sameCircumstances(situation, latest.situation))
      latest = { situation, harbor, coded: codeMonth(employer, situation, harbor) };
    const { lines, gap, why } = latest.coded;
    // Whatever the codes, an open status bears on who gets a form and on Part III.
    const statusGap =
      countsForForm(situation) === null ? (situation.status.gap ?? situation.relief?.gap) : undefined;
    const standing = standingOf(subject, situation);
    return {
      lines,
      gap: gap ?? statusGap ?? openCoverageGap(subject, situation.month),
      why,
      situation,
      standing,
    };
  });
  const counted = months.map(({ situation }) => (situation ? countsForForm(situation) : false));
  return { subject, months, wasFullTime: counted.includes(true) || (counted.includes(null) ? null : false) };
}
