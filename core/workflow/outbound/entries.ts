import type { Guide } from '../../model/carriers/carrier-guide.ts';
import { ACTIONS, TIERS } from '../../model/carriers/carriers.ts';
import { kindOf, planLabel } from '../../model/carriers/connections.ts';
import { formatSpan } from '../../model/facts/spans.ts';
import { keysOf } from '../../model/keys.ts';
import { addDays, formatDate, type CalendarDate } from '../../model/values/dates.ts';
import type { EnrollmentKind, ListedPerson } from '../../model/carriers/outbound.ts';
import type { Difference, News, NewsLine } from './differences.ts';

/** One member's loop in an 834, or their records in a flat file. */
export interface Entry {
  person: ListedPerson;
  subscriber: ListedPerson;
  before: ListedPerson | undefined;
  /** What happened to the person, in X12's codes, even in a file that marks everyone as an audit. */
  action: string;
  lines: NewsLine[];
  /** What differs about the person, apart from coverage. */
  altered: Altered[];
  /** The day on which all their coverage ends, when the guide has one place for that. */
  finalEnd: CalendarDate | null;
}

export interface FileScope {
  guide: Guide;
  kind: EnrollmentKind;
  day: CalendarDate;
}

const PARTS = {
  name: ({ name }) => name,
  SSN: ({ ssn }) => ssn,
  'birth date': ({ birthDate }) => birthDate,
  sex: ({ details }) => details.sex,
  address: ({ details }) => details.address,
  phone: ({ details }) => details.phone,
  relationship: ({ details }) => details.relationshipCode,
  'marital status': ({ details }) => details.maritalStatus,
  'employment status': ({ details }) => details.employmentStatus,
} satisfies Record<string, (person: ListedPerson) => unknown>;
type Altered = keyof typeof PARTS;

function alteredIn({ person, before }: Difference): Altered[] {
  if (!before) return [];
  return keysOf(PARTS).filter(
    (part) => JSON.stringify(PARTS[part](person)) !== JSON.stringify(PARTS[part](before)),
  );
}

export function isEnding({ news, end }: NewsLine): boolean {
  return news === 'void' || end !== null;
}

function isLive({ news, end }: NewsLine, day: CalendarDate): boolean {
  return news !== 'void' && (end === null || end >= day);
}

/** Leaves out each line that the carrier will end by itself, and makes its successor a change. */
function withoutReplaced(lines: readonly NewsLine[], day: CalendarDate): NewsLine[] {
  const replaces = (next: NewsLine, old: NewsLine): boolean =>
    next !== old &&
    next.news !== 'void' &&
    kindOf(next.line) === kindOf(old.line) &&
    (old.news !== 'added' || !isLive(old, day)) &&
    next.start === (old.news === 'void' ? old.start : old.end && addDays(old.end, 1));
  return lines
    .filter((old) => !lines.some((next) => replaces(next, old)))
    .map((next) =>
      next.news === 'added' && lines.some((old) => old.news !== 'added' && replaces(next, old))
        ? { ...next, news: 'moved' }
        : next,
    );
}

function rosterLines(lines: readonly NewsLine[], { guide, day }: FileScope): NewsLine[] {
  if (guide.rosterEnds === 'never') return lines.filter((line) => isLive(line, day));
  const repeats = guide.rosterEnds === 'until-passed';
  return lines.filter((line) => line.news !== 'none' || line.end === null || (repeats && isLive(line, day)));
}

/** The lines that each person has in this file. */
function chooseLines(family: readonly Difference[], scope: FileScope): NewsLine[][] {
  const { guide, kind, day } = scope;
  const coverageChanged = family.some(({ lines }) => lines.some(({ news }) => news !== 'none'));
  const offered = family.map(({ lines }) =>
    guide.newLineReplaces && guide.rosterEnds !== 'never' ? withoutReplaced(lines, day) : lines,
  );
  const chosen = family.map((difference, at) => {
    const lines = offered[at] ?? [];
    if (kind !== 'changes') return rosterLines(lines, scope);
    const isWhole = guide.sends.includes('everyLine') && lines.some(({ news }) => news !== 'none');
    const isResent = isWhole || alteredIn(difference).length > 0 || (guide.resendsFamily && coverageChanged);
    return lines.filter((line) => line.news !== 'none' || (isResent && isLive(line, day)));
  });
  // A dependent always follows the subscriber.
  if (chosen[0]?.length === 0 && chosen.some((lines) => lines.length > 0)) {
    const live = offered[0]?.filter((line) => isLive(line, day)) ?? [];
    chosen[0] = live.length > 0 ? live : (offered[0]?.slice(-1) ?? []);
  }
  return chosen;
}

