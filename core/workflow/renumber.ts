import type { Employee } from '../model/aca-file/employee.ts';
import type { Ein, Ssn } from '../model/values/identifiers.ts';
import type { PersonName } from '../model/values/names.ts';
import type { Worker } from '../model/facts/roster.ts';
import { foldText } from '../model/values/text.ts';
import { employeesWithSsn } from '../store/queries/aca-file.ts';
import type { ChangeSet } from '../store/journal/change-set.ts';
import { findWorker } from '../store/queries/roster.ts';
import type { Row, Table, Values } from '../store/table.ts';
import { employers, transmitters } from '../store/tables/aca-file.ts';
import { jobChanges, members, offers, participants, wages } from '../store/tables/benefits.ts';
import { carrierMembers } from '../store/tables/carriers.ts';
import { hraPrices, leaves, statusOverrides } from '../store/tables/determinations.ts';
import { TABLES } from '../store/tables/index.ts';
import { workers } from '../store/tables/roster.ts';
import { updateEmployee } from './households.ts';

// The roster, the facts and the ACA file find each other by EIN and SSN, so a corrected number must reach them all.

interface Correction {
  ein: Ein;
  from: Ssn;
  to: Ssn;
}

/** A fact that the right SSN already has under the same `keys` stays where it is. */
function moveFacts<T extends Row & { ein: Ein; ssn: Ssn }>(
  changes: ChangeSet,
  { ein, from, to }: Correction,
  table: Table<T>,
  ...keys: (keyof T)[]
): void {
  const of = (ssn: Ssn): T[] => changes.store.all(table, { ein, ssn } as Partial<Values<T>>);
  const known = of(to);
  for (const fact of of(from))
    if (!known.some((other) => keys.every((key) => other[key] === fact[key])))
      changes.update(table, fact.id, { ssn: to } as Partial<Values<T>>);
}

/** A family from a carrier's files is as the carrier has it, and is rebuilt from those files. */
function moveFamily(changes: ChangeSet, { ein, from, to }: Correction): void {
  const { store } = changes;
  const family = store.all(members, { ein, subscriberSsn: from });
  if (store.count(members, { ein, subscriberSsn: to }) > 0) return;
  if (family.some(({ id }) => store.count(carrierMembers, { memberId: id }) > 0)) return;
  for (const { id, ssn } of family)
    changes.update(members, id, { subscriberSsn: to, ssn: ssn === from ? to : ssn });
}

/** A mistyped SSN may be someone else's real one. A surname may have changed. */
function couldBeOnePerson(a: PersonName, b: PersonName): boolean {
  return foldText(a.first) === foldText(b.first);
}

/** Gives the facts and the ACA records of `worker`, as read before the correction, the new SSN. */
export function followSsn(changes: ChangeSet, { ein, ssn: from, name }: Worker, to: Ssn): void {
  const correction = { ein, from, to };
  moveFacts(changes, correction, offers, 'plan', 'start', 'cobra');
  moveFacts(changes, correction, wages, 'taxYear');
  moveFacts(changes, correction, jobChanges, 'effective');
  moveFacts(changes, correction, leaves, 'start');
  moveFacts(changes, correction, statusOverrides, 'start');
  moveFacts(changes, correction, hraPrices, 'start');
  moveFacts(changes, correction, participants);
  moveFamily(changes, correction);
  for (const { id } of changes.store.all(participants, { ein, employeeSsn: from }))
    changes.update(participants, id, { employeeSsn: to });
  for (const { id } of changes.store.all(employers, { ein }))
    for (const employee of employeesWithSsn(changes.store, id, from))
      if (couldBeOnePerson(employee.name, name)) updateEmployee(changes, employee, { ssn: to });
}

/** Takes an SSN corrected in the ACA file to the roster, which would otherwise load the person a second time. */
export function correctOnRoster(changes: ChangeSet, before: Employee, to: Ssn | null | undefined): void {
  const { store } = changes;
  if (!to || !before.ssn || to === before.ssn) return;
  const { ein } = store.get(employers, before.employerId);
  const worker = findWorker(store, ein, before.ssn);
  if (!worker || !couldBeOnePerson(worker.name, before.name) || findWorker(store, ein, to)) return;
  // Of two records that shared an SSN, the other one keeps it.
  if (employeesWithSsn(store, before.employerId, before.ssn).some(({ status }) => status !== 'O')) return;
  changes.update(workers, worker.id, { ssn: to });
  followSsn(changes, worker, to);
}

const KEPT_BY_EIN = TABLES.filter(
  ({ name, columns }) =>
    columns.includes('ein') &&
    !columns.includes('employer_id') &&
    name !== employers.name &&
    name !== transmitters.name,
) as Table<Row & { ein: Ein }>[];

/** Moves the roster and the facts, once no year has the old EIN, unless the new one has some of its own. */
export function followEin(changes: ChangeSet, from: Ein, to: Ein): void {
  const { store } = changes;
  if (store.count(employers, { ein: from }) > 0) return;
  const tables = KEPT_BY_EIN.filter((table) => store.count(table, { ein: from }) > 0);
  if (tables.some((table) => store.count(table, { ein: to }) > 0)) return;
  for (const table of tables)
    for (const { id } of store.all(table, { ein: from })) changes.update(table, id, { ein: to });
}
