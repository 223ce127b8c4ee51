import {
  isSamePlan,
  UNSTATED_COVERAGE,
  UNSTATED_OFFER,
  type Enrollment,
  type Member,
  type Offer,
  type Plan,
} from '../model/facts/benefits.ts';
import { checkSpan } from '../model/facts/spans.ts';
import { EMPTY_NAME, middleFrom } from '../model/values/names.ts';
import { Refusal } from '../model/refusal.ts';
import {
  bestFits,
  differ,
  findInFamily,
  FIT,
  namesDiffer,
  shareGivenNames,
} from '../model/aca-file/same-person.ts';
import { betterSsn, realSsn } from '../model/values/identifiers.ts';
import { stated } from '../model/patch.ts';
import type { ChangeSet } from '../store/journal/change-set.ts';
import type { Row, Values } from '../store/table.ts';
import { enrollments, members, offers, plans } from '../store/tables/benefits.ts';
import { saveRecord, type Saved } from './save-record.ts';

// In every patch here, `undefined` leaves the stored value alone. Each function checks before it writes.

type Keyed<T extends Row, Key extends keyof T> = Pick<T, Key> & Partial<Values<T>>;

function overlaid<T extends object>(base: T, patch: Partial<NoInfer<T>>): T {
  return { ...base, ...stated(patch) };
}

export function savePlan(changes: ChangeSet, given: Keyed<Plan, 'ein' | 'name' | 'start'>): Saved<Plan> {
  const { ein, name, start } = given;
  const known = changes.store.all(plans, { ein, start }).find((plan) => isSamePlan(plan.name, name));
  const blank = { ein, name, start, end: null, safeHarbor: null, ...UNSTATED_OFFER };
  const plan = overlaid<Values<Plan>>(known ?? blank, given);
  checkSpan('The plan year', plan);
  return saveRecord(changes, plans, known, plan);
}

export function checkOffer(offer: Values<Offer>): void {
  checkSpan('The offer', offer);
  checkSpan('The coverage', { start: offer.coverageStart, end: offer.coverageEnd });
  if (offer.coverageStart === null && offer.coverageEnd !== null)
    throw new Refusal(
      'The coverage has an end and no start. Give its start, or empty both if it was declined.',
    );
}

export const BLANK_OFFER = {
  ...UNSTATED_OFFER,
  end: null,
  coverageStart: null,
  coverageEnd: null,
  cobra: false,
  recordedAt: null,
};

/**
 * An offer is known by its person, plan and start. Pass one `claimed` set for a file: the plan itself and
 * COBRA, offered on the same day, then stay two offers.
 */
export function saveOffer(
  changes: ChangeSet,
  given: Keyed<Offer, 'ein' | 'ssn' | 'plan' | 'start'>,
  claimed = new Set<number>(),
): Saved<Offer> {
  const { ein, ssn, plan, start, cobra } = given;
  const alike = changes.store
    .all(offers, { ein, ssn, start })
    .filter((one) => isSamePlan(one.plan, plan) && !claimed.has(one.id));
  const known = alike.find((one) => one.cobra === cobra) ?? alike[0];
  const offer = overlaid<Values<Offer>>(known ?? { ...BLANK_OFFER, ein, ssn, plan, start }, given);
  checkOffer(offer);
  const saved = saveRecord(changes, offers, known, offer);
  claimed.add(saved.record.id);
  return saved;
}

export type MemberDetails = Values<Member>;

/** The stored member who is surely `person`. Refuses when it could be either of two. */
export function findMember(changes: ChangeSet, person: MemberDetails): Member | undefined {
  const { ein, subscriberSsn, ssn, sourceId } = person;
  const family = changes.store.all(members, { ein, subscriberSsn });
  const isTelling = ssn === subscriberSsn || realSsn(ssn) !== null;
  const bySsn = family.find((one) => isTelling && one.ssn === ssn);
  if (bySsn || ssn === subscriberSsn) return bySsn;
  const dependents = family.filter((one) => one.ssn !== subscriberSsn);
  const numbered = dependents.find((one) => sourceId !== '' && one.sourceId === sourceId);
  // A source that numbers its people may correct a name or an SSN, but one that renumbers them changes both.
  if (numbered && (numbered.name.first === person.name.first || numbered.birthDate === person.birthDate))
    return numbered;
  const unnumbered = dependents.filter((one) => sourceId === '' || one.sourceId === '');
  const [found, another] = findInFamily(unnumbered, person);
  if (!another) return found;
  throw new Refusal(
    'More than one person in this family fits this row. Give the SSN, or the middle name and birth date.',
  );
}

