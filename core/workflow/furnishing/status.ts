import type { AcaFile } from '../../model/aca-file/aca-file.ts';
import { formatAddress } from '../../model/values/address.ts';
import type { CalendarDate } from '../../model/values/dates.ts';
import { employeeLabel } from '../../model/aca-file/employee.ts';
import type { Employer } from '../../model/aca-file/employer.ts';
import type { CorrectedMark } from '../../model/outputs/printing.ts';
import type { ReportProgress } from '../../model/progress.ts';
import { taxYear } from '../../model/tax-years.ts';
import { computeReturn } from '../../returns/compute.ts';
import { reasonForNoForm } from '../../returns/form-1095.ts';
import { readAcaFile } from '../../store/queries/aca-file.ts';
import { copyHeldByAcaNumber } from '../../store/queries/furnishing.ts';
import { scopeOf } from '../../store/queries/furnishing-scope.ts';
import type { Store } from '../../store/store.ts';
import { needsDelivery, stateWarnings, trackRequests, websiteNotice } from './on-request.ts';
import { furnishedWithoutForm, readStandings, type Standing } from './standing.ts';

interface NeedsCopy {
  employeeId: number;
  acaNumber: number;
  who: string;
  /** When the copy that it replaces was furnished. */
  furnishedOn: CalendarDate;
  why: string;
  mark: CorrectedMark;
}

export interface FurnishingStatus {
  furnishBy: CalendarDate;
  formCount: number;
  furnishedCount: number;
  changed: NeedsCopy[];
  returned: NeedsCopy[];
  withoutForm: string[];
  stateWarnings: string[];
}

function needsCopy(
  { statement: { form }, mark }: Standing,
  furnishedOn: CalendarDate,
  why: string,
): NeedsCopy {
  return {
    employeeId: form.employeeId,
    acaNumber: form.acaNumber,
    who: employeeLabel(form),
    furnishedOn,
    why,
    mark,
  };
}

function changedCopy(standing: Standing): NeedsCopy[] {
  const { received, changes } = standing;
  return received && changes.length > 0
    ? [needsCopy(standing, received.furnishedOn, changes.join(', '))]
    : [];
}

function returnedCopy(standing: Standing): NeedsCopy[] {
  const { returned, statement } = standing;
  if (!returned) return [];
  const address = formatAddress(statement.form.address);
  const why =
    returned.method !== 'mail'
      ? `Not delivered to ${returned.sentTo}`
      : address === returned.sentTo
        ? `The address is still ${address}`
        : `The address is now ${address}`;
  return [needsCopy(standing, returned.furnishedOn, why)];
}

export function furnishingStatus(
  store: Store,
  employer: Employer,
  progress: ReportProgress,
): FurnishingStatus {
  const file = readAcaFile(store, employer);
  const computed = computeReturn(file);
  const standings = readStandings(store, file, computed, progress);
  const waiting = standings.filter(({ received }) => received === undefined);
  return {
    furnishBy: taxYear(employer.taxYear).furnishBy,
    formCount: standings.length,
    furnishedCount: standings.length - waiting.length,
    changed: standings.flatMap(changedCopy),
    returned: standings.flatMap(returnedCopy),
    withoutForm: furnishedWithoutForm(store, file, computed),
    stateWarnings: stateWarnings(waiting.map(({ statement }) => statement.form.address)),
  };
}

/** How many people are still owed a copy. Under a valid website notice, only those who have asked or live in California. */
export function countFormsOwed(store: Store, file: AcaFile): number {
  const { postedOn, problems } = websiteNotice(store, file.employer);
  const held = copyHeldByAcaNumber(store, scopeOf(store, file.employer));
  const waiting = file.households
    .filter(
      (household) => !held.get(household.employee.acaNumber) && reasonForNoForm(file, household) === null,
    )
    .map(({ employee }) => employee);
  if (postedOn === null || problems.length > 0) return waiting.length;
  const owed = [
    ...trackRequests(store, file.employer).filter(({ answeredOn }) => answeredOn === null),
    ...waiting.filter(({ address }) => needsDelivery(address)),
  ];
  return new Set(owed.map(({ acaNumber }) => acaNumber)).size;
}

/** How many people hold a copy that no longer matches their record. */
export function countOutdatedCopies(store: Store, file: AcaFile, progress: ReportProgress): number {
  if (copyHeldByAcaNumber(store, scopeOf(store, file.employer)).size === 0) return 0;
  return readStandings(store, file, computeReturn(file), progress).flatMap(changedCopy).length;
}
