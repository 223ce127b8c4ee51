import { findCarried, kindOf } from '../../model/carriers/connections.ts';
import { isSamePlan } from '../../model/facts/benefits.ts';
import { isFlat } from '../../model/carriers/carrier-guide.ts';
import { touches } from '../../model/facts/spans.ts';
import { addDays, type CalendarDate } from '../../model/values/dates.ts';
import type { ListedLine, ListedPerson } from '../../model/carriers/outbound.ts';
import { findInFamily } from '../../model/aca-file/same-person.ts';
import type { Destination } from './connections.ts';
import { hasSameCodes } from './coverage.ts';

/** Carriers take changes this far back. Coverage that ended earlier, and was never sent, is not sent now. */
export const DAYS_BACK = 60;

export type News = 'none' | 'added' | 'changed' | 'moved' | 'retiered' | 'ended' | 'reinstated' | 'void';

export interface NewsLine extends ListedLine {
  news: News;
}

/** A person now, beside what the carrier was last told. */
export interface Difference {
  person: ListedPerson;
  before: ListedPerson | undefined;
  lines: NewsLine[];
}

function isSameCoverage(a: ListedLine, b: ListedLine): boolean {
  return kindOf(a.line) === kindOf(b.line) && isSamePlan(a.plan, b.plan);
}

function newsOf(now: ListedLine, before: ListedLine, hasTier: boolean): News {
  if (now.end !== before.end) return now.end === null ? 'reinstated' : 'ended';
  if (now.start !== before.start) return 'moved';
  if (hasTier && now.tier !== before.tier) return 'retiered';
  return hasSameCodes(now, before) && now.isCovered === before.isCovered ? 'none' : 'changed';
}

function compareLines(
  now: readonly ListedLine[],
  before: readonly ListedLine[],
  hasTier: boolean,
  day: CalendarDate,
): NewsLine[] {
  const unpaired = new Set(before);
  function take(line: ListedLine, fits: (old: ListedLine) => boolean): ListedLine | undefined {
    const found = unpaired.values().find((old) => isSameCoverage(old, line) && fits(old));
    if (found) unpaired.delete(found);
    return found;
  }
  const isRecent = ({ end }: ListedLine): boolean => end === null || end >= addDays(day, -DAYS_BACK);
  const exact = now.map((line) => take(line, (old) => old.start === line.start));
  const lines = now.flatMap((line, at): NewsLine[] => {
    const old =
      exact[at] ?? take(line, (one) => hasSameCodes(one, line) && touches(one, line.start, line.end));
    if (!old) return isRecent(line) ? [{ ...line, changedOn: null, news: 'added' }] : [];
    // The date of a tier is sent only when the carrier had another, and then stays as it was sent.
    const changedOn = old.tier === line.tier && old.start === line.start ? old.changedOn : line.changedOn;
    return [{ ...line, changedOn: hasTier ? changedOn : null, news: newsOf(line, old, hasTier) }];
  });
  const voids = [...unpaired]
    .filter(isRecent)
    .map((old): NewsLine => ({ ...old, changedOn: null, news: 'void' }));
  return [...voids, ...lines].sort((a, b) => a.start.localeCompare(b.start));
}

/** People are known by their row, or by who they are when the row was undone and imported again. */
export function compareFamily(
  now: readonly ListedPerson[],
  before: readonly ListedPerson[],
  { guide, plans }: Destination,
  day: CalendarDate,
): Difference[] {
  const gone = new Set(before.filter((old) => !now.some(({ memberId }) => memberId === old.memberId)));
  const pairs = now.map((person) => {
    const [found, another] = findInFamily([...gone], person);
    const old = before.find(({ memberId }) => memberId === person.memberId) ?? (another ? undefined : found);
    if (old) gone.delete(old);
    return { person, before: old };
  });
  return [...pairs, ...[...gone].map((old) => ({ person: { ...old, lines: [] }, before: old }))]
    .map((pair) => {
      // Taking a plan off the connection must not cancel its members.
      const known =
        pair.before?.lines.filter(({ line, plan }) => findCarried(plans, kindOf(line), plan)) ?? [];
      const hasTier = pair.person.isSubscriber || (isFlat(guide) && guide.format !== 'vsp');
      return { ...pair, lines: compareLines(pair.person.lines, known, hasTier, day) };
    })
    .filter(({ lines }) => lines.length > 0)
    .sort((a, b) => Number(b.person.isSubscriber) - Number(a.person.isSubscriber));
}

/** Without the starts and ends that lie after `day`. */
export function asOf(people: readonly ListedPerson[], day: CalendarDate): ListedPerson[] {
  return people.map((person) => ({
    ...person,
    lines: person.lines
      .filter(({ start }) => start <= day)
      .map((line) => (line.end !== null && line.end >= day ? { ...line, end: null } : line)),
  }));
}

/** What the carrier knows once it has these differences. */
export function afterSending(differences: readonly Difference[]): ListedPerson[] {
  return differences
    .map(({ person, lines }) => ({
      ...person,
      lines: lines.filter(({ news }) => news !== 'void').map(({ news: _news, ...line }) => line),
    }))
    .filter(({ lines }) => lines.length > 0);
}
