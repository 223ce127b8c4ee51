import { EMPTY_ADDRESS } from '../model/values/address.ts';
import {
  employerLabel,
  freeProviderCode,
  MAX_PROVIDER_CODE,
  type Employer,
  type GroupMember,
  type Provider,
} from '../model/aca-file/employer.ts';
import { formatEin, type Ein } from '../model/values/identifiers.ts';
import { Refusal } from '../model/refusal.ts';
import { countOf } from '../model/values/text.ts';
import type { ChangeSet } from '../store/journal/change-set.ts';
import type { Values } from '../store/table.ts';
import { employees, employers, groupMembers, providers } from '../store/tables/aca-file.ts';
import { followEin } from './renumber.ts';

function refuseTakenEin(changes: ChangeSet, taxYear: number, ein: Ein): void {
  const [taken] = changes.store.all(employers, { taxYear, ein });
  if (taken)
    throw new Refusal(
      `${employerLabel(taken)} is already set up for ${taxYear}. Choose it at the top of the window.`,
    );
}

export function addEmployer(changes: ChangeSet, values: Values<Employer>): Employer {
  refuseTakenEin(changes, values.taxYear, values.ein);
  return changes.insert(employers, values);
}

export function updateEmployer(
  changes: ChangeSet,
  employer: Employer,
  patch: Partial<Values<Employer>>,
): void {
  if (patch.ein !== undefined && patch.ein !== employer.ein)
    refuseTakenEin(changes, employer.taxYear, patch.ein);
  changes.update(employers, employer.id, patch);
  if (patch.ein !== undefined) followEin(changes, employer.ein, patch.ein);
}

function checkMemberEin(changes: ChangeSet, employerId: number, ein: Ein): void {
  if (changes.store.get(employers, employerId).ein === ein) {
    throw new Refusal('Part IV lists the other members of the group. Leave out this employer’s own EIN.');
  }
  if (changes.store.count(groupMembers, { employerId, ein }) > 0)
    throw new Refusal(`EIN ${formatEin(ein)} is already listed.`);
}

export function addGroupMember(changes: ChangeSet, values: Values<GroupMember>): GroupMember {
  checkMemberEin(changes, values.employerId, values.ein);
  return changes.insert(groupMembers, values);
}

export function updateGroupMember(
  changes: ChangeSet,
  member: GroupMember,
  patch: Partial<Values<GroupMember>>,
): void {
  if (patch.ein !== undefined && patch.ein !== member.ein)
    checkMemberEin(changes, member.employerId, patch.ein);
  changes.update(groupMembers, member.id, patch);
}

/** Takes the lowest code that is free. */
export function addProvider(changes: ChangeSet, employerId: number): Provider {
  const code = freeProviderCode(changes.store.all(providers, { employerId }));
  if (code === null)
    throw new Refusal(`All ${MAX_PROVIDER_CODE} provider codes are in use. Remove one first.`);
  const blank = {
    name: '',
    ein: null,
    address: EMPTY_ADDRESS,
    phone: '',
    originCode: null,
    planStartMonth: null,
  };
  return changes.insert(providers, { employerId, code, ...blank });
}

export function updateProvider(
  changes: ChangeSet,
  provider: Provider,
  patch: Partial<Values<Provider>>,
): void {
  const { code = provider.code } = patch;
  if (
    code !== provider.code &&
    changes.store.count(providers, { employerId: provider.employerId, code }) > 0
  ) {
    throw new Refusal(`Another provider has code ${code}. Choose a free one.`);
  }
  changes.update(providers, provider.id, patch);
}

export function removeProvider(changes: ChangeSet, provider: Provider): void {
  const assigned = changes.store.count(employees, {
    employerId: provider.employerId,
    providerId: provider.id,
  });
  if (assigned > 0)
    throw new Refusal(
      `This provider is assigned to ${countOf(assigned, 'employee')}. Assign them another first.`,
    );
  changes.remove(providers, provider.id);
}
