import {
  needsAgeAndZip,
  needsAmount,
  type OfferCode,
  type SafeHarborCode,
} from '../../model/aca-file/codes.ts';
import type { MonthLines } from '../../model/aca-file/employee.ts';
import { showDay } from './days.ts';
import { INSTRUCTIONS, reason, type EmployerFacts, type Gap, type Why } from './facts.ts';
import type { Harbor } from './harbors.ts';
import { describeOffer, isQualifyingOffer, reachCode } from './line-14.ts';
import type { Absence, Circumstances, Situation } from './month.ts';
import { missingTerm, type Terms } from './terms.ts';

export interface Coded {
  /** `null` when a missing fact leaves the month without codes. */
  lines: MonthLines | null;
  gap: Gap | undefined;
  why: Why;
}

interface Line16 {
  code: SafeHarborCode | null;
  /** The month cannot be coded at all. */
  isOpen?: boolean;
  gap?: Gap | undefined;
  why: Why;
}

const HARBOR_CODES = { W2: '2F', FPL: '2G', Rate: '2H' } as const;

function bare(offer: OfferCode, safeHarbor: SafeHarborCode | null): MonthLines {
  return { offer, amount: null, safeHarbor, zip: null };
}

export const NOT_FULL_TIME_BUT_COVERED = bare('1G', null);
const NOT_EMPLOYED = bare('1H', '2A');

function says(text: string, source = INSTRUCTIONS): Why {
  return () => [reason(text, source)];
}

const ENROLLED: Line16 = { code: '2C', why: says('Enrolled on every day of the month.') };

export function codeAbsence({ why }: Absence): Coded {
  return { lines: NOT_EMPLOYED, gap: undefined, why };
}

/** The line 16 codes that need no test of affordability, in their order of precedence. */
function plainLine16({
  status,
  offer,
  relief,
  isCounted,
  leftOn,
  returnedOn,
}: Circumstances): Line16 | undefined {
  if (offer.whole && offer.enrolled) return ENROLLED;
  const isCutShort = offer.whileEmployed && (!offer.whole || offer.endedWithJob);
  if (leftOn !== undefined && isCutShort && relief?.outcome !== 'both') {
    const text = (): string =>
      `The offer or the coverage stopped only because the job ended on ${showDay(leftOn)}.`;
    return { code: '2B', why: () => [reason(text(), '4(c)')] };
  }
  if (relief?.outcome === 'both') return { code: '2D', why: () => [] };
  if (status.fullTime === false) return { code: '2B', gap: status.gap, why: () => [] };
  if (returnedOn !== undefined && status.fullTime) {
    const text = (): string =>
      `Came back on ${showDay(returnedOn)} as a continuing employee, and was offered coverage no later than the start of the following month, which counts as an offer on return.`;
    return { code: '2D', why: () => [reason(text(), '3(c)(4)(iv) and (d)(6)(iii)')] };
  }
  return isCounted === null ? { code: null, isOpen: true, why: () => [] } : undefined;
}

/** The terms to test for a safe harbor, when the month's codes turn on one. */
export function termsToTest(employer: EmployerFacts, situation: Situation): Terms | undefined {
  const terms = situation.offer.whole;
  if (!terms?.minimumValue || terms.rule?.multiemployer || missingTerm(terms)) return undefined;
  if (terms.rule?.hra) return situation.status.fullTime ? terms : undefined;
  const isQualifying = employer.qualifyingOfferMethod && isQualifyingOffer(employer, terms);
  return terms.dependents && !isQualifying && !plainLine16(situation) ? terms : undefined;
}

const EXPOSED = 'Line 16 stays empty, and a payment could be due if this person gets a premium tax credit.';

function harborLine16(code: OfferCode, terms: Terms | undefined, harbor: Harbor | undefined): Line16 {
  if (code === '1A') return { code: null, why: says('A qualifying offer needs no safe harbor on line 16.') };
  if (terms?.minimumValue && !terms.dependents)
    return {
      code: null,
      why: says(`No safe harbor is open to an offer that leaves out dependents. ${EXPOSED}`, '5(e)(2)(i)'),
    };
  if (harbor?.test) return { code: HARBOR_CODES[harbor.test], why: () => [] };
  return { code: null, gap: harbor?.gap, why: says(EXPOSED, '5(a)') };
}

/** `null` when a missing fact decides between two codes. */
function line14(
  employer: EmployerFacts,
  { status }: Circumstances,
  terms: Terms,
  harbor: Harbor | undefined,
): OfferCode | null {
  if (!terms.minimumValue) return '1F';
  if (terms.rule?.hra) {
    if (status.fullTime === false) return '1S';
    if (!harbor || harbor.gap) return null;
    return harbor.test ? reachCode(terms) : '1R';
  }
  const isQualifying =
    employer.qualifyingOfferMethod && status.fullTime && isQualifyingOffer(employer, terms);
  return isQualifying ? '1A' : reachCode(terms);
}

/** It is not told which month it is, so that like months can share the result. */
export function codeMonth(
  employer: EmployerFacts,
  situation: Circumstances,
  harbor: Harbor | undefined,
): Coded {
  const { status, offer, relief } = situation;
  const terms = offer.whole;
  const standing: Why = () => [...status.why(), ...(relief?.why() ?? [])];
  if (offer.some?.rule?.multiemployer) {
    const text = `The employer contributes to the multiemployer plan ${offer.some.offering.plan} for this person, which is reported as 1H with 2E.`;
    return {
      lines: bare('1H', '2E'),
      gap: undefined,
      why: () => [...standing(), reason(text, INSTRUCTIONS)],
    };
  }
  const lacking = terms && missingTerm(terms);
  const code = lacking ? null : terms ? line14(employer, situation, terms, harbor) : '1H';
  if (code === null) return { lines: null, gap: lacking ?? harbor?.gap, why: standing };
  const line16 = plainLine16(situation) ?? harborLine16(code, terms, harbor);
  if (line16.isOpen) return { lines: null, gap: undefined, why: standing };
  const noOffer = offer.some
    ? 'The offer did not span every day of the month, so it does not count on line 14.'
    : 'No offer of minimum essential coverage is on file for the month.';
  return {
    lines: {
      offer: code,
      amount: needsAmount(code) ? (terms?.cost ?? null) : null,
      safeHarbor: line16.code,
      zip: needsAgeAndZip(code) ? (terms?.zip ?? null) : null,
    },
    gap: line16.gap,
    why: () => [
      ...standing(),
      ...(terms ? describeOffer(terms) : [reason(noOffer, '4(c)')]),
      ...(code === '1A'
        ? says(
            'That is within the poverty line ceiling, which makes a qualifying offer.',
            '26 CFR 301.6056-1(j)(1)',
          )()
        : []),
      ...(harbor?.why() ?? []),
      ...line16.why(),
    ],
  };
}
