import { z } from 'zod';
import { BY_NAME, ROSTER_SORT_KEYS } from '../../core/model/list-orders.ts';
import { parseUsState } from '../../core/model/values/address.ts';
import { firstDayOf, lastDayOf } from '../../core/model/values/dates.ts';
import { maskSsn } from '../../core/model/values/identifiers.ts';
import type { Cents } from '../../core/model/values/money.ts';
import { listName } from '../../core/model/values/names.ts';
import { orBlank } from '../../core/model/values/parsed.ts';
import { Refusal } from '../../core/model/refusal.ts';
import { parseExpectedStatus, parsePayType, rosterStatus } from '../../core/model/facts/roster.ts';
import { employeesWithSsn } from '../../core/store/queries/aca-file.ts';
import { change } from '../../core/store/journal/change-set.ts';
import {
  findWorker,
  paycheckYears,
  paychecksBetween,
  rosterCodes,
  searchWorkers,
} from '../../core/store/queries/roster.ts';
import { employers } from '../../core/store/tables/aca-file.ts';
import { employments, paychecks, workers } from '../../core/store/tables/roster.ts';
import {
  addEmployment,
  addPaycheck,
  editEmployment,
  editPaycheck,
  editWorker,
  removeWorker,
  saveWorker,
} from '../../core/workflow/roster.ts';
import { job, query, write } from '../operation.ts';
import * as given from './inputs.ts';

const workerPatch = z
  .object({
    employeeNumber: given.text,
    name: given.nameParts,
    birthDate: given.date.nullable(),
    address: given.addressParts,
  })
  .partial();

const periodPatch = z
  .object({
    hireDate: given.date,
    terminationDate: given.date.nullable(),
    expectedStatus: given.parsedBy(parseExpectedStatus).nullable(),
    payType: given.parsedBy(parsePayType).nullable(),
    payRate: given.cents.nullable(),
    workState: given.parsedBy(orBlank(parseUsState, '')),
    payroll: given.text,
    location: given.text,
    payFrequency: given.text,
    group: given.text,
    miscCode: given.text,
  })
  .partial();
const newPeriod = periodPatch.required({ hireDate: true });

const paycheckPatch = z
  .object({
    checkDate: given.date,
    checkNumber: given.text,
    periodStart: given.date.nullable(),
    periodEnd: given.date.nullable(),
    hours: z.int().nullable(),
    grossPay: z
      .int()
      .transform((amount) => amount as Cents)
      .nullable(),
  })
  .partial();

const record = { id: given.id, ...given.changeOptions };

export const rosterOperations = {
  'roster.codes': job(z.object({ ein: given.ein.optional() }), ({ ein }, { store }) =>
    rosterCodes(store, ein),
  ),

  'roster.list': query(
    z.object({
      employerId: given.id,
      search: given.text.default(''),
      order: z.object({ by: z.enum(ROSTER_SORT_KEYS), descending: z.boolean() }).default(BY_NAME),
      ...given.page,
    }),
    ({ employerId, search, ...page }, { store, today }) => {
      const { total, found } = searchWorkers(store, store.get(employers, employerId).ein, search, page);
      const rows = found.map(({ id, name, employeeNumber, ssn }) => {
        const period = store.all(employments, { workerId: id }).at(-1) ?? null;
        const status = period && rosterStatus(period, today);
        const isInAcaFile = employeesWithSsn(store, employerId, ssn).some(
          (employee) => employee.status !== 'O',
        );
        return {
          id,
          name: listName(name),
          employeeNumber,
          maskedSsn: maskSsn(ssn),
          period,
          status,
          isInAcaFile,
        };
      });
      return { total, offset: page.offset, rows };
    },
  ),

  'roster.get': query(
    z.object({ id: given.id, employerId: given.id, checkYear: z.int().min(1800).max(9999) }),
    ({ id, employerId, checkYear }, { store }) => {
      const worker = store.get(workers, id);
      return {
        worker,
        employeeId: employeesWithSsn(store, employerId, worker.ssn)[0]?.id ?? null,
        periods: store.all(employments, { workerId: id }),
        checks: paychecksBetween(store, id, firstDayOf(checkYear, 1), lastDayOf(checkYear, 12)),
        checkYears: paycheckYears(store, id),
      };
    },
  ),

  'roster.addWorker': write(
    z.object({
      ein: given.ein,
      ssn: given.ssn,
      details: workerPatch,
      period: newPeriod,
      ...given.changeOptions,
    }),
    ({ ein, ssn, details, period, ...options }, { store }) =>
      change(store, 'Add someone to the payroll roster', options, (changes) => {
        if (findWorker(store, ein, ssn))
          throw new Refusal(
            'Someone on this roster already has that SSN. For a rehire, open that person and add a period.',
          );
        const { id } = saveWorker(changes, ein, ssn, details).record;
        addEmployment(changes, id, period.hireDate, period);
        return { id };
      }),
  ),

  'roster.updateWorker': write(
    z.object({ ...record, patch: workerPatch.extend({ ssn: given.ssn.optional() }) }),
    (input, { store }) =>
      change(
        store,
        'Edit the payroll roster',
        input,
        (changes) => editWorker(changes, store.get(workers, input.id), input.patch).outcome,
      ),
  ),

  'roster.removeWorker': write(z.object(record), (input, { store }) =>
    change(store, 'Remove someone from the payroll roster', input, (changes) =>
      removeWorker(changes, input.id),
    ),
  ),

  'roster.addPeriod': write(
    z.object({ workerId: given.id, period: newPeriod, ...given.changeOptions }),
    ({ workerId, period, ...options }, { store }) =>
      change(store, 'Add a period of employment', options, (changes) =>
        addEmployment(changes, store.get(workers, workerId).id, period.hireDate, period),
      ),
  ),

  'roster.updatePeriod': write(z.object({ ...record, patch: periodPatch }), (input, { store }) =>
    change(
      store,
      'Edit a period of employment',
      input,
      (changes) => editEmployment(changes, store.get(employments, input.id), input.patch).outcome,
    ),
  ),

  'roster.removePeriod': write(z.object(record), (input, { store }) =>
    change(store, 'Remove a period of employment', input, (changes) => changes.remove(employments, input.id)),
  ),

  'roster.addPaycheck': write(
    z.object({
      workerId: given.id,
      check: paycheckPatch.required({ checkDate: true }),
      ...given.changeOptions,
    }),
    ({ workerId, check, ...options }, { store }) =>
      change(store, 'Add a paycheck', options, (changes) =>
        addPaycheck(changes, store.get(workers, workerId).id, check.checkDate, check),
      ),
  ),

  'roster.updatePaycheck': write(z.object({ ...record, patch: paycheckPatch }), (input, { store }) =>
    change(
      store,
      'Edit a paycheck',
      input,
      (changes) => editPaycheck(changes, store.get(paychecks, input.id), input.patch).outcome,
    ),
  ),

  'roster.removePaycheck': write(z.object(record), (input, { store }) =>
    change(store, 'Remove a paycheck', input, (changes) => changes.remove(paychecks, input.id)),
  ),
};
