import { deflateRawSync, inflateRawSync } from 'node:zlib';
import {
  planLabel,
  PREMIUM_TIERS,
  SETTINGS,
  TIER_STRUCTURES,
  type CarriedPlan,
  type Connection,
  type Setting,
} from '../../model/carriers/connections.ts';
import type { Ssn } from '../../model/values/identifiers.ts';
import { formatAmount } from '../../model/values/money.ts';
import type { ListedPerson, MemberPositions, SentFile } from '../../model/carriers/outbound.ts';
import * as field from '../fields.ts';
import { Table, type Row } from '../table.ts';

const settings: field.Field<Connection['settings']> = {
  ...field.json('settings'),
  describe: (before, after) =>
    (Object.keys(SETTINGS) as Setting[])
      .map((key) => ({ field: SETTINGS[key], before: before?.[key] ?? '', after: after?.[key] ?? '' }))
      .filter((change) => change.before !== change.after),
};

export const connections = new Table<Connection>({
  name: 'carrier_connection',
  kind: 'Carrier connection',
  order: 'ein, name',
  subject: ({ name }) => name,
  fields: {
    ein: field.ein('ein'),
    name: field.plain('name'),
    guide: field.plain('guide', 'Guide'),
    settings,
    key: field.json<Connection['key']>('public_key', 'PGP key', ({ fingerprint }) => fingerprint),
  },
});

function showPremiums(premiums: CarriedPlan['premiums']): string {
  return PREMIUM_TIERS.flatMap((tier) => {
    const amount = premiums[tier] ?? null;
    return amount === null ? [] : `${tier} ${formatAmount(amount)}`;
  }).join(', ');
}

export const carriedPlans = new Table<CarriedPlan>({
  name: 'carried_plan',
  kind: 'Plan sent to a carrier',
  order: 'connection_id, line, plan',
  subject: planLabel,
  fields: {
    connectionId: field.reference('connection_id', 'Connection', connections),
    plan: field.plain('plan'),
    line: field.plain('line', 'Insurance line'),
    planCode: field.plain('plan_code', 'Plan code'),
    group: field.plain('group_number', 'Group'),
    division: field.plain('division', 'Division'),
    policy: field.plain('policy', 'Policy'),
    category: field.plain('category', 'Category'),
    tiers: field.code('tiers', 'Tiers', TIER_STRUCTURES),
    premiums: field.json('premiums', 'Premiums', showPremiums),
  },
});

export const sentFiles = new Table<SentFile>({
  name: 'sent_file',
  kind: 'File for a carrier',
  subject: ({ name }) => name,
  fields: {
    ein: field.plain('ein'),
    connection: field.plain('connection'),
    kind: field.plain('kind'),
    name: field.plain('name'),
    control: field.plain('control'),
    writtenAt: field.plain('written_at'),
    day: field.plain('day'),
    isTest: field.flag('is_test', null),
    isBaseline: field.flag('is_baseline', null),
    recordCount: field.plain('record_count'),
    status: field.plain('status'),
  },
});

function compressed<T>(column: string): field.Field<T> {
  return {
    columns: [column],
    write: (value) => [deflateRawSync(JSON.stringify(value), { chunkSize: 1024 })],
    read: (row, at) => JSON.parse(inflateRawSync(row[at] as Uint8Array, { chunkSize: 4096 }).toString()) as T,
    describe: () => [],
  };
}

export const sentPositions = new Table<Row & { fileId: number; positions: MemberPositions }>({
  name: 'sent_positions',
  kind: 'Index of a file',
  subject: () => '',
  fields: { fileId: field.plain('file_id'), positions: compressed('positions') },
});

/** What the carrier knows of a family once it has a file. Only the families that the file altered have a row. */
export const sentFamilies = new Table<Row & { fileId: number; subscriberSsn: Ssn; people: ListedPerson[] }>({
  name: 'sent_family',
  kind: 'Family as sent',
  subject: () => '',
  fields: {
    fileId: field.plain('file_id'),
    subscriberSsn: field.plain('subscriber_ssn'),
    people: compressed('people'),
  },
});

export const CARRIER_OUTBOUND_TABLES: readonly Table<Row>[] = [connections, carriedPlans];
