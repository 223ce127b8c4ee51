import { hash } from 'node:crypto';
import { covers, type Span } from '../../model/facts/spans.ts';
import { keysOf } from '../../model/keys.ts';
import { isBlankAddress } from '../../model/values/address.ts';
import type { Member, Offer, ParticipantType } from '../../model/facts/benefits.ts';
import { NO_DETAILS, relationshipOf, type CarrierDetails } from '../../model/carriers/carriers.ts';
import { formatDate, type CalendarDate } from '../../model/values/dates.ts';
import type { Ein, Ssn } from '../../model/values/identifiers.ts';
import { listName } from '../../model/values/names.ts';
import { unpackRecord } from '../../model/carriers/packed-record.ts';
import type { ReportProgress } from '../../model/progress.ts';
import { bestFits, findInFamily, FIT } from '../../model/aca-file/same-person.ts';
import { readFamily } from '../../store/queries/benefits.ts';
import { carrierFactsOf, replayLinks, type StoredLink } from '../../store/queries/carriers.ts';
import type { ChangeSet } from '../../store/journal/change-set.ts';
import { enrollments, members, offers, participants } from '../../store/tables/benefits.ts';
import { carrierMembers } from '../../store/tables/carriers.ts';
import { saveMember } from '../benefits.ts';
import { saveRecord } from '../save-record.ts';
import type { Archive } from './archive.ts';
import { medicalSpans, releaseSpans, SpanWriter } from './enrollments.ts';
import type { People } from './people.ts';
import { membersOf, type Family, type Person } from './replay-state.ts';

/** What became of each person who is new or differs. */
export type Saved = Map<Person, 'added' | 'changed'>;

export interface SaveHooks {
  progress: ReportProgress;
  doubt?: (person: Person, message: string) => void;
}

const FAMILIES_BETWEEN_REPORTS = 500;

/** What is known is corrected by a later record, but never emptied. */
function overlay(known: CarrierDetails, later: CarrierDetails): CarrierDetails {
  const details = { ...later };
  if (isBlankAddress(later.address)) details.address = known.address;
  if (known !== NO_DETAILS)
    for (const key of keysOf(details)) if (!details[key]) Object.assign(details, { [key]: known[key] });
  return details;
}

function digestOf({ family, ssn, numbers, lines, voided }: Person, spans: unknown): string {
  const dated = lines.map(({ kind, start, end, isCovered, unconfirmedAfter, carrier, benefitStatus }) =>
    [kind, start, end, isCovered, unconfirmedAfter, carrier, benefitStatus].join(),
  );
  return hash('sha1', JSON.stringify([family.ssn, ssn, numbers, dated, spans, ...voided]), 'base64').slice(
    0,
    16,
  );
}

function participantType({ lines }: Person, details: CarrierDetails): ParticipantType | null {
  const status = lines.findLast(({ isMedical }) => isMedical)?.benefitStatus;
  if (status === undefined) return null;
  if (status === 'C') return details.cobraEvent === '2' ? 'E' : 'C';
  if (status === 'S') return 'O';
  return details.employmentStatus === 'RT' ? 'R' : null;
}

/** Writes the replay's people to the members and enrollments, touching only those who differ from last time. */
class PeopleWriter {
  readonly saved: Saved = new Map();
  readonly #changes: ChangeSet;
  readonly #ein: Ein;
  readonly #records: readonly string[];
  readonly #hooks: SaveHooks;
  readonly #hadMembers: boolean;
  readonly #links: Map<number, StoredLink>;
  /** The members who stand for someone in this replay. */
  readonly #claimed = new Set<number>();

  constructor(changes: ChangeSet, { ein, records }: Archive, families: readonly Family[], hooks: SaveHooks) {
    this.#changes = changes;
    this.#ein = ein;
    this.#records = records;
    this.#hooks = hooks;
    this.#hadMembers = changes.store.count(members, { ein }) > 0;
    this.#links = new Map(replayLinks(changes.store, ein).map((link) => [link.anchor, link]));
    for (const { anchor } of families.values().flatMap(membersOf)) {
      const link = this.#links.get(anchor);
      if (link) this.#claimed.add(link.memberId);
    }
  }

