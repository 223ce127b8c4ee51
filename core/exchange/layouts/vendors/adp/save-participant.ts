import { EMPTY_ADDRESS } from '../../../../model/values/address.ts';
import type { Member, Relationship } from '../../../../model/facts/benefits.ts';
import { realSsn, type Ein, type Ssn } from '../../../../model/values/identifiers.ts';
import { listName } from '../../../../model/values/names.ts';
import { readFamily } from '../../../../store/queries/benefits.ts';
import { members, participants } from '../../../../store/tables/benefits.ts';
import { findMember, saveMember, type MemberDetails } from '../../../../workflow/benefits.ts';
import { replayCoverage, type EventRemark } from '../../../../workflow/non-employees/coverage-events.ts';
import { replayOffers } from '../../../../workflow/non-employees/offer-events.ts';
import { saveRecord, type Saved } from '../../../../workflow/save-record.ts';
import { RowProblem, type ImportRun, type Outcome } from '../../../import-run.ts';
import { forOneRow } from '../../../row-checks.ts';
import { relationshipCell } from '../../benefits/enrollments.ts';
import { mergedAddress } from '../vendor-cells.ts';
import type { ParticipantRecords, RecordOf } from './non-employee-fields.ts';
import { checkLinks, coverageEvents, offerEvents, problemIn } from './participant-events.ts';

const REMARKS: Record<EventRemark, string> = {
  superseded: 'a record with a later Transaction Date already settles this day, so this one was passed over.',
  nothingToEnd: 'this ends coverage, but none is on file. Import the earlier file, then this one again.',
  dependentsEnded: 'dependents whom this coverage leaves out are covered through the day before it starts.',
  dependentsLeft:
    'dependents whom this coverage leaves out are covered through the day before its Transaction Date. Check their last day.',
  dependentsRemoved:
    'this replaces the coverage from the same day, so dependents whom it leaves out are no longer covered from that day.',
  dependentOutside:
    'a dependent’s dates reach outside the participant’s coverage. Only the days within it were kept.',
};

function relationshipIn(run: ImportRun, { relationship, isSpouse }: RecordOf<'DEPI'>): Relationship {
  const parsed = relationship ? relationshipCell.parse(relationship, run.dates) : undefined;
  const named = parsed?.ok ? parsed.value : null;
  if (isSpouse ?? (named === 'spouse' || named === 'partner')) return named === 'partner' ? named : 'spouse';
  return named === 'child' ? named : 'dependent';
}

/** DEPI records repeat with each event, and the last for a dependent stands. */
function dependentsIn(run: ImportRun, ein: Ein, ssn: Ssn, { DEPI }: ParticipantRecords): MemberDetails[] {
  const latest = [...new Map(DEPI.map((record) => [record.dependentId, record])).values()];
  const taken = new Set([ssn]);
  return latest.map((record) => {
    const { first, middle = '', last, birthDate = null, dependentId: sourceId } = record;
    const own = realSsn(record.dependentSsn);
    if (own && taken.has(own))
      throw problemIn(
        record,
        'someone else in this family has the dependent’s SSN. Correct it, or leave it empty.',
      );
    if (own) taken.add(own);
    const name = { first, middle, last, suffix: '' };
    return {
      ein,
      subscriberSsn: ssn,
      ssn: own,
      name,
      birthDate,
      relationship: relationshipIn(run, record),
      sourceId,
    };
  });
}

/** Finds everyone before anyone is written. Two records never land on one stored person. */
function saveMembers(run: ImportRun, people: readonly MemberDetails[]): Saved<Member>[] {
  const found = people.map((person) => forOneRow(() => findMember(run.changes, person)));
  if (found.some((member, at) => member && found.findIndex((one) => one?.id === member.id) < at))
    throw new RowProblem(
      '',
      'Two DEPI records fit one dependent who is on file. Give each an SSN or a middle name.',
    );
  return people.map((person, at) => saveMember(run.changes, found[at], person));
}

function warnOfRow(run: ImportRun, { row }: { row: number }, remark: EventRemark): void {
  run.warn('', `Row ${row}: ${REMARKS[remark]}`);
}

export function saveParticipant(run: ImportRun, records: ParticipantRecords): Outcome {
  const [identity, another] = records.EEID;
  if (!identity)
    throw new RowProblem('Participant SSN', 'No EEID record has this SSN. Add one, or make them match.');
  const { ssn, first, middle = '', last } = identity;
  run.who = listName({ first, middle, last, suffix: '' });
  if (another) throw problemIn(another, 'a participant has one EEID record in a file. Remove the second.');
  const [ein, { changes, store }] = [run.ein(identity.ein), run];
  checkLinks(
    records,
    store.all(members, { ein, subscriberSsn: ssn }).map(({ sourceId }) => sourceId),
  );

  const name = { first, middle, last, suffix: '' };
  const own = {
    ein,
    subscriberSsn: ssn,
    ssn,
    name,
    birthDate: null,
    relationship: 'self' as const,
    sourceId: '',
  };
  const family = saveMembers(run, [own, ...dependentsIn(run, ein, ssn, records)]);
  const [known] = store.all(participants, { ein, ssn });
  const participant = saveRecord(changes, participants, known, {
    ein,
    ssn,
    name,
    type: identity.type ?? 'E',
    employeeSsn: identity.employeeSsn ?? known?.employeeSsn ?? ssn,
    address: mergedAddress(known?.address ?? EMPTY_ADDRESS, records.ADDR.at(-1)?.address),
  });
  if (!known && records.ADDR.length === 0)
    run.warn('', 'There is no ADDR record, so this participant has no address.');

  const offered = replayOffers(changes, { ein, ssn }, offerEvents(records));
  const stored = readFamily(store, ein, ssn);
  const numbered = [...stored.map(({ member }) => member), ...family.map(({ record }) => record)];
  const events = coverageEvents(records, new Map(numbered.map(({ sourceId, id }) => [sourceId, id])));
  const covered = replayCoverage(
    changes,
    family[0]?.record.id ?? 0,
    stored.flatMap(({ spans }) => spans),
    events,
  );
  const isChanged =
    offered.changed || covered.changed || family.some(({ outcome }) => outcome !== 'unchanged');
  // A file that is read again has superseded its own earlier records, which is no news.
  const isNews = (event: { at: string | null }, all: readonly { at: string | null }[]): boolean =>
    !all.some(({ at }) => (at ?? '') > (event.at ?? ''));
  for (const event of offered.superseded)
    if (isNews(event, offerEvents(records))) warnOfRow(run, event, 'superseded');
  for (const [event, remarks] of covered.remarks) {
    for (const remark of new Set(remarks))
      if (remark !== 'superseded' || isNews(event, events)) warnOfRow(run, event, remark);
  }
  return participant.outcome === 'unchanged' && isChanged ? 'changed' : participant.outcome;
}
