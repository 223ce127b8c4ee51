import { z } from 'zod';
import { EMPLOYEE_SORT_KEYS } from '../../core/model/list-orders.ts';
import {
  editMonths,
  employeeLabel,
  isOwnRow,
  isReportedAsCovered,
} from '../../core/model/aca-file/employee.ts';
import { maskSsn } from '../../core/model/values/identifiers.ts';
import { listName } from '../../core/model/values/names.ts';
import { Refusal } from '../../core/model/refusal.ts';
import { reasonForNoForm } from '../../core/returns/form-1095.ts';
import {
  employeesWithSsn,
  employersFor,
  readHousehold,
  readSetup,
} from '../../core/store/queries/aca-file.ts';
import { change } from '../../core/store/journal/change-set.ts';
import { neighbours, searchEmployeePage } from '../../core/store/queries/employee-search.ts';
import { coveredIndividuals, employees, employers } from '../../core/store/tables/aca-file.ts';
import { addCovered, addEmployee, addOwnRow, editEmployee } from '../../core/workflow/households.ts';
import { mergeConflicts, mergeEmployees } from '../../core/workflow/merge.ts';
import { correctOnRoster } from '../../core/workflow/renumber.ts';
import { query, write } from '../operation.ts';
import * as given from './inputs.ts';
import { someMonths, withMonths, withParts } from './patches.ts';

export const employeeFilter = z.object({
  employerId: given.id,
  search: z.string().max(200).optional(),
  statuses: z.array(given.status).optional(),
  order: z.object({ by: z.enum(EMPLOYEE_SORT_KEYS), descending: z.boolean() }).optional(),
});

const person = {
  title: given.text,
  name: given.nameParts,
  ssn: given.ssn.nullable(),
  birthDate: given.date.nullable(),
  status: given.status,
};

const employeePatch = z
  .object({
    ...person,
    employeeNumber: given.text,
    address: given.addressParts,
    selfInsured: z.boolean(),
    providerId: given.id.nullable(),
    months: someMonths(given.monthLines),
  })
  .partial();

const coveredPatch = z
  .object({
    ...person,
    type: given.coveredType,
    sequence: z.int().min(0).max(999),
    months: someMonths(given.coverageMark.nullable()),
  })
  .partial();

const newName = z.object({
  first: given.requiredText,
  middle: given.text,
  last: given.requiredText,
  suffix: given.text,
});
const twoRecords = { keptId: given.id, otherId: given.id };

