import { addDays, firstDayOf, lastDayOf } from '../../model/values/dates.ts';
import type { Employer } from '../../model/aca-file/employer.ts';
import type { Ssn } from '../../model/values/identifiers.ts';
import type { Cents } from '../../model/values/money.ts';
import type { Month } from '../../model/values/months.ts';
import type { Employment } from '../../model/facts/roster.ts';
import type { ChangeSet } from '../../store/journal/change-set.ts';
import { hraPrices, planRules } from '../../store/tables/determinations.ts';
import { saveOffer, savePlan } from '../benefits.ts';
import { HRA_COST, HRA_ZIP, PLANS, PREMIUM, type Career } from './careers.ts';

const HRA_ALLOWANCE = 45_000 as Cents;

const TERMS = {
  selfInsured: true,
  minimumEssential: true,
  minimumValue: true,
  spouse: 'Y',
  dependents: true,
} as const;

export function addPlans(changes: ChangeSet, { ein, taxYear }: Employer): void {
  const start = firstDayOf(taxYear, 1);
  for (const safeHarbor of ['FPL', 'Rate', 'W2'] as const)
    savePlan(changes, { ...TERMS, ein, start, name: PLANS[safeHarbor], selfOnlyCost: PREMIUM, safeHarbor });
  savePlan(changes, { ...TERMS, ein, start, name: PLANS.free, selfOnlyCost: 0 as Cents });
  savePlan(changes, { ...TERMS, ein, start, name: PLANS.hra });
  changes.insert(planRules, {
    ein,
    plan: PLANS.hra,
    start,
    waitingDays: null,
    entry: null,
    multiemployer: null,
    hra: 'work',
    hraAllowance: HRA_ALLOWANCE,
    tobaccoIncentive: null,
    healthCredit: null,
    exit: null,
  });
}

/** The offer, and any COBRA after it, from which `derive` would give the career's codes. */
export function addOffers(
  changes: ChangeSet,
  { ein, taxYear }: Employer,
  ssn: Ssn,
  { plan = PLANS.FPL, covered, leftIn = 12 }: Career,
  { terminationDate: end }: Employment,
): void {
  const start = firstDayOf(taxYear, (covered?.[0] ?? 1) as Month);
  saveOffer(changes, {
    ein,
    ssn,
    plan,
    start,
    end,
    ...(covered && { coverageStart: start, coverageEnd: end }),
  });
  if (end && covered && covered[1] > leftIn) {
    const [from, coverageEnd] = [addDays(end, 1), lastDayOf(taxYear, covered[1] as Month)];
    saveOffer(changes, { ein, ssn, plan, start: from, coverageStart: from, coverageEnd, cobra: true });
  }
  if (plan === PLANS.hra) {
    const silverPremium = (HRA_ALLOWANCE + HRA_COST) as Cents;
    changes.insert(hraPrices, { ein, ssn, start, silverPremium, zip: HRA_ZIP, allowance: null });
  }
}
