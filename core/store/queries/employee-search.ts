import type { Status } from '../../model/aca-file/codes.ts';
import type { Employee } from '../../model/aca-file/employee.ts';
import { BY_NAME, type EmployeeSortKey, type ListOrder } from '../../model/list-orders.ts';
import { foldText } from '../../model/values/text.ts';
import type { SqlValue } from '../fields.ts';
import { EMPLOYEE_NUMBER_ORDER, orderBy } from './order-by.ts';
import { searchWords } from './search-words.ts';
import type { Store } from '../store.ts';

export interface EmployeeFilter {
  employerId: number;
  /** Each word must match part of the name or employee number, the SSN, or the ACA number. */
  search?: string | undefined;
  statuses?: readonly Status[] | undefined;
  order?: ListOrder<EmployeeSortKey> | undefined;
}

const ORDERS = {
  name: ['name_key', 'aca_number'],
  employeeNumber: EMPLOYEE_NUMBER_ORDER,
  acaNumber: ['aca_number'],
  status: ['status'],
};

function wordTest(word: string): { test: string; parameters: SqlValue[] } {
  const folded = foldText(word);
  const ways: [string, SqlValue][] = [['instr(lower(employee_number), ?)', word.toLowerCase()]];
  if (folded !== '') ways.push(['instr(name_key, ?)', folded]);
  if (/^\d+$/.test(folded)) ways.push(['aca_number = ?', Number(folded)]);
  // Four digits are what the masked list shows; fewer would match half of all SSNs.
  if (/^\d{4,}$/.test(folded)) ways.push(['ssn LIKE ?', folded.length === 4 ? `%${folded}` : `%${folded}%`]);
  return { test: ways.map(([test]) => test).join(' OR '), parameters: ways.map(([, value]) => value) };
}

function matching({ employerId, search = '', statuses }: EmployeeFilter): {
  from: string;
  parameters: SqlValue[];
} {
  const tests = [{ test: 'employer_id = ?', parameters: [employerId] }, ...searchWords(search).map(wordTest)];
  if (statuses) tests.push({ test: 'instr(?, status)', parameters: [statuses.join('')] });
  return {
    from: `FROM employee INDEXED BY employee_by_name WHERE ${tests.map(({ test }) => `(${test})`).join(' AND ')}`,
    parameters: tests.flatMap(({ parameters }) => parameters),
  };
}

function countEmployees(store: Store, filter: EmployeeFilter): number {
  const { from, parameters } = matching(filter);
  return store
    .sql(`SELECT count(*) ${from}`)
    .pluck()
    .get(...parameters) as number;
}

/** With no `limit`, all of them. */
export function searchEmployeeIds(store: Store, filter: EmployeeFilter, offset = 0, limit = -1): number[] {
  const { from, parameters } = matching(filter);
  return store
    .sql(`SELECT id ${from} ${orderBy<EmployeeSortKey>(filter.order ?? BY_NAME, ORDERS)} LIMIT ? OFFSET ?`)
    .pluck()
    .all(...parameters, limit, offset) as number[];
}

/** One page of ids, and how many there are in all. A last page tells the total without a second scan. */
export function searchEmployeePage(
  store: Store,
  filter: EmployeeFilter,
  offset: number,
  limit: number,
): { total: number; ids: number[] } {
  const ids = searchEmployeeIds(store, filter, offset, limit);
  const isLastPage = ids.length < limit && (ids.length > 0 || offset === 0);
  return { total: isLastPage ? offset + ids.length : countEmployees(store, filter), ids };
}

/** The employees listed just before and just after this one. */
export function neighbours(
  store: Store,
  employee: Employee,
): { previousId: number | null; nextId: number | null } {
  const nearest = (comparison: '<' | '>', direction: 'DESC' | 'ASC'): number | null =>
    (store
      .sql(
        `SELECT id FROM employee WHERE employer_id = ?
         AND (name_key, aca_number) ${comparison} (SELECT name_key, aca_number FROM employee WHERE id = ?)
         ORDER BY name_key ${direction}, aca_number ${direction} LIMIT 1`,
      )
      .pluck()
      .get(employee.employerId, employee.id) as number | undefined) ?? null;
  return { previousId: nearest('<', 'DESC'), nextId: nearest('>', 'ASC') };
}
