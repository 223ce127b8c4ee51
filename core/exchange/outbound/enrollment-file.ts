import { isFlat, kindsOf } from '../../model/carriers/carrier-guide.ts';
import { ACTIONS } from '../../model/carriers/carriers.ts';
import { findCarried, kindOf, planLabel } from '../../model/carriers/connections.ts';
import { addDays, formatDate, type CalendarDate } from '../../model/values/dates.ts';
import type { Ssn } from '../../model/values/identifiers.ts';
import {
  ENROLLMENT_KINDS,
  type EnrollmentKind,
  type FileCounts,
  type Gap,
  type ListedPerson,
} from '../../model/carriers/outbound.ts';
import type { ReportProgress } from '../../model/progress.ts';
import { Refusal } from '../../model/refusal.ts';
import { countOf } from '../../model/values/text.ts';
import { subscribersBy } from '../../store/queries/benefits.ts';
import { latestSentFamilies, plansInUse } from '../../store/queries/carrier-outbound.ts';
import { subscriberSsns } from '../../store/queries/carriers.ts';
import type { Store } from '../../store/store.ts';
import { carriedPlans, connections, sentFamilies, sentFiles } from '../../store/tables/carrier-outbound.ts';
import { settingProblems, type Destination } from '../../workflow/outbound/connections.ts';
import { listFamily } from '../../workflow/outbound/coverage.ts';
import { afterSending, asOf, compareFamily, type Difference } from '../../workflow/outbound/differences.ts';
import {
  describeEntry,
  entriesFor,
  isEnding,
  type Entry,
  type FileScope,
} from '../../workflow/outbound/entries.ts';
import { familyOf } from '../../workflow/outbound/family.ts';
import { fileGap, GapFinder, gapsOf, nameOf } from './gaps.ts';

/** Starts and ends are sent this far ahead, which is the most that any guide takes for an end. */
const DAYS_AHEAD = 30;
const MOST_NEWS_LISTED = 1000;

export interface EnrollmentRequest {
  kind?: EnrollmentKind | undefined;
  day: CalendarDate;
  isTest: boolean;
}

export interface EnrollmentPlan {
  scope: FileScope;
  /** Whether the carrier is taken to know all this afterwards. An audit is only compared, unless it is the first file. */
  isBaseline: boolean;
  earlierDays: CalendarDate[];
}

export function planEnrollmentFile(
  store: Store,
  destination: Destination,
  request: EnrollmentRequest,
): EnrollmentPlan {
  const { guide, connection } = destination;
  const kinds = kindsOf(guide);
  const asked = request.kind ?? kinds[0] ?? 'full';
  const kind = asked === 'full' && !kinds.includes(asked) ? 'audit' : asked;
  if (!kinds.includes(kind)) {
    const taken = kinds.map((one) => ENROLLMENT_KINDS[one].toLowerCase()).join(' or ');
    throw new Refusal(`${guide.title} takes only: ${taken}.`);
  }
  const earlier = store.all(sentFiles, {
    ein: connection.ein,
    connection: connection.name,
    isBaseline: true,
  });
  return {
    scope: { guide, kind, day: request.day },
    isBaseline: !request.isTest && (kind !== 'audit' || earlier.length === 0),
    earlierDays: earlier.map(({ day }) => day),
  };
}

export interface Survey extends FileCounts {
  /** The first of the people of whom the carrier learns something. */
  news: { who: string; what: string }[];
  gaps: Gap[];
}

/** Is given each family while nothing yet stands in the way of the file. `known` is missing when it is as before. */
export type FamilySink = (ssn: Ssn, entries: readonly Entry[], known: ListedPerson[] | undefined) => void;

function connectionGaps(
  store: Store,
  destination: Destination,
  { scope, earlierDays }: EnrollmentPlan,
): Gap[] {
  const { connection, plans, guide } = destination;
  const isChanges = scope.kind === 'changes';
  const unused = guide.settings.changesPolicy
    ? [isChanges ? ('masterPolicy' as const) : ('changesPolicy' as const)]
    : [];
  const problems = settingProblems(destination, true, unused);
  if (plans.length === 0) problems.push('No plan goes to this carrier yet. Add one to the connection.');
  const carried = store
    .all(connections, { ein: connection.ein })
    .flatMap(({ id }) => store.all(carriedPlans, { connectionId: id }));
  const notes = plansInUse(store, connection.ein, scope.day)
    .filter(
      ({ plan, line }) =>
        guide.lines.some((one) => kindOf(one) === kindOf(line)) && !findCarried(carried, kindOf(line), plan),
    )
    .map(
      (one) =>
        `${planLabel(one)} has ${countOf(one.people, 'member')} and is on no connection, so they are left out.`,
    );
  const caution = guide.cautions[scope.kind];
  if (caution) notes.push(caution);
  if (isChanges && earlierDays.length === 0)
    notes.push(
      'This is the first file, so everyone is an addition. If the carrier has them already, start with a full roster or an audit.',
    );
  return [...problems.map((one) => fileGap(one)), ...notes.map((one) => fileGap(one, false))];
}

