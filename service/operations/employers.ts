import { z } from 'zod';
import { MAX_PROVIDER_CODE, newEmployer, providerLabel } from '../../core/model/aca-file/employer.ts';
import { maskSsn } from '../../core/model/values/identifiers.ts';
import { formatMonthLines } from '../../core/model/aca-file/employee.ts';
import { inMonth } from '../../core/model/values/months.ts';
import { listName } from '../../core/model/values/names.ts';
import { computeReturn } from '../../core/returns/compute.ts';
import { standingIn, STANDINGS, tallyMonths } from '../../core/returns/part-three.ts';
import { readAcaFile, readSetup } from '../../core/store/queries/aca-file.ts';
import { change } from '../../core/store/journal/change-set.ts';
import { employees, employers, groupMembers, providers } from '../../core/store/tables/aca-file.ts';
import {
  addEmployer,
  addGroupMember,
  addProvider,
  removeProvider,
  updateEmployer,
  updateGroupMember,
  updateProvider,
} from '../../core/workflow/employers.ts';
import { job, query, write } from '../operation.ts';
import * as given from './inputs.ts';
import { someMonths, withMonths, withParts } from './patches.ts';

const ofEmployer = z.object({ employerId: given.id });

const employerPatch = z
  .object({
    ein: given.ein,
    name: given.requiredText,
    address: given.addressParts,
    contact: given.contactParts,
    formType: given.formType,
    planStartMonth: given.planStartMonth.nullable(),
    originCode: given.originCode.nullable(),
    governmentName: given.text,
    governmentEin: given.ein.nullable(),
    governmentAddress: given.addressParts,
    governmentContact: given.contactParts,
    authoritative: z.boolean(),
    memberFormCount: given.count.nullable(),
    aggregatedGroup: z.boolean(),
    qualifyingOfferMethod: z.boolean(),
    ninetyEightPercentMethod: z.boolean(),
    offerIndicators: someMonths(z.boolean().nullable()),
    fullTimeCounts: someMonths(given.count.nullable()),
    totalCounts: someMonths(given.count.nullable()),
    groupMonths: someMonths(z.boolean()),
  })
  .partial();

export const employerOperations = {
  'employer.get': query(ofEmployer, ({ employerId }, { store }) =>
    readSetup(store, store.get(employers, employerId)),
  ),

  /** What the 1094 takes from the employees' records. */
  'employer.computed': job(ofEmployer, ({ employerId }, { store }) => {
    const file = readAcaFile(store, store.get(employers, employerId));
    return {
      formCount: computeReturn(file).forms.length,
      tallies: tallyMonths(file.households.map(({ employee }) => employee)),
    };
  }),

  /** The people behind one month's counts in Part III, those without an offer first. */
  'employer.counted': job(
    z.object({ employerId: given.id, month: given.month, isFullTime: z.boolean(), ...given.page }),
    ({ employerId, month, isFullTime, offset, limit }, { store }) => {
      const order = isFullTime
        ? (['notOffered', 'unclear', 'offered'] as const)
        : (['uncoded', 'notCounted'] as const);
      const filed = store.all(employees, { employerId }).filter(({ status }) => status !== 'O');
      const byStanding = Map.groupBy(filed, (employee) => standingIn(employee, month));
      const people = order.flatMap((standing) => byStanding.get(standing) ?? []);
      const rows = people.slice(offset, offset + limit).map((employee) => ({
        id: employee.id,
        name: listName(employee.name),
        ssn: employee.ssn && maskSsn(employee.ssn),
        codes: formatMonthLines(inMonth(employee.months, month)),
        standing: STANDINGS[standingIn(employee, month)],
      }));
      return { total: people.length, offset, rows };
    },
  ),

  'employer.add': write(
    z.object({ taxYear: given.taxYear, ein: given.ein, name: given.requiredText, formType: given.formType }),
    ({ taxYear, ein, name, formType }, { store }) =>
      change(
        store,
        `Set up ${name} for ${taxYear}`,
        {},
        (changes) => addEmployer(changes, { ...newEmployer(taxYear, ein, formType), name }).id,
      ),
  ),

  'employer.update': write(
    z.object({ employerId: given.id, patch: employerPatch, ...given.changeOptions }),
    (input, { store }) =>
      change(store, 'Edit the employer', input, (changes) => {
        const { patch } = input;
        const employer = store.get(employers, input.employerId);
        updateEmployer(changes, employer, {
          ...patch,
          address: withParts(employer.address, patch.address),
          contact: withParts(employer.contact, patch.contact),
          governmentAddress: withParts(employer.governmentAddress, patch.governmentAddress),
          governmentContact: withParts(employer.governmentContact, patch.governmentContact),
          offerIndicators: withMonths(employer.offerIndicators, patch.offerIndicators),
          fullTimeCounts: withMonths(employer.fullTimeCounts, patch.fullTimeCounts),
          totalCounts: withMonths(employer.totalCounts, patch.totalCounts),
          groupMonths: withMonths(employer.groupMonths, patch.groupMonths),
        });
      }),
  ),

  'groupMember.add': write(
    z.object({ employerId: given.id, name: given.requiredText, ein: given.ein }),
    (input, { store }) =>
      change(
        store,
        'Add a group member',
        {},
        (changes) => addGroupMember(changes, { ...input, status: 'A' }).id,
      ),
  ),

  'groupMember.update': write(
    z.object({
      memberId: given.id,
      patch: z.object({ name: given.requiredText, ein: given.ein, status: z.enum(['A', 'O']) }).partial(),
      ...given.changeOptions,
    }),
    (input, { store }) =>
      change(store, 'Edit a group member', input, (changes) =>
        updateGroupMember(changes, store.get(groupMembers, input.memberId), input.patch),
      ),
  ),

  'provider.list': query(ofEmployer, ({ employerId }, { store }) =>
    store.all(providers, { employerId }).map((provider) => ({
      ...provider,
      employeeCount: store.count(employees, { employerId, providerId: provider.id }),
    })),
  ),

  'provider.add': write(ofEmployer, ({ employerId }, { store }) =>
    change(
      store,
      'Add a coverage provider',
      {},
      (changes) => addProvider(changes, store.get(employers, employerId).id).id,
    ),
  ),

  'provider.update': write(
    z.object({
      providerId: given.id,
      patch: z
        .object({
          code: z.int().min(1).max(MAX_PROVIDER_CODE),
          name: given.text,
          ein: given.ein.nullable(),
          address: given.addressParts,
          phone: given.text,
          originCode: given.originCode.nullable(),
          planStartMonth: given.planStartMonth.nullable(),
        })
        .partial(),
      ...given.changeOptions,
    }),
    (input, { store }) =>
      change(store, 'Edit a coverage provider', input, (changes) => {
        const provider = store.get(providers, input.providerId);
        updateProvider(changes, provider, {
          ...input.patch,
          address: withParts(provider.address, input.patch.address),
        });
      }),
  ),

  'provider.remove': write(z.object({ providerId: given.id }), ({ providerId }, { store }) => {
    const provider = store.get(providers, providerId);
    return change(store, `Remove provider ${providerLabel(provider)}`, {}, (changes) =>
      removeProvider(changes, provider),
    );
  }),
};
