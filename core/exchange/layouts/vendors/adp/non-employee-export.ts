import {
  isSamePlan,
  RELATIONSHIPS,
  type EnrolledMember,
  type Enrollment,
  type Offer,
  type Participant,
  type Plan,
  type RecordedAt,
} from '../../../../model/facts/benefits.ts';
import { touches } from '../../../../model/facts/spans.ts';
import { addDays, type CalendarDate } from '../../../../model/values/dates.ts';
import { isEmployedDuring } from '../../../../model/facts/roster.ts';
import { readFamily } from '../../../../store/queries/benefits.ts';
import { findWorker } from '../../../../store/queries/roster.ts';
import type { Store } from '../../../../store/store.ts';
import { offers, participants, plans } from '../../../../store/tables/benefits.ts';
import { employments } from '../../../../store/tables/roster.ts';
import { BLANK_ENROLLMENT } from '../../../../workflow/benefits.ts';
import { coverageTaken } from '../../../../workflow/coverage/covered-months.ts';
import { earlierEnd } from '../../../../workflow/non-employees/timeline.ts';
import { columnsOf, writeRow } from '../../../cells/fields.ts';
import type { ExportedTable } from '../../../layout.ts';
import { isInScope, type ExportScope } from '../../../export-scope.ts';
import { Gaps } from '../vendor-export.ts';
import { RECORDS, type RecordOf, type RecordType } from './non-employee-fields.ts';

type Line = [RecordType, ...string[]];
type Person = Omit<Participant, 'id'>;
type Spell = Omit<Enrollment, 'id' | 'memberId'> & { start: CalendarDate };

const REQUIRED =
  /^(?:Mailing Address (?:Line 1|City|State|Zip Code)|Medical Plan|Monthly|Minimum|Self-Insured|.* Available|Dependent Date)/;

function line<Type extends RecordType>(type: Type, values: Partial<RecordOf<Type>>): Line {
  return [type, ...writeRow(RECORDS[type], values)];
}

/** A fact from another source has no time of its own, so it is stamped with its day. */
function stamp(recordedAt: RecordedAt, day: CalendarDate): string {
  return recordedAt ?? `${day} 00:00:00.000000`;
}

function planOn(planYears: readonly Plan[], name: string, day: CalendarDate): Plan | undefined {
  return planYears.find((plan) => isSamePlan(plan.name, name) && touches(plan, day, day));
}

function coverageTerms(
  own: Offer | Spell,
  plan: Plan | undefined,
): Partial<RecordOf<'COVG'> & RecordOf<'ELIG'>> {
  return {
    plan: own.plan,
    planDescription: own.plan,
    selfInsured: own.selfInsured ?? plan?.selfInsured,
    minimumEssential: own.minimumEssential ?? plan?.minimumEssential,
    minimumValue: own.minimumValue ?? plan?.minimumValue,
  };
}

function* offerLines(
  { ssn, type }: Person,
  offered: readonly Offer[],
  planYears: readonly Plan[],
): Generator<Line> {
  const isReduction = type === 'E';
  for (const [date, sameDay] of Map.groupBy(offered, ({ start }) => start)) {
    const offerId = date;
    const at = stamp(sameDay[0]?.recordedAt ?? null, date);
    yield line('OFFR', {
      ssn,
      offerId,
      reason: isReduction ? 'Reduction in hours' : 'COBRA',
      date,
      at,
      isReduction,
    });
    for (const offer of sameDay) {
      const plan = planOn(planYears, offer.plan, date);
      const spouse = offer.spouse ?? plan?.spouse;
      const family = { dependents: offer.dependents ?? plan?.dependents, spouse: spouse && spouse !== 'N' };
      yield line('ELIG', {
        ssn,
        offerId,
        ...coverageTerms(offer, plan),
        ...family,
        cost: offer.selfOnlyCost,
      });
    }
    const end = sameDay.map((offer) => offer.end).reduce((a, b) => (a && b ? (a > b ? a : b) : null));
    const lost = end && addDays(end, 1);
    if (lost && !offered.some(({ start }) => start > date && start <= lost))
      yield line('OFFR', {
        ssn,
        offerId: `${date}-end`,
        reason: 'Loss of eligibility',
        date: lost,
        at,
        isReduction,
      });
  }
}

