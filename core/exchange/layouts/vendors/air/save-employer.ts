import { newEmployer, type Employer } from '../../../../model/aca-file/employer.ts';
import { formatEin } from '../../../../model/values/identifiers.ts';
import { inMonth, mapMonths, type ByMonth } from '../../../../model/values/months.ts';
import { Refusal } from '../../../../model/refusal.ts';
import { tallyMonths } from '../../../../returns/part-three.ts';
import { readSetup } from '../../../../store/queries/aca-file.ts';
import type { ChangeSet } from '../../../../store/journal/change-set.ts';
import type { Store } from '../../../../store/store.ts';
import { employees, employers, groupMembers } from '../../../../store/tables/aca-file.ts';
import { saveRecord, type Saved } from '../../../../workflow/save-record.ts';
import type { FiledMember, FiledTransmittal } from './filed.ts';
import { BetterSpelling } from './spelling.ts';

function spellingFor(store: Store, employer: Employer | undefined): BetterSpelling {
  return new BetterSpelling(employer && readSetup(store, employer).spellings);
}

export function saveFiler(changes: ChangeSet, filed: FiledTransmittal): Saved<Employer> {
  const { taxYear, formType, filer, government } = filed;
  const [known] = changes.store.all(employers, { taxYear, ein: filer.ein });
  if (known && known.formType !== formType) {
    throw new Refusal(
      `This is a Form 1094-${formType}, but EIN ${formatEin(filer.ein)} is set up for ${known.formType} forms in ${taxYear}. Change the employer’s form type first.`,
    );
  }
  const stored = known ?? newEmployer(taxYear, filer.ein, formType);
  const better = spellingFor(changes.store, known);
  return saveRecord(changes, employers, known, {
    ...stored,
    name: better.business(stored.name, filer.name),
    address: better.address(stored.address, filer.address),
    contact: better.contact(stored.contact, filer.contact),
    ...(government && {
      governmentName: better.business(stored.governmentName, government.name),
      governmentEin: government.ein,
      governmentAddress: better.address(stored.governmentAddress, government.address),
      governmentContact: better.contact(stored.governmentContact, government.contact),
    }),
  });
}

/** A figure is typed over only where the forms would not give it anyway. */
function override<T>(typed: T | null, filed: T | null, computed: T | null): T | null {
  return filed === null || filed === (typed ?? computed) ? typed : filed;
}

/** Call this once the transmittal's forms are stored. Returns whether anything changed. */
export function saveMemberInformation(changes: ChangeSet, employerId: number, filed: FiledMember): boolean {
  const { store } = changes;
  const employer = store.get(employers, employerId);
  const reported = store.all(employees, { employerId }).filter(({ status }) => status !== 'O');
  const tallies = tallyMonths(reported);
  const column = <T>(typed: ByMonth<T | null>, given: ByMonth<T | null>, computed: ByMonth<T | null>) =>
    mapMonths(typed, (value, month) => override(value, inMonth(given, month), inMonth(computed, month)));
  const { others, ...answers } = filed;
  let changed = changes.update(employers, employerId, {
    ...answers,
    authoritative: true,
    groupMonths: filed.aggregatedGroup ? filed.groupMonths : undefined,
    memberFormCount: override(employer.memberFormCount, filed.memberFormCount, reported.length),
    offerIndicators: column(
      employer.offerIndicators,
      filed.offerIndicators,
      mapMonths(tallies, ({ offerIndicator }) => offerIndicator),
    ),
    fullTimeCounts: column(
      employer.fullTimeCounts,
      filed.fullTimeCounts,
      mapMonths(tallies, ({ fullTime }) => (filed.ninetyEightPercentMethod ? null : fullTime)),
    ),
    totalCounts: column(employer.totalCounts, filed.totalCounts, employer.totalCounts),
  });
  const better = spellingFor(store, employer);
  for (const { ein, name } of others) {
    const [known] = store.all(groupMembers, { employerId, ein });
    const values = { employerId, ein, name: better.business(known?.name ?? '', name), status: 'A' as const };
    changed = saveRecord(changes, groupMembers, known, values).outcome !== 'unchanged' || changed;
  }
  return changed;
}