function count(survey: Survey, entry: Entry): void {
  survey.recordCount++;
  const what = describeEntry(entry);
  if (what === '') return;
  survey.counts[
    entry.action === ACTIONS.add ? 'added' : entry.action === ACTIONS.end ? 'ended' : 'changed'
  ]++;
  if (survey.news.length < MOST_NEWS_LISTED) survey.news.push({ who: nameOf(entry.person), what });
}

function unsentEnds(differences: readonly Difference[]): Gap[] {
  return differences.flatMap(({ person, lines }) =>
    gapsOf(
      person,
      false,
      lines.map(
        (line) =>
          line.news !== 'none' &&
          isEnding(line) &&
          `${planLabel(line)} ${line.end && line.news !== 'void' ? `ended on ${formatDate(line.end)}` : 'is no longer on file'}, and this layout cannot say so. Tell the carrier.`,
      ),
    ),
  );
}

function sizeGaps({ guide, kind }: FileScope, recordCount: number): Gap[] {
  const { members = Infinity } = guide.most;
  if (recordCount === 0)
    return [
      fileGap(
        kind === 'changes'
          ? 'Nothing has changed since the last file.'
          : 'Nobody has these plans on that day.',
      ),
    ];
  return kind === 'full' && recordCount > members
    ? [
        fileGap(
          `${guide.carrier} takes a full roster only up to ${members} members. Write changes, or an audit.`,
        ),
      ]
    : [];
}

/** Goes through every family once, so that no more than one is in memory. */
export function surveyFamilies(
  store: Store,
  destination: Destination,
  plan: EnrollmentPlan,
  { today, progress, sink }: { today: CalendarDate; progress: ReportProgress; sink?: FamilySink },
): Survey {
  const { scope, earlierDays } = plan;
  const { ein, name } = destination.connection;
  // After an open-enrollment file, an ordinary one must not take next year's coverage back.
  const latestDay = earlierDays.reduce((a, b) => (a > b ? a : b), scope.day);
  // A roster that cannot carry ends shows its own day alone, and what lies ahead stays due.
  const isSnapshot = scope.guide.rosterEnds === 'never' && scope.kind !== 'changes';
  const horizon = isSnapshot ? scope.day : addDays(latestDay, DAYS_AHEAD);
  const sent = latestSentFamilies(store, ein, name);
  const ssns = [
    ...new Set([...subscriberSsns(store, ein), ...subscribersBy(store, ein, horizon), ...sent.keys()]),
  ].sort();
  const gaps = connectionGaps(store, destination, plan);
  const isSetUp = !gaps.some(({ blocks }) => blocks);
  const finder = new GapFinder(destination, scope, today);
  const survey: Survey = { recordCount: 0, counts: { added: 0, changed: 0, ended: 0 }, news: [], gaps };
  const hasNoEnds = isFlat(scope.guide) && scope.guide.rosterEnds === 'never';

  for (const [at, ssn] of ssns.entries()) {
    progress('Going through the families', at, ssns.length);
    const family = familyOf(store, ein, ssn, horizon);
    const sentId = sent.get(ssn);
    const told = sentId === undefined ? [] : store.get(sentFamilies, sentId).people;
    const before = isSnapshot ? asOf(told, scope.day) : told;
    const differences = compareFamily(
      listFamily(family, destination, horizon),
      before,
      destination,
      scope.day,
    );
    const entries = entriesFor(differences, scope);
    finder.check(family, entries);
    if (hasNoEnds) gaps.push(...unsentEnds(differences));
    for (const entry of entries) count(survey, entry);
    if (!sink || !isSetUp || finder.isBlocked) continue;
    const known = afterSending(differences);
    sink(ssn, entries, JSON.stringify(known) === JSON.stringify(told) ? undefined : known);
  }
  const all = [...gaps, ...finder.gaps];
  if (!all.some(({ blocks }) => blocks)) all.push(...sizeGaps(scope, survey.recordCount));
  return { ...survey, gaps: all.sort((a, b) => Number(b.blocks) - Number(a.blocks)) };
}