export const employeeOperations = {
  'employee.list': query(employeeFilter.extend(given.page), (input, { store }) => {
    const { total, ids } = searchEmployeePage(store, input, input.offset, input.limit);
    const rows = ids.map((id) => {
      const { employee, covered } = readHousehold(store, id);
      const { acaNumber, employeeNumber, status, months, ssn } = employee;
      const coveredCount = covered.filter(isReportedAsCovered).length;
      return {
        id,
        acaNumber,
        employeeNumber,
        status,
        months,
        coveredCount,
        name: employeeLabel(employee),
        ssn: ssn && maskSsn(ssn),
      };
    });
    return { total, offset: input.offset, rows };
  }),

  'employee.get': query(z.object({ employeeId: given.id }), ({ employeeId }, { store }) => {
    const household = readHousehold(store, employeeId);
    const setup = readSetup(store, store.get(employers, household.employee.employerId));
    return {
      ...household,
      ...neighbours(store, household.employee),
      employer: setup.employer,
      providers: setup.providers,
      reasonForNoForm: reasonForNoForm(setup, household),
    };
  }),

  'employee.add': write(
    z.object({
      employerId: given.id,
      name: newName,
      ssn: person.ssn,
      employeeNumber: given.text,
      status: given.status,
    }),
    ({ employerId, ...details }, { store }) =>
      change(store, `Add ${listName(details.name)}`, {}, (changes) => {
        const [twin] = details.ssn ? employeesWithSsn(store, employerId, details.ssn) : [];
        if (twin)
          throw new Refusal(
            `${employeeLabel(twin)} already has this SSN. A person gets one form, even after a rehire, so open that record.`,
          );
        return addEmployee(changes, store.get(employers, employerId).id, details).id;
      }),
  ),

  'employee.update': write(
    z.object({ employeeId: given.id, patch: employeePatch, ...given.changeOptions }),
    (input, { store }) =>
      change(store, `Edit ${employeeLabel(store.get(employees, input.employeeId))}`, input, (changes) => {
        const employee = store.get(employees, input.employeeId);
        const { name, address, months, ...rest } = input.patch;
        editEmployee(changes, employee, {
          ...rest,
          name: withParts(employee.name, name),
          address: withParts(employee.address, address),
          months:
            months &&
            editMonths(employee.months, 'typed', (month) =>
              months
                .filter((edit) => edit.month === month)
                .reduce((lines, { value }) => ({ ...lines, ...value }), {}),
            ),
        });
        correctOnRoster(changes, employee, rest.ssn);
      }),
  ),

  /** The two records of one employer that have these ACA numbers. */
  'employee.findPair': query(
    z.object({ ...given.yearScope, kept: given.count, other: given.count }),
    ({ taxYear, ein, kept, other }, { store }) => {
      const [pair, another] = employersFor(store, taxYear, ein).flatMap(({ id: employerId }) => {
        const [keptId, otherId] = [kept, other].map(
          (acaNumber) => store.all(employees, { employerId, acaNumber })[0]?.id,
        );
        return keptId && otherId ? [{ keptId, otherId }] : [];
      });
      if (pair && !another) return pair;
      throw new Refusal(
        pair
          ? 'More than one employer has both ACA numbers. Choose one with --ein.'
          : `No employer has both ACA numbers ${kept} and ${other} in ${taxYear}. The employee report lists them.`,
      );
    },
  ),

  'employee.mergeConflicts': query(z.object(twoRecords), ({ keptId, otherId }, { store }) =>
    mergeConflicts(store.get(employees, keptId), store.get(employees, otherId)),
  ),

  'employee.merge': write(
    z.object({
      ...twoRecords,
      choices: z.array(z.object({ month: given.month, take: z.enum(['kept', 'other']) })).default([]),
      ...given.changeOptions,
    }),
    (input, { store }) =>
      change(
        store,
        `Merge two records of ${employeeLabel(store.get(employees, input.keptId))}`,
        input,
        (changes) =>
          mergeEmployees(
            changes,
            readHousehold(store, input.keptId),
            readHousehold(store, input.otherId),
            input.choices,
          ),
      ),
  ),

  'covered.add': write(
    z.object({
      employeeId: given.id,
      type: z.enum(['S', 'D']),
      name: newName,
      ssn: person.ssn,
      birthDate: person.birthDate,
    }),
    ({ employeeId, ...details }, { store }) =>
      change(
        store,
        `Add ${listName(details.name)} as a covered individual`,
        {},
        (changes) => addCovered(changes, store.get(employees, employeeId).id, details).id,
      ),
  ),

  'covered.addEmployee': write(z.object({ employeeId: given.id }), ({ employeeId }, { store }) =>
    change(store, 'Add the employee as a covered individual', {}, (changes) => {
      const { employee, covered } = readHousehold(store, employeeId);
      if (!covered.some((one) => isOwnRow(one, employee))) addOwnRow(changes, employee);
    }),
  ),

  'covered.update': write(
    z.object({
      edits: z.array(z.object({ coveredId: given.id, patch: coveredPatch })),
      ...given.changeOptions,
    }),
    (input, { store }) =>
      change(store, 'Edit covered individuals', input, (changes) => {
        for (const { coveredId, patch } of input.edits) {
          const { name, months } = store.get(coveredIndividuals, coveredId);
          changes.update(coveredIndividuals, coveredId, {
            ...patch,
            name: withParts(name, patch.name),
            months: withMonths(months, patch.months),
          });
        }
      }),
  ),
};
