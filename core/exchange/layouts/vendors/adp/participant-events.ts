import type { CoverageEvent } from '../../../../workflow/non-employees/coverage-events.ts';
import type { OfferEvent } from '../../../../workflow/non-employees/offer-events.ts';
import { RowProblem } from '../../../import-run.ts';
import type { ParticipantRecords } from './non-employee-fields.ts';

export type InRow<T> = T & { row: number };
type Covg = ParticipantRecords['COVG'][number];

export function problemIn({ row }: { row: number }, message: string): RowProblem {
  return new RowProblem('', `Row ${row}: ${message}`);
}

function checkUnique<T extends { row: number }>(
  records: readonly T[],
  idOf: (record: T) => string | undefined,
  what: string,
): void {
  const repeat = records.find(
    (record, at) => idOf(record) && records.findIndex((one) => idOf(one) === idOf(record)) < at,
  );
  if (repeat) throw problemIn(repeat, `this participant has another ${what}. Give each its own.`);
}

function isTermination({ plan, start, end }: Covg): boolean {
  return Boolean(end && (!plan || !start || end < start));
}

/** A file of version 2.51 links no records, so a dependent goes with the COVG record above. */
function coverageOf(
  { COVG }: ParticipantRecords,
  { coverageId, row }: ParticipantRecords['DEPC'][number],
): Covg | undefined {
  return COVG.findLast((one) => (coverageId ? one.coverageId === coverageId : one.row < row));
}

/** Refuses records that do not link up, before anything of the participant's is written. */
export function checkLinks(records: ParticipantRecords, storedIds: readonly string[]): void {
  const { OFFR, ELIG, COVG, DEPI, DEPC } = records;
  checkUnique(OFFR, ({ offerId }) => offerId, 'OFFR record with this Offer Identifier');
  checkUnique(COVG, ({ coverageId }) => coverageId, 'COVG record with this Coverage Identifier');
  checkUnique(
    ELIG,
    ({ offerId, plan }) => `${offerId}|${plan.toLowerCase()}`,
    'ELIG record for this offer and plan',
  );
  for (const one of ELIG) {
    if (!OFFR.some(({ offerId }) => offerId === one.offerId))
      throw problemIn(one, 'no OFFR record has this Offer Identifier. Make them match.');
  }
  for (const one of COVG) {
    if (!isTermination(one) && !(one.plan && one.start))
      throw problemIn(one, 'a COVG record needs a plan and a start date, or else an end date.');
  }
  for (const one of DEPC) {
    if (!coverageOf(records, one))
      throw problemIn(one, 'no COVG record has this Coverage Identifier. Make them match.');
    if (
      !storedIds.includes(one.dependentId) &&
      !DEPI.some(({ dependentId }) => dependentId === one.dependentId)
    )
      throw problemIn(one, 'no DEPI record has this Dependent Identifier. Add one, or make them match.');
  }
}

export function offerEvents({ OFFR, ELIG }: ParticipantRecords): InRow<OfferEvent>[] {
  return OFFR.map(({ offerId, date, at = null, row }) => ({
    row,
    date,
    at,
    plans: ELIG.filter((one) => one.offerId === offerId).map((one) => ({
      plan: one.plan,
      selfOnlyCost: one.cost ?? null,
      selfInsured: one.selfInsured ?? null,
      minimumEssential: one.minimumEssential ?? null,
      minimumValue: one.minimumValue ?? null,
      dependents: one.dependents ?? null,
      spouse: typeof one.spouse === 'boolean' ? (one.spouse ? 'Y' : 'N') : null,
    })),
  }));
}

export function coverageEvents(
  records: ParticipantRecords,
  memberIds: ReadonlyMap<string, number>,
): InRow<CoverageEvent>[] {
  return records.COVG.flatMap((covg): InRow<CoverageEvent>[] => {
    const { row, at = null, start, end = null, plan = '' } = covg;
    const dependents = records.DEPC.flatMap((one) => {
      const memberId = memberIds.get(one.dependentId);
      return memberId && coverageOf(records, one) === covg
        ? [{ memberId, start: one.start, end: one.end ?? null }]
        : [];
    });
    if (end && isTermination(covg)) return [{ row, at, start: null, end, dependents }];
    // What a closing record leaves empty stays as it was.
    const given = {
      coverageLevel: covg.level || null,
      monthlyCost: covg.cost,
      selfInsured: covg.selfInsured,
      minimumEssential: covg.minimumEssential,
      minimumValue: covg.minimumValue,
    };
    const stated = Object.entries(given).filter(([, value]) => value !== null && value !== undefined);
    return start ? [{ row, at, start, end, dependents, terms: { plan, ...Object.fromEntries(stated) } }] : [];
  });
}
