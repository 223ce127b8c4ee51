import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Member } from '../../model/facts/benefits.ts';
import type { CarrierFileContent } from '../../model/carriers/carrier-files.ts';
import type { CarrierMember } from '../../model/carriers/carriers.ts';
import type { Ein, Ssn } from '../../model/values/identifiers.ts';
import type { SqlValue } from '../fields.ts';
import type { Store } from '../store.ts';
import type { Values } from '../table.ts';
import { members } from '../tables/benefits.ts';
import { carrierFileContents, carrierMembers } from '../tables/carriers.ts';

// Compressed and then made text, because the journal keeps rows as JSON.
function squeeze(text: string): string {
  return deflateRawSync(text, { level: 1 }).toString('base64');
}

function expand(squeezed: string): string {
  return inflateRawSync(Buffer.from(squeezed, 'base64')).toString();
}

export interface FileRecords {
  firstNumber: number;
  newRecords: readonly string[];
  numbers: readonly number[];
}

export function packContent(
  fileId: number,
  { firstNumber, newRecords, numbers }: FileRecords,
): Values<CarrierFileContent> {
  // A roster mostly repeats the last one's order, so the steps between numbers are nearly all 1.
  const steps = numbers.map((number, at) => number - (numbers[at - 1] ?? 0));
  return {
    fileId,
    firstNumber,
    newRecords: squeeze(newRecords.join('\n')),
    numbers: squeeze(JSON.stringify(steps)),
  };
}

export function readFileRecords(store: Store, fileId: number): FileRecords {
  const [content] = store.all(carrierFileContents, { fileId });
  if (!content) return { firstNumber: 0, newRecords: [], numbers: [] };
  const text = expand(content.newRecords);
  let number = 0;
  return {
    firstNumber: content.firstNumber,
    newRecords: text === '' ? [] : text.split('\n'),
    numbers: (JSON.parse(expand(content.numbers)) as number[]).map((step) => (number += step)),
  };
}

export interface StoredLink {
  id: number;
  memberId: number;
  anchor: number;
  digest: string;
}

export function replayLinks(store: Store, ein: Ein): StoredLink[] {
  return store
    .sql(
      `SELECT carrier_member.id, member_id AS memberId, anchor, digest
       FROM carrier_member JOIN member ON member.id = member_id WHERE ein = ? AND anchor IS NOT NULL`,
    )
    .all(ein) as StoredLink[];
}

export function carrierFactsOf(store: Store, memberId: number): CarrierMember | undefined {
  return store.select(carrierMembers, 'WHERE member_id = ?', memberId)[0];
}

export function carrierEins(store: Store): Ein[] {
  return store.sql('SELECT DISTINCT ein FROM carrier_file ORDER BY ein').pluck().all() as Ein[];
}

/** Leading zeros are dropped, as files pad the number to their own width. A number that two people share is left out. */
export function ssnsByEmployeeNumber(store: Store, ein: Ein): Map<string, Ssn> {
  const rows = store
    .sql(
      `SELECT number, min(ssn) FROM (
         SELECT ltrim(employee_number, '0') AS number, ssn FROM worker WHERE ein = ?
         UNION SELECT ltrim(employee_number, '0'), ssn FROM employee
           WHERE ssn IS NOT NULL AND employer_id IN (SELECT id FROM employer WHERE ein = ?))
       WHERE number <> '' GROUP BY number HAVING count(*) = 1`,
    )
    .raw()
    .all(ein, ein);
  return new Map(rows as [string, Ssn][]);
}

/** Each member who has carrier facts, with them. Nothing may be written until it has run out. */
export function* membersWithFacts(
  store: Store,
  ein: Ein,
): Generator<{ member: Member; facts: CarrierMember }> {
  const columns = (table: { name: string; columns: readonly string[] }): string =>
    table.columns.map((column) => `${table.name}.${column}`).join(', ');
  const rows = store
    .sql(
      `SELECT ${columns(members)}, ${columns(carrierMembers)}
       FROM member JOIN carrier_member ON member_id = member.id WHERE ein = ? ORDER BY subscriber_ssn, member.id`,
    )
    .raw()
    .iterate(ein) as Iterable<SqlValue[]>;
  for (const row of rows)
    yield {
      member: members.toRecord(row),
      facts: carrierMembers.toRecord(row.slice(members.columns.length)),
    };
}

export function subscriberSsns(store: Store, ein: Ein): Ssn[] {
  return store.sql('SELECT DISTINCT subscriber_ssn FROM member WHERE ein = ?').pluck().all(ein) as Ssn[];
}

export function memberEins(store: Store): Ein[] {
  return store.sql('SELECT DISTINCT ein FROM member').pluck().all() as Ein[];
}
