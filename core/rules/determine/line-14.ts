import type { OfferCode } from '../../model/aca-file/codes.ts';
import type { Reason } from '../../model/facts/determinations.ts';
import { formatDollars } from '../../model/values/money.ts';
import { povertyTest } from './affordability.ts';
import { INSTRUCTIONS, reason, type EmployerFacts } from './facts.ts';
import type { Terms } from './terms.ts';

/** By the offer to a spouse; then without dependents, and with them. */
const CODES = {
  plan: { N: ['1B', '1C'], Y: ['1D', '1E'], C: ['1J', '1K'] },
  home: { N: ['1L', '1M'], Y: ['1T', '1N'], C: ['1T', '1N'] },
  work: { N: ['1O', '1P'], Y: ['1U', '1Q'], C: ['1U', '1Q'] },
} as const;

/** The code for whom an offer of minimum value reaches. */
export function reachCode({ rule, spouse, dependents }: Terms): OfferCode {
  return CODES[rule?.hra ?? 'plan'][spouse ?? 'N'][dependents ? 1 : 0];
}

/** 26 CFR 301.6056-1(j)(1). It always uses the poverty line of the 48 states. */
export function isQualifyingOffer(employer: EmployerFacts, terms: Terms): boolean {
  if (!terms.minimumValue || terms.cost === null || reachCode(terms) !== '1E') return false;
  return povertyTest(employer, terms, '').passes;
}

const ORIGINS = {
  offer: 'was offered for the whole month',
  cobra: 'was offered as COBRA for the whole month, while still employed',
  enrollment: 'covered the employee, which shows that it was offered for the whole month',
  category: 'is the plan of the employee’s category, and was offered for the whole month',
};
const SPOUSES = { Y: 'a spouse', C: 'a spouse on a condition', N: '' };

export function describeOffer(terms: Terms): Reason[] {
  const { offering, minimumValue, spouse, dependents, price, reduction, cost, rule } = terms;
  const opening = `${offering.plan || 'The plan'} ${ORIGINS[offering.origin]}`;
  if (!minimumValue) return [reason(`${opening}. It falls short of minimum value.`, INSTRUCTIONS)];
  const others = [SPOUSES[spouse ?? 'N'], dependents && 'dependents'].filter(Boolean).join(' and ');
  const reach = others ? `It extends to ${others}` : 'It is for the employee alone';
  const offer = reason(
    `${opening}. ${reach}, and self-only coverage costs ${formatDollars(cost ?? 0)}.`,
    INSTRUCTIONS,
  );
  if (reduction === 0) return [offer];
  const [from, less] = [formatDollars(price ?? 0), formatDollars(reduction)];
  return [
    offer,
    rule?.hra
      ? reason(
          `That is the silver plan’s ${from}, less the HRA allowance of ${less}.`,
          '26 CFR 1.36B-2(c)(5)',
        )
      : reason(
          `That is ${from}, less ${less} of tobacco incentives and health credits.`,
          '26 CFR 1.36B-2(c)(3)(v)(A)',
        ),
  ];
}