/** Lines under different group numbers cannot share a loop, which has room for only one. */
function loopOf(line: NewsLine, guide: Guide): string {
  if (guide.resendsFamily) return '';
  const codes =
    guide.format === 'vsp'
      ? [line.division]
      : Object.values(guide.memberReferences).map((code) => line[code]);
  return [line.benefitStatus, ...codes].join('\n');
}

function actionOf(lines: readonly NewsLine[], all: readonly NewsLine[], { guide, day }: FileScope): string {
  const allAre = (...kinds: News[]): boolean => lines.every(({ news }) => kinds.includes(news));
  const others = all.filter(
    (one) => !lines.some(({ start, line }) => start === one.start && line === one.line),
  );
  const continuing = others.filter((line) => !isEnding(line));
  const isTransfer = (line: NewsLine): boolean => lines.some((one) => kindOf(one.line) === kindOf(line.line));
  const isNew = !others.some((line) => line.news === 'none' && isLive(line, day) && !isTransfer(line));
  if (allAre('added') && isNew) return ACTIONS.add;
  if (allAre('reinstated') && isNew)
    return guide.sends.includes('reinstatement') ? ACTIONS.reinstate : ACTIONS.add;
  const leaves = lines.every(isEnding) && lines.some(({ news }) => news === 'ended' || news === 'void');
  return leaves && continuing.every(isTransfer) ? ACTIONS.end : ACTIONS.change;
}

function finalEndOf(lines: readonly NewsLine[], all: readonly NewsLine[], guide: Guide): CalendarDate | null {
  const end = lines[0]?.end ?? null;
  if (guide.finalEnd === 'line' || end === null) return null;
  const endsTogether = lines.every((line) => line.end === end && line.news === 'ended');
  return endsTogether && all.every((line) => line.end !== null && line.end <= end) ? end : null;
}

/** What a file says of one family, in the order in which it says it. */
export function entriesFor(family: readonly Difference[], scope: FileScope): Entry[] {
  const subscriber = family[0]?.person;
  if (!subscriber) return [];
  const chosen = chooseLines(family, scope);
  const loops = new Map<string, Entry[]>();
  for (const [at, difference] of family.entries()) {
    const { person, before, lines: all } = difference;
    for (const [loop, lines] of Map.groupBy(chosen[at] ?? [], (line) => loopOf(line, scope.guide))) {
      const entry = {
        person,
        subscriber,
        before,
        lines,
        action: actionOf(lines, all, scope),
        altered: alteredIn(difference),
        finalEnd: finalEndOf(lines, all, scope.guide),
      };
      loops.set(loop, [...(loops.get(loop) ?? []), entry]);
    }
  }
  return [...loops.values()].flat();
}

const NEWS: Record<News, (line: NewsLine) => string> = {
  none: () => '',
  added: (line) => formatSpan(line).toLowerCase(),
  moved: (line) => `now ${formatSpan(line).toLowerCase()}`,
  changed: () => 'new codes',
  retiered: ({ tier }) => `now ${(TIERS[tier] ?? tier).toLowerCase()}`,
  ended: ({ end }) => (end === null ? '' : `ends ${formatDate(end)}`),
  reinstated: () => 'reinstated',
  void: () => 'never in effect',
};

/** What is new to the carrier, in words; empty when nothing is. */
export function describeEntry({ lines, altered }: Entry): string {
  const coverage = lines.flatMap((line) => {
    const words = NEWS[line.news](line);
    return words === '' ? [] : `${planLabel(line)}: ${words}`;
  });
  return [...coverage, ...(altered.length > 0 ? [`New ${altered.join(', ')}`] : [])].join('; ');
}
