import type { Ein, Ssn } from '../model/values/identifiers.ts';
import type { ChangeSet } from '../store/journal/change-set.ts';
import type { Row, Table } from '../store/table.ts';
import { jobChanges, members, offers, participants, wages } from '../store/tables/benefits.ts';
import { hraPrices, leaves, statusOverrides } from '../store/tables/determinations.ts';

type Whose = { ein: Ein; ssn: Ssn };

const KEPT_BY_SSN = [
  offers,
  wages,
  jobChanges,
  participants,
  leaves,
  statusOverrides,
  hraPrices,
] as unknown as Table<Row & Whose>[];

/** Facts follow a corrected SSN. A kind that is already on file under the right SSN stays as it is there. */
export function moveFacts(changes: ChangeSet, { ein, ssn }: Whose, to: Ssn): void {
  const { store } = changes;
  for (const table of KEPT_BY_SSN) {
    if (store.count(table, { ein, ssn: to }) > 0) continue;
    for (const { id } of store.all(table, { ein, ssn })) changes.update(table, id, { ssn: to });
  }
  if (store.count(members, { ein, subscriberSsn: to }) > 0) return;
  for (const member of store.all(members, { ein, subscriberSsn: ssn }))
    changes.update(members, member.id, { subscriberSsn: to, ssn: member.ssn === ssn ? to : member.ssn });
}
