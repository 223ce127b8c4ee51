import type { Guide } from '../../model/carriers/carrier-guide.ts';
import { NO_TERMS, type CarrierLine, type LineTerms } from '../../model/carriers/carriers.ts';
import {
  CODES,
  findCarried,
  kindOf,
  MEDICAL,
  type CarriedPlan,
  type TierStructure,
} from '../../model/carriers/connections.ts';
import { covers, type Span } from '../../model/facts/spans.ts';
import { keysOf } from '../../model/keys.ts';
import { addDays, type CalendarDate } from '../../model/values/dates.ts';
import type { ListedLine, ListedPerson } from '../../model/carriers/outbound.ts';
import type { Destination } from './connections.ts';
import { isPartner, type Family, type Relative } from './family.ts';
import { isTyped } from './members.ts';

export interface PlanSpan extends Span {
  carried: CarriedPlan;
}

const CODE_KEYS = keysOf(CODES);

function kindOfStored({ isMedical, line }: CarrierLine): string {
  return isMedical ? MEDICAL : line;
}

/** A person's coverage under the plans that go to this carrier. Medical dates are the enrollments'. */
export function carriedSpans(
  { spans, lines }: Omit<Relative, 'person'>,
  plans: readonly CarriedPlan[],
): PlanSpan[] {
  const others = lines.filter(({ isMedical, isCovered }) => !isMedical && isCovered);
  return [
    ...spans.map(({ start, end, plan }) => ({ start, end, carried: findCarried(plans, MEDICAL, plan) })),
    // A typed line comes last, so that it prevails over a file's line with the same start.
    ...others
      .toSorted((a, b) => Number(isTyped(a)) - Number(isTyped(b)))
      .map(({ start, end, line, planCode }) => ({ start, end, carried: findCarried(plans, line, planCode) })),
  ]
    .filter((span): span is PlanSpan => span.carried !== undefined)
    .sort((a, b) => (a.start ?? '').localeCompare(b.start ?? ''));
}

function tierOf(covered: readonly ListedPerson[], structure: TierStructure): string {
  const dependents = covered.filter(({ isSubscriber }) => !isSubscriber);
  const hasPartner = dependents.some(isPartner);
  const hasChildren = dependents.some((one) => !isPartner(one));
  if (dependents.length === covered.length) return hasPartner ? (hasChildren ? 'SPC' : 'SPO') : 'CHD';
  if (dependents.length === 0) return 'EMP';
  if (structure === '2' || (hasPartner && hasChildren)) return 'FAM';
  if (structure === '3') return dependents.length === 1 ? 'E1D' : 'FAM';
  if (hasPartner) return 'ESP';
  return structure === '5' && dependents.length === 1 ? 'E1D' : 'ECH';
}

/** What was typed for the person or the subscriber, then the plan's codes, then what this carrier's files said. */
function termsOn(
  day: CalendarDate,
  carried: CarriedPlan,
  relative: Relative,
  family: Family,
  guide: Guide,
): LineTerms {
  const kind = kindOf(carried.line);
  const [own = [], subscribers = []] = [relative, family.relatives[0]].map((one) =>
    one?.lines.filter((line) => kindOfStored(line) === kind && covers(line, day)).reverse(),
  );
  const typed = [...own, ...subscribers].filter(isTyped);
  const filed = own.filter((line) => !isTyped(line) && line.carrier === guide.carrier);
  const terms = { ...NO_TERMS, line: carried.line };
  for (const code of CODE_KEYS) {
    const rule = guide.codes[code];
    if (!rule) continue;
    // The plan code of a typed line is only the name of its plan.
    const sources = code === 'planCode' ? [carried, ...filed] : [...typed, carried, ...filed];
    const value = sources.find((source) => source[code] !== '')?.[code] ?? '';
    terms[code] = value && value.toUpperCase().padStart(rule.padTo ?? 0, '0');
  }
  terms.tier = typed.find(({ tier }) => tier !== '')?.tier ?? '';
  const status = (lines: CarrierLine[]): string | undefined =>
    lines.find((one) => one.benefitStatus)?.benefitStatus;
  terms.benefitStatus =
    status(typed) ?? (family.cobra.some((span) => covers(span, day)) ? 'C' : (status(own) ?? 'A'));
  return terms;
}

export function hasSameCodes(a: ListedLine, b: ListedLine): boolean {
  return (
    a.line === b.line && a.benefitStatus === b.benefitStatus && CODE_KEYS.every((code) => a[code] === b[code])
  );
}

/** Adds a stretch to a person's lines. One that only continues the last, perhaps in a new tier, lengthens it. */
function extend(lines: ListedLine[], next: ListedLine): void {
  const last = lines.at(-1);
  const continues = last?.end && addDays(last.end, 1) === next.start;
  if (!continues || last.plan !== next.plan || last.isCovered !== next.isCovered || !hasSameCodes(last, next))
    lines.push(next);
  else
    Object.assign(
      last,
      { end: next.end },
      last.tier !== next.tier && { tier: next.tier, changedOn: next.start },
    );
}

/** The days on which anything about the family's coverage changes. */
function turningPoints(spans: readonly Span[], horizon: CalendarDate): CalendarDate[] {
  const days = spans.flatMap(({ start, end }) => [
    start,
    end !== null && end < horizon ? addDays(end, 1) : null,
  ]);
  return [...new Set(days.filter((day): day is CalendarDate => day !== null && day <= horizon))].sort();
}

/**
 * The family with its lines at one carrier. Nothing after `horizon` is looked at, so a later start is not yet
 * there and a later end is still open. A subscriber has a line for as long as any dependent does.
 */
export function listFamily(
  family: Family,
  { guide, plans }: Destination,
  horizon: CalendarDate,
): ListedPerson[] {
  const rows = family.relatives.map((relative) => ({
    relative,
    person: { ...relative.person, lines: [] as ListedLine[] },
    spans: carriedSpans(relative, plans).filter(({ start }) => start !== null),
  }));
  const spans = rows.flatMap((row) => row.spans);
  const days = turningPoints(
    [...spans, ...family.cobra, ...family.relatives.flatMap(({ lines }) => lines)],
    horizon,
  );
  for (const kind of new Set(spans.map(({ carried }) => kindOf(carried.line)))) {
    for (const [at, start] of days.entries()) {
      const next = days[at + 1];
      const held = rows.map(
        (row) =>
          row.spans.findLast((span) => kindOf(span.carried.line) === kind && covers(span, start))?.carried,
      );
      const lead = held.find((one) => one !== undefined);
      if (!lead) continue;
      const covered = rows.filter((_, place) => held[place]).map(({ person }) => person);
      for (const [place, { relative, person }] of rows.entries()) {
        const carried = held[place] ?? (person.isSubscriber ? lead : undefined);
        if (!carried) continue;
        const terms = termsOn(start, carried, relative, family, guide);
        extend(person.lines, {
          ...terms,
          tier: terms.tier || tierOf(covered, lead.tiers),
          plan: carried.plan,
          start,
          end: next ? addDays(next, -1) : null,
          changedOn: null,
          isCovered: held[place] !== undefined,
        });
      }
    }
  }
  return rows.map(({ person }) => person);
}