  saveFamily(family: Family, subscriberSsn: Ssn): void {
    // A subscriber's end passes to the members whom no file lists, and so those who are listed are matched first.
    const people = this.#hadMembers
      ? [...family.dependents, ...(family.subscriber ? [family.subscriber] : [])]
      : membersOf(family);
    for (const person of people) this.#savePerson(person, subscriberSsn);
  }

  /** Takes back what was written for people whom the files no longer show. */
  removeUnclaimed(): void {
    const changes = this.#changes;
    for (const { id, memberId } of this.#links.values().filter((link) => !this.#claimed.has(link.memberId))) {
      const facts = changes.store.get(carrierMembers, id);
      const { own, others } = releaseSpans(changes, memberId, facts.replayed);
      for (const span of own) changes.remove(enrollments, span.id);
      const typed = facts.lines.filter(({ carrier }) => carrier === '');
      if (typed.length > 0 || others.length > 0)
        changes.update(carrierMembers, id, { lines: typed, replayed: null });
      else {
        changes.remove(carrierMembers, id);
        changes.remove(members, memberId);
      }
    }
  }

  #savePerson(person: Person, subscriberSsn: Ssn): void {
    const changes = this.#changes;
    const spans = medicalSpans(person.lines);
    const digest = digestOf(person, spans);
    const link = this.#links.get(person.anchor);
    if (link?.digest === digest) return;

