import { isAffordabilityHarbor } from '../../model/aca-file/codes.ts';
import { BLANK_MONTH, BLANK_YEAR, sameLines, type MonthEntry } from '../../model/aca-file/employee.ts';
import { byMonth, inMonth, mapMonths, MONTHS, type ByMonth, type Month } from '../../model/values/months.ts';
import { codedStanding } from '../../returns/part-three.ts';
import { NOT_FULL_TIME_BUT_COVERED } from './codes.ts';
import type { Gap } from './facts.ts';
import type { DerivedMonth, DerivedYear } from './year.ts';

export const FORM_NEEDS = {
  fullTime: 'Gets a form: full-time in at least one month.',
  covered: 'Gets a form: not full-time in any month, but covered by a self-insured plan.',
  none: 'Needs no form: not full-time in any month outside a limited non-assessment period, and not covered by a self-insured plan.',
  open: 'Whether a form is needed turns on a missing fact.',
} as const;
type FormNeed = keyof typeof FORM_NEEDS;

interface MonthsGap extends Gap {
  months: Month[];
}

/** What the facts make of one person's year, small enough to keep for every employee. */
export interface Outcome {
  need: FormNeed;
  /** Month by month, whatever the need. A month that a missing fact leaves open is blank. */
  monthly: ByMonth<MonthEntry>;
  gaps: readonly MonthsGap[];
}

const NO_GAPS: readonly MonthsGap[] = [];
const YEAR_OF_1G = byMonth((): MonthEntry => ({ ...NOT_FULL_TIME_BUT_COVERED, source: 'derived' }));

function entryOf({ lines, standing }: DerivedMonth): MonthEntry {
  if (!lines) return BLANK_MONTH;
  const { offer, amount, safeHarbor, zip } = lines;
  const entry = { offer, amount, safeHarbor, zip, source: 'derived' } as const;
  const isAmbiguous = offer === '1H' && safeHarbor === '2B';
  return standing && (isAmbiguous || standing !== codedStanding(lines)) ? { ...entry, standing } : entry;
}

function gapsOf(months: ByMonth<DerivedMonth>, matters: (gap: Gap) => boolean): readonly MonthsGap[] {
  let byText: Map<string, MonthsGap> | undefined;
  for (const month of MONTHS) {
    const { gap } = inMonth(months, month);
    if (!gap || !matters(gap)) continue;
    byText ??= new Map();
    byText.set(gap.text, { ...gap, months: [...(byText.get(gap.text)?.months ?? []), month] });
  }
  return byText ? [...byText.values()] : NO_GAPS;
}

/** `isCovered` says whether anyone in the family had self-insured coverage in the year; `null` when not known. */
export function outcomeOf({ months, wasFullTime }: DerivedYear, isCovered: () => boolean | null): Outcome {
  let previous = BLANK_MONTH;
  // A run of like months is one object, which is then packed and checked once.
  const monthly = mapMonths(months, (month) => {
    const entry = entryOf(month);
    return isSameEntry(entry, previous) ? previous : (previous = entry);
  });
  if (wasFullTime !== false)
    return { need: wasFullTime ? 'fullTime' : 'open', monthly, gaps: gapsOf(months, () => true) };
  // Terms and pay do not matter to someone who has no monthly codes.
  const gaps = gapsOf(months, ({ kind }) => kind === 'hours' || kind === 'job' || kind === 'coverage');
  const covered = isCovered();
  if (covered !== null) return { need: covered ? 'covered' : 'none', monthly, gaps };
  const text =
    'Nothing says whether this person’s plan is self-insured, which decides whether a form is needed';
  return { need: 'open', monthly: BLANK_YEAR, gaps: [...gaps, { kind: 'plan', text, months: [...MONTHS] }] };
}

export function isClerks({ source }: MonthEntry): boolean {
  return source === 'typed' || source === 'imported';
}

/** The codes that the facts call for. 1G takes a whole year, so it gives way to the clerk's monthly codes. */
export function targetOf({ need, monthly }: Outcome, stored: ByMonth<MonthEntry>): ByMonth<MonthEntry> {
  const hasMonthly = stored.some((entry) => isClerks(entry) && entry.offer !== '1G');
  return need === 'covered' && !hasMonthly ? YEAR_OF_1G : monthly;
}

/** No safe harbor may be claimed for a month that fails the 95% test. */
export function withoutHarbors(
  months: ByMonth<MonthEntry>,
  fails: (month: Month) => boolean,
): ByMonth<MonthEntry> {
  const isBarred = (month: Month): boolean =>
    isAffordabilityHarbor(inMonth(months, month).safeHarbor) && fails(month);
  if (!MONTHS.some(isBarred)) return months;
  return mapMonths(months, (entry, month) => (isBarred(month) ? { ...entry, safeHarbor: null } : entry));
}

function isSameEntry(a: MonthEntry, b: MonthEntry): boolean {
  return a === b || (sameLines(a, b) && a.source === b.source && a.standing === b.standing);
}

/** Lays `target` over a stored year. With `keepsRolled`, loaded and rolled codes stay too. */
export function laidOver(
  stored: ByMonth<MonthEntry>,
  target: ByMonth<MonthEntry>,
  keepsRolled: boolean,
): ByMonth<MonthEntry> {
  if (stored === BLANK_YEAR) return target;
  const hasOwn1G = stored.some((entry) => isClerks(entry) && entry.offer === '1G');
  const next = mapMonths(stored, (entry, month) => {
    const wanted = inMonth(target, month);
    const isOpen = wanted.source === null || (hasOwn1G && wanted.offer !== '1G');
    if (entry.source === 'derived' || entry.source === null) return isOpen ? BLANK_MONTH : wanted;
    return isClerks(entry) || isOpen || keepsRolled ? entry : wanted;
  });
  return next.every((entry, at) => isSameEntry(entry, stored[at] ?? BLANK_MONTH)) ? stored : next;
}

/** Lets people with the same year share one copy of it. */
export function yearSharer(): (months: ByMonth<MonthEntry>) => ByMonth<MonthEntry> {
  const known = new Map<string, ByMonth<MonthEntry>>();
  return (months) => {
    let [key, previous] = ['', BLANK_MONTH];
    for (const month of MONTHS) {
      const entry = inMonth(months, month);
      if (isSameEntry(entry, previous)) continue;
      const { offer, amount, safeHarbor, zip, source, standing } = (previous = entry);
      key += `${month} ${offer} ${amount} ${safeHarbor} ${zip} ${source} ${standing},`;
    }
    const shared = known.get(key);
    if (!shared && known.size < 20_000) known.set(key, months);
    return shared ?? months;
  };
}
