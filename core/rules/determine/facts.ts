import type { CoverageTerms, Offer, Plan } from '../../model/facts/benefits.ts';
import type {
  Category,
  EmployerRule,
  HraPrice,
  Leave,
  PlanRule,
  Policy,
  Reason,
  StatusOverride,
} from '../../model/facts/determinations.ts';
import type { Employer } from '../../model/aca-file/employer.ts';
import type { FigureOf } from '../../model/facts/figures.ts';
import type { Span } from '../../model/facts/spans.ts';
import type { Ein } from '../../model/values/identifiers.ts';
import type { DatedJob } from '../../model/facts/job-history.ts';
import type { Cents } from '../../model/values/money.ts';
import type { Employment } from '../../model/facts/roster.ts';
import type { Day, Range } from './days.ts';

/** What the rules know of an employer. Plans and their rules are those of its whole group. */
export interface EmployerFacts extends Pick<
  Employer,
  'ein' | 'taxYear' | 'planStartMonth' | 'qualifyingOfferMethod'
> {
  today: Day;
  figureOf: FigureOf;
  rule: Partial<EmployerRule>;
  plans: readonly Plan[];
  planRules: readonly PlanRule[];
  categories: readonly Category[];
  policies: readonly Policy[];
  /** Whether anything on file says who was offered coverage. */
  hasOffers: boolean;
  /** From the first pay period on file to the last. Inside it, no paycheck means no hours. */
  payroll: Range | null;
}

/** A paycheck's hours, in the units of `HOUR`, and the days that it pays for. */
export interface Worked extends Range {
  hours: number;
}

export type Period = Pick<
  Employment,
  'hireDate' | 'terminationDate' | 'expectedStatus' | 'payType' | 'payRate' | 'workState' | 'group'
>;

/** A person's work for one member of the group. */
export interface Service {
  ein: Ein;
  /** Oldest first. */
  periods: readonly Period[];
  worked: readonly Worked[];
}

/** What the rules know of one person. Offers and wages are those of the whole group. */
export interface PersonRecord extends Service {
  elsewhere: readonly Service[];
  history: readonly DatedJob[];
  leaves: readonly Leave[];
  overrides: readonly StatusOverride[];
  offers: readonly Offer[];
  enrollments: readonly (Span & CoverageTerms & { plan: string })[];
  hraPrices: readonly HraPrice[];
  wages: Cents | null;
}

export type GapKind = 'hours' | 'job' | 'plan' | 'pay' | 'figure' | 'coverage';

/** A fact that is missing. `text` is a sentence without its full stop. */
export interface Gap {
  kind: GapKind;
  text: string;
}

/** Writing sentences costs more than deciding, so they are written only when asked for. */
export type Why = () => Reason[];

export const INSTRUCTIONS = 'Instructions for Forms 1094-C and 1095-C';

/** `paragraph` is one of 26 CFR 54.4980H, such as `3(c)(1)`, or the name of another source. */
export function reason(text: string, paragraph = ''): Reason {
  return { text, source: /^\d\(/.test(paragraph) ? `26 CFR 54.4980H-${paragraph}` : paragraph };
}
