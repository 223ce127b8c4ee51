import {
  INSURANCE_LINES,
  NO_DETAILS,
  NO_TERMS,
  type CarrierDetails,
  type CarrierLine,
  type CarrierMember,
  type MovedEnd,
  type ReplayLink,
} from '../../model/carriers/carriers.ts';
import { FILE_KINDS, type CarrierFile, type CarrierFileContent } from '../../model/carriers/carrier-files.ts';
import {
  GENERIC_PROFILE,
  profileRules,
  type CarrierProfile,
  type OwnProfile,
} from '../../model/carriers/carrier-profiles.ts';
import { formatSpan } from '../../model/facts/spans.ts';
import * as field from '../fields.ts';
import { Table, type Row } from '../table.ts';
import { members } from './benefits.ts';
import { CARRIER_OUTBOUND_TABLES } from './carrier-outbound.ts';

const USUAL_LINE: CarrierLine = {
  ...NO_TERMS,
  start: null,
  end: null,
  carrier: '',
  isMedical: true,
  isCovered: true,
  unconfirmedAfter: null,
};

/** Most properties are empty for most people, so only those that differ from `usual` are stored. */
function unusual<T extends object>(value: T, usual: T): Partial<T> {
  const kept: Partial<T> = {};
  for (const key in usual) if (value[key] !== usual[key]) kept[key] = value[key];
  return kept;
}

function showLine({ line, planCode, tier, ...span }: CarrierLine): string {
  return [INSURANCE_LINES[line] ?? line, planCode, tier, formatSpan(span)].filter(Boolean).join(', ');
}

// The ids are left out of previews, because they are often SSNs.
function showDetails({ sex, relationshipCode, employmentStatus, address }: CarrierDetails): string {
  const parts = { sex, relationship: relationshipCode, status: employmentStatus, street: address.line1 };
  return Object.entries(parts)
    .flatMap(([label, value]) => (value === '' ? [] : `${label} ${value}`))
    .join(', ');
}

const details: field.Field<CarrierDetails> = {
  ...field.json('details', 'Details', showDetails),
  write: (value) => [JSON.stringify(unusual(value, NO_DETAILS))],
  read: (row, at) => ({ ...NO_DETAILS, ...(JSON.parse(row[at] as string) as Partial<CarrierDetails>) }),
};

const lines: field.Field<CarrierLine[]> = {
  ...field.json<CarrierLine[]>('lines', 'Lines of coverage', (all) => all.map(showLine).join('; ')),
  write: (all) => [JSON.stringify(all.map((line) => unusual(line, USUAL_LINE)))],
  read: (row, at) =>
    (JSON.parse(row[at] as string) as Partial<CarrierLine>[]).map((line) => ({ ...USUAL_LINE, ...line })),
};

const replayed: field.Field<ReplayLink | null> = {
  columns: ['anchor', 'digest', 'enrollment_ids', 'moved_ends'],
  write: (link) =>
    link
      ? [link.anchor, link.digest, JSON.stringify(link.enrollmentIds), JSON.stringify(link.movedEnds)]
      : [null, null, null, null],
  read: (row, at) =>
    row[at] === null
      ? null
      : {
          anchor: row[at] as number,
          digest: row[at + 1] as string,
          enrollmentIds: JSON.parse(row[at + 2] as string) as number[],
          movedEnds: JSON.parse(row[at + 3] as string) as MovedEnd[],
        },
  describe: () => [],
};

export const carrierMembers = new Table<CarrierMember>({
  name: 'carrier_member',
  kind: 'Carrier record',
  subject({ memberId }, lookup, search) {
    const member = lookup(members, memberId);
    return member ? members.definition.subject(member, lookup, search) : 'A former member';
  },
  fields: { memberId: field.plain('member_id'), details, lines, replayed },
});

const profile: field.Field<CarrierProfile> = {
  ...field.json<CarrierProfile>('profile'),
  read: (row, at) => ({ ...GENERIC_PROFILE, ...(JSON.parse(row[at] as string) as Partial<CarrierProfile>) }),
  describe(before, after) {
    const [old, now] = [before, after].map((one) => (one ? profileRules(one) : []));
    return profileRules(GENERIC_PROFILE)
      .map(({ label }, at) => ({
        field: label,
        before: old?.[at]?.value ?? '',
        after: now?.[at]?.value ?? '',
      }))
      .filter((change) => change.before !== change.after);
  },
};

export const ownProfiles = new Table<OwnProfile>({
  name: 'carrier_profile',
  kind: 'Carrier profile',
  order: 'name',
  subject: ({ name }) => name,
  fields: { name: field.plain('name'), profile },
});

export const carrierFiles = new Table<CarrierFile>({
  name: 'carrier_file',
  kind: 'Carrier file',
  subject: ({ name }) => name,
  fields: {
    ein: field.ein('ein'),
    name: field.plain('name'),
    source: field.plain('source', 'Profile'),
    carrier: field.plain('carrier', 'Carrier'),
    payerId: field.plain('payer_id'),
    masterPolicy: field.plain('master_policy'),
    kind: field.code('kind', 'Kind', FILE_KINDS),
    date: field.date('file_date', 'Date'),
    receivedOn: field.date('received_on', 'Received on'),
    sequence: field.plain('sequence'),
    recordCount: field.plain('record_count', 'Records'),
    hasMedical: field.flag('has_medical', null),
    digest: field.plain('digest'),
    setAside: field.flag('set_aside', 'Set aside'),
  },
});

export const carrierFileContents = new Table<CarrierFileContent>({
  name: 'carrier_file_content',
  kind: 'Copy of a file’s records',
  subject: ({ fileId }, lookup) => lookup(carrierFiles, fileId)?.name ?? 'A carrier file',
  fields: {
    fileId: field.plain('file_id'),
    firstNumber: field.plain('first_number'),
    newRecords: field.plain('new_records'),
    numbers: field.plain('numbers'),
  },
});

export const CARRIER_TABLES: readonly Table<Row>[] = [
  ownProfiles,
  carrierFiles,
  carrierFileContents,
  carrierMembers,
  ...CARRIER_OUTBOUND_TABLES,
];
