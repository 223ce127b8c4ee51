import { isBlankAddress, type Address } from '../../model/values/address.ts';
import type { Enrollment, Member, Offer } from '../../model/facts/benefits.ts';
import {
  NO_DETAILS,
  relationshipOf,
  type CarrierDetails,
  type CarrierLine,
} from '../../model/carriers/carriers.ts';
import { addDays, type CalendarDate } from '../../model/values/dates.ts';
import { realSsn, type Ein, type Ssn } from '../../model/values/identifiers.ts';
import type { ListedPerson } from '../../model/carriers/outbound.ts';
import { periodAsOf } from '../../model/facts/roster.ts';
import { readFamily } from '../../store/queries/benefits.ts';
import { latestEmployee } from '../../store/queries/carrier-outbound.ts';
import { carrierFactsOf } from '../../store/queries/carriers.ts';
import { findWorker } from '../../store/queries/roster.ts';
import type { Store } from '../../store/store.ts';
import { offers, participants } from '../../store/tables/benefits.ts';
import { employments } from '../../store/tables/roster.ts';

export interface Relative {
  /** With no lines yet: those depend on the connection. */
  person: ListedPerson;
  spans: Enrollment[];
  lines: CarrierLine[];
}

/** All that is on file for one subscriber's family. */
export interface Family {
  ssn: Ssn;
  /** The subscriber, the spouse, then the oldest first. */
  relatives: Relative[];
  /** When the family is on COBRA, by its offers or as a participant. A `null` start is from the first. */
  cobra: { start: CalendarDate | null; end: CalendarDate | null }[];
  offersTaken: Offer[];
  rosterAddress: Address | undefined;
}

const USUAL_CODES = { self: '18', spouse: '01', partner: '53', child: '19', dependent: '' };

/** The carrier's finer code stands unless the relationship has since been changed to another. */
function relationshipCode({ relationship }: Member, code: string): string {
  if (relationship === null || relationship === 'dependent') return code;
  const stands = relationshipOf(code) === relationship || (relationship === 'child' && code === '17');
  return stands ? code : USUAL_CODES[relationship];
}

export function isPartner({ details }: ListedPerson): boolean {
  return details.relationshipCode === '01' || details.relationshipCode === '53';
}

function inFamilyOrder({ person: a }: Relative, { person: b }: Relative): number {
  return (
    Number(b.isSubscriber) - Number(a.isSubscriber) ||
    Number(isPartner(b)) - Number(isPartner(a)) ||
    (a.birthDate ?? '').localeCompare(b.birthDate ?? '')
  );
}

function relativeOf(store: Store, member: Member, spans: Enrollment[]): Relative {
  const { details = NO_DETAILS, lines = [] } = carrierFactsOf(store, member.id) ?? {};
  const isSubscriber = member.ssn === member.subscriberSsn;
  const code = isSubscriber ? '18' : relationshipCode(member, details.relationshipCode);
  const person = {
    memberId: member.id,
    isSubscriber,
    ssn: isSubscriber ? member.ssn : realSsn(member.ssn),
    name: member.name,
    birthDate: member.birthDate,
    details: { ...details, relationshipCode: code },
    leftOn: null,
    pay: null,
    lines: [],
  };
  return { person, spans, lines };
}

/** Fills the gaps in the subscriber's record from the roster, the participants and the ACA file. */
function completeSubscriber(
  store: Store,
  ein: Ein,
  family: Family,
  person: ListedPerson,
  day: CalendarDate,
): void {
  const { ssn } = family;
  const worker = findWorker(store, ein, ssn);
  const periods = worker ? store.all(employments, { workerId: worker.id }) : [];
  const period = periodAsOf(periods, day) ?? periods[0];
  const [participant] = store.all(participants, { ein, ssn });
  const { details } = person;
  const employee = worker && !isBlankAddress(worker.address) ? undefined : latestEmployee(store, ein, ssn);
  const sources = [worker, participant, employee].filter((one) => one !== undefined);

  if (person.name.last === '') person.name = sources[0]?.name ?? person.name;
  person.birthDate ??= worker?.birthDate ?? employee?.birthDate ?? null;
  person.leftOn = period?.terminationDate ?? null;
  if (period?.payRate && period.payType)
    person.pay = { amount: period.payRate, isHourly: period.payType === 'H' };
  family.rosterAddress = sources.find(({ address }) => !isBlankAddress(address))?.address;
  if (isBlankAddress(details.address)) details.address = family.rosterAddress ?? details.address;
  details.hireDate = period?.hireDate ?? details.hireDate;
  if (participant?.type === 'R') details.employmentStatus ||= 'RT';
  if (period?.expectedStatus) details.employmentStatus ||= period.expectedStatus === 'FT' ? 'FT' : 'PT';
  if (participant?.type === 'E') details.cobraEvent ||= '2';
  const isDated =
    family.cobra.length > 0 || family.relatives[0]?.lines.some((line) => line.benefitStatus === 'C');
  if (participant?.type === 'C' && !isDated)
    family.cobra.push({ start: person.leftOn && addDays(person.leftOn, 1), end: null });
}

function inherit(own: CarrierDetails, subscriber: CarrierDetails): void {
  if (isBlankAddress(own.address)) own.address = subscriber.address;
  own.phone ||= subscriber.phone;
  own.cobraEvent ||= subscriber.cobraEvent;
}

export function familyOf(store: Store, ein: Ein, ssn: Ssn, day: CalendarDate): Family {
  const relatives = readFamily(store, ein, ssn)
    .map(({ member, spans }) => relativeOf(store, member, spans))
    .sort(inFamilyOrder);
  const offersTaken = store.all(offers, { ein, ssn }).filter(({ coverageStart }) => coverageStart !== null);
  const cobra = offersTaken
    .filter((offer) => offer.cobra)
    .map(({ coverageStart, coverageEnd }) => ({ start: coverageStart, end: coverageEnd }));
  const family: Family = { ssn, relatives, cobra, offersTaken, rosterAddress: undefined };
  const [subscriber, ...dependents] = relatives.map(({ person }) => person);
  if (subscriber?.isSubscriber) {
    completeSubscriber(store, ein, family, subscriber, day);
    for (const { details } of dependents) inherit(details, subscriber.details);
  }
  return family;
}
