import type { Status } from '../../model/aca-file/codes.ts';
import type { MonthLines } from '../../model/aca-file/employee.ts';
import type { Cents } from '../../model/values/money.ts';
import type { Month } from '../../model/values/months.ts';
import type { Random } from './random.ts';

/** The story of one invented employee's year. */
export interface Career {
  status: Status;
  lines: (month: Month) => Partial<MonthLines>;
  /** The first and last month in the self-insured plan. */
  covered: readonly [number, number] | null;
  hiredIn?: number;
  leftIn?: number;
  /** The plan offered, where it is not the usual one. */
  plan?: string;
}

/** Below every year's poverty-line ceiling, so that any safe harbor holds. */
export const PREMIUM = 9_650 as Cents;
export const HRA_COST = 8_425 as Cents;
export const HRA_ZIP = '37990';

/** A plan has one safe harbor, so each harbor that the town shows has a plan. */
export const PLANS = {
  FPL: 'Town PPO',
  Rate: 'Town HMO',
  W2: 'Town Saver',
  free: 'Public Safety PPO',
  hra: 'Town HRA',
};
const HARBORS = [
  ['2F', PLANS.W2],
  ['2G', PLANS.FPL],
  ['2H', PLANS.Rate],
] as const;

const ENROLLED = { offer: '1E', amount: PREMIUM, safeHarbor: '2C' } as const;
const NOT_EMPLOYED = { offer: '1H', safeHarbor: '2A' } as const;
const ALL_YEAR = [1, 12] as const;

export const ENROLLED_ALL_YEAR: Career = { status: 'A', lines: () => ENROLLED, covered: ALL_YEAR };

function waiver(random: Random): Career {
  const [safeHarbor, plan] = random.pick(HARBORS);
  return { status: 'A', lines: () => ({ ...ENROLLED, safeHarbor }), covered: null, plan };
}

function newHire(random: Random): Career {
  const hiredIn = random.between(1, 9);
  const coveredFrom = hiredIn + 2;
  return {
    status: 'A',
    hiredIn,
    covered: [coveredFrom, 12],
    lines: (month) =>
      month < hiredIn ? NOT_EMPLOYED : month < coveredFrom ? { offer: '1H', safeHarbor: '2D' } : ENROLLED,
  };
}

function leaver(random: Random): Career {
  const leftIn = random.between(2, 11);
  const monthsOnCobra = random.percent(30) ? 3 : 0;
  return {
    status: 'T',
    leftIn,
    covered: [1, Math.min(12, leftIn + monthsOnCobra)],
    lines: (month) =>
      month < leftIn ? ENROLLED : month === leftIn ? { offer: '1H', safeHarbor: '2B' } : NOT_EMPLOYED,
  };
}

export function inventCareer(random: Random): Career {
  const draw = random.between(1, 100);
  if (draw <= 52) return ENROLLED_ALL_YEAR;
  if (draw <= 66) return waiver(random);
  if (draw <= 78) return newHire(random);
  if (draw <= 88) return leaver(random);
  if (draw <= 93)
    return { ...ENROLLED_ALL_YEAR, plan: PLANS.free, lines: () => ({ ...ENROLLED, amount: 0 as Cents }) };
  if (draw <= 97) return { status: 'N', lines: () => ({ offer: '1G' }), covered: ALL_YEAR };
  return {
    ...ENROLLED_ALL_YEAR,
    plan: PLANS.hra,
    lines: () => ({ offer: '1Q', amount: HRA_COST, safeHarbor: '2C', zip: HRA_ZIP }),
  };
}