/** The one dependent who is likely `person`. Someone whom the same file lists apart, in `seen`, stays apart. */
export function findLikelyMember(
  changes: ChangeSet,
  person: MemberDetails,
  seen: Set<number>,
): Member | undefined {
  const { ein, subscriberSsn, ssn, birthDate } = person;
  if (ssn === subscriberSsn || birthDate === null) return undefined;
  const others = changes.store
    .all(members, { ein, subscriberSsn })
    .filter(
      (one) => one.ssn !== subscriberSsn && !seen.has(one.id) && !differ(one.sourceId, person.sourceId),
    );
  const [found, another] = bestFits(others, person, FIT.mistypedBirth);
  return another ? undefined : found;
}

/** What is known of a member is corrected, but never emptied. With `onlyFill`, only gaps are filled. */
export function saveMember(
  changes: ChangeSet,
  known: Member | undefined,
  person: MemberDetails,
  onlyFill = false,
): Saved<Member> {
  const [first, second] = onlyFill && known ? [known, person] : [person, known ?? person];
  const name = { ...EMPTY_NAME };
  for (const part of ['first', 'last', 'suffix'] as const) name[part] = first.name[part] || second.name[part];
  name.middle = first.name.middle || middleFrom(second.name, name.first);
  const isVaguer = first.relationship === 'dependent' && second.relationship === 'child';
  return saveRecord(changes, members, known, {
    ...person,
    name,
    ssn: betterSsn(first.ssn, second.ssn),
    birthDate: first.birthDate ?? second.birthDate,
    relationship: isVaguer ? second.relationship : (first.relationship ?? second.relationship),
    sourceId: first.sourceId || second.sourceId,
  });
}

export const BLANK_ENROLLMENT = {
  ...UNSTATED_COVERAGE,
  plan: '',
  start: null,
  end: null,
  coverageLevel: '',
  monthlyCost: null,
  recordedAt: null,
};

export type EnrollmentPatch = Partial<Omit<Enrollment, 'id' | 'memberId'>>;

/** A span is known by its start, and by its plan where both name one. */
export function findEnrollment(
  changes: ChangeSet,
  member: Member | undefined,
  { start, plan }: EnrollmentPatch,
): Enrollment | undefined {
  const spans = member ? changes.store.all(enrollments, { memberId: member.id, start }) : [];
  return (
    spans.find((span) => isSamePlan(span.plan, plan ?? '')) ?? spans.find((span) => !plan || span.plan === '')
  );
}

/** Saves a member and one span of their coverage. Pass one `seen` set for a file: its first spelling then stands. */
export function saveEnrolled(
  changes: ChangeSet,
  person: MemberDetails,
  patch: EnrollmentPatch,
  seen: Set<number>,
): Saved<Enrollment> {
  const knownMember = findMember(changes, person) ?? findLikelyMember(changes, person, seen);
  const known = findEnrollment(changes, knownMember, patch);
  const span = overlaid(known ?? { ...BLANK_ENROLLMENT, memberId: 0 }, patch as Partial<Enrollment>);
  checkSpan('The coverage', span);
  const earlier = knownMember && seen.has(knownMember.id) ? knownMember : undefined;
  if (earlier && namesDiffer(earlier, person, 'first') && !shareGivenNames(earlier, person))
    throw new Refusal(
      `An earlier row gives this SSN to ${earlier.name.first}. Correct the SSN or the first name.`,
    );
  const member = saveMember(changes, knownMember, person, earlier !== undefined);
  seen.add(member.record.id);
  const saved = saveRecord(changes, enrollments, known, { ...span, memberId: member.record.id });
  return saved.outcome === 'unchanged' ? { ...saved, outcome: member.outcome } : saved;
}
