import type { CoverageMark } from '../../model/aca-file/codes.ts';
import { touches } from '../../model/facts/spans.ts';
import { firstDayOf, lastDayOf, type CalendarDate } from '../../model/values/dates.ts';
import { byMonth, type ByMonth, type Month } from '../../model/values/months.ts';
import { judgeMonths, type Coverage, type CoverageYear, type Verdicts } from './covered-months.ts';

/** What one person's coverage dates come to in a year. */
export interface Assessment {
  readonly verdicts: Verdicts;
  /** The months that belong on the form. */
  readonly covered: readonly Month[];
  /** The same, as the marks of a new row. */
  readonly marks: ByMonth<CoverageMark | null>;
  readonly lacksStart: boolean;
  readonly hasDates: boolean;
  readonly isOpenEnded: boolean;
}

export type Assess = (spans: readonly Coverage[], birthDate: CalendarDate | null) => Assessment;

function assess(year: CoverageYear, spans: readonly Coverage[], birthDate: CalendarDate | null): Assessment {
  const verdicts = judgeMonths(spans, birthDate, year);
  const [first, last] = [firstDayOf(year.taxYear, 1), lastDayOf(year.taxYear, year.through)];
  const lacksStart = spans.some(({ start, end }) => start === null && (end === null || end >= first));
  const covered = [...(verdicts.get('selfInsured') ?? []), ...(verdicts.get('covered') ?? [])].sort(
    (a, b) => a - b,
  );
  return {
    verdicts,
    covered,
    marks: byMonth((month) => (covered.includes(month) ? 'X' : null)),
    lacksStart,
    isOpenEnded: spans.some(({ start, end }) => start !== null && end === null),
    hasDates: lacksStart || spans.some((span) => touches(span, first, last)),
  };
}

const MOST_KEPT = 20_000;

/** Families, and those who joined a plan on the same day, have the same dates, so each set is assessed once. */
export function assessorFor(year: CoverageYear): Assess {
  const known = new Map<string, Assessment>();
  const newYear = firstDayOf(year.taxYear, 1);
  return (spans, birthDate) => {
    const born = birthDate !== null && birthDate > newYear ? birthDate : null;
    // The plan is free text, so its length keeps one key from reading as another.
    let key = `${born}`;
    for (const { start, end, selfInsured, minimumEssential, plan } of spans)
      key += ` ${start} ${end} ${selfInsured} ${minimumEssential} ${plan.length} ${plan}`;
    let found = known.get(key);
    if (!found) {
      if (known.size >= MOST_KEPT) known.clear();
      known.set(key, (found = assess(year, spans, born)));
    }
    return found;
  };
}