/** The participant's own coverage: what an ADP file gave, and COBRA that was taken. */
function spellsOf({ ssn }: Person, family: readonly EnrolledMember[], offered: readonly Offer[]): Spell[] {
  const own = family.find(({ member }) => member.ssn === ssn)?.spans ?? [];
  const taken = offered.map(coverageTaken).filter(({ start }) => !own.some((span) => span.start === start));
  const isCobra = (span: Enrollment): boolean =>
    offered.some((offer) => span.start && touches(offer, span.start, span.start));
  return [
    ...own.filter((span) => span.recordedAt !== null || isCobra(span)),
    ...taken.map((span) => ({ ...BLANK_ENROLLMENT, ...span, recordedAt: null })),
  ]
    .flatMap(({ start, ...span }) => (start ? [{ ...span, start }] : []))
    .sort((a, b) => a.start.localeCompare(b.start));
}

function* coverageLines(
  { ssn }: Person,
  family: readonly EnrolledMember[],
  spells: readonly Spell[],
  planYears: readonly Plan[],
): Generator<Line> {
  const described = new Set<number>();
  for (const spell of spells) {
    const { start, end, coverageLevel: level, monthlyCost: cost } = spell;
    const coverageId = start;
    const terms = coverageTerms(spell, planOn(planYears, spell.plan, start));
    yield line('COVG', {
      ssn,
      ...terms,
      level,
      levelDescription: level,
      cost,
      start,
      end,
      at: stamp(spell.recordedAt, start),
      coverageId,
    });
    for (const { member, spans } of family) {
      const { name, birthDate, relationship } = member;
      const dependentId = member.sourceId || `AD${member.id}`;
      for (const span of spans.filter((one) => member.ssn !== ssn && touches(one, start, end))) {
        const isSpouse = relationship === 'spouse' || relationship === 'partner';
        const label = relationship ? RELATIONSHIPS[relationship] : '';
        if (!described.has(member.id))
          yield line('DEPI', {
            ssn,
            dependentId,
            dependentSsn: member.ssn,
            ...name,
            relationship: label,
            isSpouse,
            birthDate,
          });
        described.add(member.id);
        const from = span.start && span.start > start ? span.start : start;
        yield line('DEPC', { ssn, dependentId, start: from, end: earlierEnd(span.end, end), coverageId });
      }
    }
  }
}

/** Participants on file, and people on the roster who have been offered COBRA. */
function peopleIn(store: Store, { ein }: ExportScope, warn: (message: string) => void): Person[] {
  const people = new Map<string, Person>(
    store.all(participants, { ein }).map((one) => [one.ein + one.ssn, one]),
  );
  for (const offer of store.all(offers, { ein, cobra: true })) {
    if (people.has(offer.ein + offer.ssn)) continue;
    const worker = findWorker(store, offer.ein, offer.ssn);
    if (!worker) {
      warn('COBRA offers to people who are not on the roster were left out, as their names are not known.');
      continue;
    }
    const isEmployed = isEmployedDuring(
      store.all(employments, { workerId: worker.id }),
      offer.start,
      offer.start,
    );
    people.set(offer.ein + offer.ssn, { ...worker, type: isEmployed ? 'E' : 'C', employeeSsn: worker.ssn });
  }
  return [...people.values()];
}

function linesOf(store: Store, person: Person, scope: ExportScope): Line[] {
  const { ein, ssn, type, name, employeeSsn, address } = person;
  const offered = store.all(offers, { ein, ssn, cobra: true });
  const family = readFamily(store, ein, ssn);
  const spells = spellsOf(person, family, offered);
  if (scope.taxYear !== undefined && ![...offered, ...spells].some((span) => isInScope(span, scope)))
    return [];
  const planYears = store.all(plans, { ein });
  return [
    line('EEID', { ssn, type: type === 'E' ? null : type, ...name, employeeSsn, ein }),
    line('ADDR', { ssn, address }),
    ...offerLines(person, offered, planYears),
    ...coverageLines(person, family, spells, planYears),
  ];
}

export function exportNonEmployees(store: Store, scope: ExportScope): ExportedTable {
  const warnings: string[] = [];
  function* rows(): Generator<string[]> {
    const [gaps, notices] = [new Gaps(), new Set<string>()];
    let count = 0;
    gaps.check('the Organization OID', scope.account);
    yield ['HEAD', scope.account ?? '', 'ACA Desk'];
    for (const person of peopleIn(store, scope, (message) => notices.add(message))) {
      for (const cells of linesOf(store, person, scope)) {
        if (cells[0] === 'EEID') count++;
        for (const [at, { heading }] of columnsOf(RECORDS[cells[0]]).entries())
          if (REQUIRED.test(heading)) gaps.check(heading, cells[at + 1]);
        yield cells;
      }
    }
    yield ['FOOT', String(count)];
    warnings.push(...notices, ...gaps.warnings('ADP'));
  }
  return {
    columns: [],
    rows: rows(),
    warnings,
    csv: { delimiter: '|', headings: false, byteOrderMark: false },
  };
}
