import { newEmployer, type Employer } from '../../model/aca-file/employer.ts';
import { readSetup } from '../../store/queries/aca-file.ts';
import type { Row, Table, Values } from '../../store/table.ts';
import { employers, groupMembers, providers } from '../../store/tables/aca-file.ts';
import { spellingOverrides } from '../../store/tables/filings.ts';
import type { Run } from './carry.ts';

export interface CarriedEmployer {
  employer: Employer;
  /** The new year's provider for each of the old year's. */
  providerIds: Map<number, number>;
}

/** Counts, offer indicators and certifications are statements about one year, so they are not among these. */
function standingDetails(old: Employer): Partial<Values<Employer>> {
  const { name, address, contact, formType, planStartMonth, originCode, authoritative, aggregatedGroup } =
    old;
  const { governmentName, governmentEin, governmentAddress, governmentContact } = old;
  return {
    name,
    address,
    contact,
    formType,
    planStartMonth,
    originCode,
    authoritative,
    aggregatedGroup,
    governmentName,
    governmentEin,
    governmentAddress,
    governmentContact,
  };
}

function addEmployer({ changes, notes }: Run, old: Employer): Employer {
  const taxYear = old.taxYear + 1;
  const blank = newEmployer(taxYear, old.ein, old.formType);
  const wasInGroupAllYear = old.groupMonths.every(Boolean);
  if (old.qualifyingOfferMethod || old.ninetyEightPercentMethod)
    notes.check(
      `${old.name}: a certification on line 22 is for one year. Check it again for ${taxYear} if it still holds`,
    );
  if (old.aggregatedGroup && !wasInGroupAllYear)
    notes.check(`${old.name}: check the months of ${taxYear} in which it is in its aggregated group`);
  return changes.insert(employers, {
    ...blank,
    ...standingDetails(old),
    groupMonths: wasInGroupAllYear ? old.groupMonths : blank.groupMonths,
  });
}

/** Adds to the following year what it lacks of the employer, its providers, its group members and its IRS spellings. */
export function carryEmployer(run: Run, old: Employer, overwrite: boolean): CarriedEmployer {
  const { changes } = run;
  const { store } = changes;
  const [known] = store.all(employers, { taxYear: old.taxYear + 1, ein: old.ein });
  if (known && overwrite) changes.update(employers, known.id, standingDetails(old));
  const employerId = (known ?? addEmployer(run, old)).id;

  function carry<T extends Row>(table: Table<T>, values: Values<T>, key: Partial<Values<T>>): number {
    const [existing] = store.all(table, key);
    if (existing && overwrite) changes.update(table, existing.id, values);
    return (existing ?? changes.insert(table, values)).id;
  }

  const setup = readSetup(store, old);
  for (const member of setup.groupMembers)
    if (member.status === 'A')
      carry(groupMembers, { ...member, employerId }, { employerId, ein: member.ein });
  for (const { kind, typed, spelling } of setup.spellings ?? [])
    carry(spellingOverrides, { employerId, kind, typed, spelling }, { employerId, kind, typed });
  const providerIds = new Map(
    setup.providers.map((one) => [
      one.id,
      carry(providers, { ...one, employerId }, { employerId, code: one.code }),
    ]),
  );
  return { employer: store.get(employers, employerId), providerIds };
}