    const known = this.#findMember(person, subscriberSsn, link);
    const facts = known && carrierFactsOf(changes.store, known.id);
    const records = person.numbers.map((number) => unpackRecord(this.#records[number] ?? ''));
    const details = records.reduce(
      (sum, record) => overlay(sum, record.details),
      facts?.details ?? NO_DETAILS,
    );
    const isSubscriber = person === person.family.subscriber;
    const { record: member } = saveMember(changes, known, {
      ein: this.#ein,
      subscriberSsn,
      ssn: isSubscriber ? subscriberSsn : person.ssn,
      name: records.findLast(({ name }) => name.last !== '')?.name ?? person.name,
      birthDate: records.findLast(({ birthDate }) => birthDate !== null)?.birthDate ?? null,
      relationship: isSubscriber ? 'self' : relationshipOf(details.relationshipCode),
      sourceId: '',
    });
    this.#claimed.add(member.id);

    const writer = new SpanWriter(changes, (message) => this.#hooks.doubt?.(person, message));
    const { own, others } = known
      ? releaseSpans(changes, known.id, facts?.replayed)
      : { own: [], others: [] };
    const voided = person.voided.filter(
      (day) => !spans.some((span) => span.start !== null && covers(span, day)),
    );
    writer.save(member.id, spans, { own, others: writer.takeBack(others, voided, 'this person') });
    if (isSubscriber && this.#hadMembers) this.#passToUnlisted(person, subscriberSsn, voided, writer);
    if (isSubscriber) this.#doubtOffers(person, subscriberSsn, spans);
    const { enrollmentIds, movedEnds } = writer;
    saveRecord(changes, carrierMembers, facts, {
      memberId: member.id,
      details,
      lines: [...(facts?.lines.filter(({ carrier }) => carrier === '') ?? []), ...person.lines],
      replayed: { anchor: person.anchor, digest, enrollmentIds, movedEnds },
    });
    if (isSubscriber) this.#saveParticipant(person, member, details);
    this.saved.set(person, known ? 'changed' : 'added');
  }

  #findMember(person: Person, subscriberSsn: Ssn, link: StoredLink | undefined): Member | undefined {
    const { store } = this.#changes;
    const linked = link && store.get(members, link.memberId);
    if (linked?.subscriberSsn === subscriberSsn || !this.#hadMembers) return linked;
    const isSubscriber = person === person.family.subscriber;
    const under = (ssn: Ssn | null | undefined): Member | undefined => {
      const family = ssn ? store.all(members, { ein: this.#ein, subscriberSsn: ssn }) : [];
      const free = family.filter((one) => !this.#claimed.has(one.id) && (one.ssn === ssn) === isSubscriber);
      if (isSubscriber) return free[0];
      const names = person.former ? [person, person.former] : [person];
      // A likely fit must not take the member whom a brother or sister fits better.
      const spare = free.filter((one) =>
        bestFits(person.family.dependents, one, FIT.mistypedBirth).includes(person),
      );
      const found = [
        ...names.map((who) => findInFamily(free, who)),
        bestFits(spare, person, FIT.mistypedBirth),
      ];
      return found.find((fitting) => fitting.length === 1)?.[0];
    };
    const match = under(subscriberSsn) ?? (linked ? undefined : under(person.family.subscriber?.former?.ssn));
    if (match && linked) this.#claimed.delete(linked.id);
    return match ?? linked;
  }

  /** So that a retiree, survivor or COBRA member who is not on the roster can still be given a form. */
  #saveParticipant(person: Person, { ein, subscriberSsn: ssn, name }: Member, details: CarrierDetails): void {
    const type = participantType(person, details);
    if (type === null) return;
    const [known] = this.#changes.store.all(participants, { ein, ssn });
    const { address } = details;
    if (!known) this.#changes.insert(participants, { ein, ssn, type, name, address, employeeSsn: ssn });
    else if (!isBlankAddress(address)) this.#changes.update(participants, known.id, { address });
  }

  /** An offer that was taken gives covered months by itself, and no file alters it. */
  #doubtOffers(subscriber: Person, ssn: Ssn, spans: readonly Span[]): void {
    const ends = spans.flatMap(({ end }) => end ?? []).sort();
    const last = ends.at(-1);
    if (!last || ends.length < spans.length) return;
    const outlasts = ({ coverageStart: start, coverageEnd: end }: Offer): boolean =>
      start !== null && start <= last && (end === null || end.slice(0, 7) > last.slice(0, 7));
    if (this.#changes.store.all(offers, { ein: this.#ein, ssn }).some(outlasts))
      this.#hooks.doubt?.(
        subscriber,
        `The files end this person’s own coverage on ${formatDate(last)}, but an offer on file shows it going on, and would give the later months. Correct the offer’s Coverage End.`,
      );
  }

  /** A subscriber's end or void also holds for the members of the family whom no file lists. */
  #passToUnlisted(subscriber: Person, ssn: Ssn, voided: readonly CalendarDate[], writer: SpanWriter): void {
    const medical = subscriber.lines.filter(({ isMedical }) => isMedical);
    const last = medical.find(
      ({ end }) => end !== null && medical.every((line) => line.end !== null && line.end <= end),
    );
    const end = last?.end;
    if (subscriber.deathDate !== null || subscriber.listedIn?.profile.familyEnds === 'never') return;
    // A subscriber who still has a line on that day carries the dependents, even without being covered.
    const starts = voided.filter((day) => !medical.some((line) => covers(line, day)));
    if (!end && starts.length === 0) return;
    for (const { member, spans } of readFamily(this.#changes.store, this.#ein, ssn)) {
      if (this.#claimed.has(member.id)) continue;
      const kept = writer.takeBack(spans, starts, listName(member.name));
      if (!end) continue;
      const open = kept.filter((span) => covers(span, end) && span.end !== end);
      for (const span of open) writer.moveEnd(span, end);
      if (open.length > 0)
        this.#hooks.doubt?.(
          subscriber,
          `The enrollment of ${listName(member.name)}, whom no carrier file lists, was ended with the subscriber’s on ${formatDate(end)}.`,
        );
    }
  }
}

export function savePeople(changes: ChangeSet, archive: Archive, people: People, hooks: SaveHooks): Saved {
  const families = people.families.filter((family) => people.ownsSsn(family));
  const writer = new PeopleWriter(changes, archive, families, hooks);
  for (const [done, family] of families.entries()) {
    if (done % FAMILIES_BETWEEN_REPORTS === 0) hooks.progress('Saving enrollments', done, families.length);
    if (family.ssn) writer.saveFamily(family, family.ssn);
  }
  writer.removeUnclaimed();
  return writer.saved;
}
