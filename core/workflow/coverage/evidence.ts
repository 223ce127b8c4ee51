import type { Member } from '../../model/facts/benefits.ts';
import { assumedMonths, evidenceByCarrier, lastFileDates } from '../../model/carriers/carrier-files.ts';
import { addDays, lastDayOf } from '../../model/values/dates.ts';
import type { Ein } from '../../model/values/identifiers.ts';
import type { Month } from '../../model/values/months.ts';
import { carrierFactsOf } from '../../store/queries/carriers.ts';
import type { Store } from '../../store/store.ts';
import { carrierFiles } from '../../store/tables/carriers.ts';
import type { CoverageYear } from './covered-months.ts';
import type { Remarks } from './remarks.ts';

/** The months in which a member is covered only because no carrier file says otherwise. */
export type AssumedMonths = (member: Member | null | undefined) => Month[];

/** Remarks on the months that lack a carrier file, and gives the means to ask about each person. */
export function weighEvidence(
  store: Store,
  ein: Ein,
  { taxYear, through }: CoverageYear,
  remarks: Remarks,
): AssumedMonths {
  const files = store.all(carrierFiles, { ein });
  for (const { carrier, missing } of evidenceByCarrier(
    files,
    taxYear,
    addDays(lastDayOf(taxYear, through), 1),
  ))
    remarks.addMonths('noFile', { name: carrier, employeeId: null }, missing);
  const lastDates = lastFileDates(files);
  return (member) => {
    const facts = member && files.length > 0 ? carrierFactsOf(store, member.id) : undefined;
    return facts ? assumedMonths(facts.lines, lastDates, taxYear) : [];
  };
}
