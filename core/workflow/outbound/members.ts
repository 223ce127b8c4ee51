import { kindOf, MEDICAL } from '../../model/carriers/connections.ts';
import { formatSpan } from '../../model/facts/spans.ts';
import type { Address } from '../../model/values/address.ts';
import { isSamePlan, type Member } from '../../model/facts/benefits.ts';
import {
  NO_DETAILS,
  NO_TERMS,
  relationshipOf,
  type CarrierDetails,
  type CarrierLine,
} from '../../model/carriers/carriers.ts';
import { Refusal } from '../../model/refusal.ts';
import { stated } from '../../model/patch.ts';
import { carrierFactsOf } from '../../store/queries/carriers.ts';
import type { ChangeSet } from '../../store/journal/change-set.ts';
import { members } from '../../store/tables/benefits.ts';
import { carrierMembers } from '../../store/tables/carriers.ts';
import { findMember, saveMember, type MemberDetails } from '../benefits.ts';
import { saveRecord } from '../save-record.ts';

export type TypedLine = Partial<
  Omit<CarrierLine, 'carrier' | 'isMedical' | 'isCovered' | 'unconfirmedAfter'>
> & {
  line: string;
};

export interface FactsPatch {
  details?:
    (Partial<Omit<CarrierDetails, 'address'>> & { address?: Partial<Address> | undefined }) | undefined;
  /** Each is added, or laid over the typed line of the same kind, plan and start. */
  lines?: readonly TypedLine[] | undefined;
  /** Drops the typed lines that `lines` leaves out. */
  onlyTheseLines?: boolean | undefined;
}

export function isTyped({ carrier }: CarrierLine): boolean {
  return carrier === '';
}

export function checkTypedLine({ line, start = null, end = null }: TypedLine): void {
  if (kindOf(line) !== MEDICAL && start === null)
    throw new Refusal('Coverage that is not medical needs its start date.');
  if (start !== null && end !== null && end < start)
    throw new Refusal(
      `The coverage ends before it starts (${formatSpan({ start, end })}). Check both dates.`,
    );
}

function withLine(lines: readonly CarrierLine[], typed: TypedLine): CarrierLine[] {
  checkTypedLine(typed);
  const known = lines.find(
    (one) =>
      isTyped(one) &&
      kindOf(one.line) === kindOf(typed.line) &&
      one.start === (typed.start ?? null) &&
      (one.isMedical || isSamePlan(one.planCode, typed.planCode ?? one.planCode)),
  );
  const blank = { ...NO_TERMS, start: null, end: null, carrier: '', isCovered: true, unconfirmedAfter: null };
  const line = { ...blank, ...known, ...stated(typed), isMedical: kindOf(typed.line) === MEDICAL };
  return known ? lines.map((one) => (one === known ? line : one)) : [...lines, line];
}

/** Returns whether anything differed. */
export function saveFacts(changes: ChangeSet, member: Member, patch: FactsPatch): boolean {
  const known = carrierFactsOf(changes.store, member.id);
  const before = known?.details ?? NO_DETAILS;
  const address = { ...before.address, ...stated(patch.details?.address) };
  const details = { ...before, ...stated(patch.details), address };
  const code = details.relationshipCode;
  const isSubscriber = member.ssn === member.subscriberSsn;
  if (code !== before.relationshipCode && code !== '' && isSubscriber !== (code === '18'))
    throw new Refusal('The relationship Self is for the subscriber, and for nobody else.');
  const kept = (known?.lines ?? []).filter((line) => !(patch.onlyTheseLines && isTyped(line)));
  const lines = (patch.lines ?? []).reduce(withLine, kept);
  if (!known && lines.length === 0 && JSON.stringify(details) === JSON.stringify(NO_DETAILS)) return false;
  if (code !== before.relationshipCode && code !== '' && !isSubscriber)
    changes.update(members, member.id, { relationship: relationshipOf(code) });
  const values = { memberId: member.id, details, lines, replayed: known?.replayed ?? null };
  return saveRecord(changes, carrierMembers, known, values).outcome !== 'unchanged';
}

/** Finds the person in their family, or adds them to it. */
export function ensureMember(changes: ChangeSet, person: MemberDetails): ReturnType<typeof saveMember> {
  const known = findMember(changes, person);
  const isSubscriber = person.ssn === person.subscriberSsn;
  if (!known && !isSubscriber && person.name.first === '')
    throw new Refusal(
      'Nobody in this family has that SSN. To add a dependent, give the first and last name.',
    );
  return saveMember(changes, known, { ...person, relationship: isSubscriber ? 'self' : person.relationship });
}
