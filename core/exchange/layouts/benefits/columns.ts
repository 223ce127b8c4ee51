import { SPOUSE_OFFERS } from '../../../model/facts/benefits.ts';
import { formatSpan, touches, type Span } from '../../../model/facts/spans.ts';
import { addDays, formatDate } from '../../../model/values/dates.ts';
import * as cell from '../../cells/cells.ts';
import { column } from '../../cells/fields.ts';
import type { ImportRun } from '../../import-run.ts';

export const PLAN_SYNONYMS = ['Plan Name', 'Plan ID', 'Plan Code', 'Medical Plan', 'Benefit Plan'];

export const coverageTermColumns = {
  selfInsured: column('Self Insured', cell.yesNo, { synonyms: ['Self Funded'] }),
  minimumEssential: column('Minimum Essential', cell.yesNo, {
    synonyms: ['Minimum Essential Coverage', 'MEC'],
  }),
  minimumValue: column('Minimum Value', cell.yesNo, { synonyms: ['MV', 'Minimum Value Plan'] }),
};

const spouseOffer = cell.choice('an answer for spouses', SPOUSE_OFFERS, {
  Conditional: 'C',
  X: 'Y',
  True: 'Y',
  1: 'Y',
  False: 'N',
  0: 'N',
});

export const offerTermColumns = {
  ...coverageTermColumns,
  spouse: column('Spouse', spouseOffer, {
    synonyms: ['Offered to Spouse'],
    note: 'C for a conditional offer',
  }),
  dependents: column('Dependents', cell.yesNo, { synonyms: ['Offered to Dependents'] }),
  selfOnlyCost: column('Self-Only Monthly Cost', cell.amount, {
    synonyms: ['Self-Only Cost', 'Employee-Only Cost', 'Monthly Cost', 'Employee Share'],
    note: 'What the employee pays for the cheapest self-only coverage',
  }),
};

export const coverageStartColumn = column('Coverage Start', cell.date, {
  synonyms: ['Coverage Start Date', 'Coverage Begin Date', 'Coverage Effective Date'],
});
export const coverageEndColumn = column('Coverage End', cell.endDate, {
  synonyms: ['Coverage End Date', 'Coverage Termination Date', 'Coverage Stop Date'],
  note: 'The last day covered. Empty while open',
});

type NamedSpan = Span & { id: number; plan: string };

/** Both stay as they are, since only the clerk knows which is wrong. */
export function warnOfOverlap(run: ImportRun, saved: NamedSpan, others: readonly NamedSpan[]): void {
  const { id, start, end } = saved;
  const other = others.find((one) => one.id !== id && start !== null && touches(one, start, end));
  if (!other?.start || start === null) return;
  const later = other.start > start ? other.start : start;
  const fix =
    other.start === start
      ? 'Check both.'
      : `If one replaces the other, end the earlier on ${formatDate(addDays(later, -1))}.`;
  run.warn(
    '',
    `This overlaps ${other.plan || 'other coverage'} (${formatSpan(other).toLowerCase()}). ${fix}`,
  );
}
