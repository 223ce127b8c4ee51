import { addDays, type CalendarDate } from '../../model/values/dates.ts';
import type { Employer } from '../../model/aca-file/employer.ts';
import { DAYS_TO_REPLACE, type Transmission } from '../../model/outputs/filing.ts';
import type { Store } from '../../store/store.ts';
import { employers } from '../../store/tables/aca-file.ts';
import { submissions, transmissions, type Submission } from '../../store/tables/filings.ts';

type Stage = 'unsent' | 'processing' | 'accepted' | 'rejected' | 'discarded';

/** A frozen submission, with where it stands. */
export interface Sent extends Submission {
  transmission: Transmission;
  stage: Stage;
  /** The employer that it belongs to today. */
  employer: Employer | undefined;
}

function stageOf({ status }: Transmission, { answer }: Submission): Stage {
  if (status === 'unsent' || status === 'processing' || status === 'discarded') return status;
  return answer === 'rejected' ? 'rejected' : 'accepted';
}

/** Every submission written for a tax year, oldest first. */
export function readSent(store: Store, taxYear: number, isTest = false): Sent[] {
  const current = store.all(employers, { taxYear });
  return store.all(transmissions, { taxYear, isTest }).flatMap((transmission) =>
    store.all(submissions, { transmissionId: transmission.id }).map((submission) => ({
      ...submission,
      transmission,
      stage: stageOf(transmission, submission),
      // The id outlasts a corrected EIN, and the EIN outlasts an undo and a new import.
      employer:
        current.find(({ id }) => id === submission.employerId) ??
        current.find(({ ein }) => ein === submission.ein),
    })),
  );
}

export function sentBy(sent: readonly Sent[], employer: Employer): Sent[] {
  return sent.filter(
    (one) => one.employer?.id === employer.id && one.transmission.formType === employer.formType,
  );
}

/** Accepted, or on its way. */
export function isLive({ stage }: Sent): boolean {
  return stage !== 'rejected' && stage !== 'discarded';
}

/** Rejected originals that no replacement has been written for. A rejected correction is simply due again. */
export function openRejections(sent: readonly Sent[]): Sent[] {
  const replaced = new Set(sent.filter(({ stage }) => stage !== 'discarded').map((one) => one.replacesId));
  return sent.filter(
    ({ id, stage, transmission }) => stage === 'rejected' && transmission.kind !== 'C' && !replaced.has(id),
  );
}

/** The later corrections that stand in for a rejected one. Unlike a replacement, they do not name it. */
export function resendsOf(sent: readonly Sent[], rejected: Sent): Sent[] {
  if (rejected.stage !== 'rejected' || rejected.transmission.kind !== 'C') return [];
  return sent.filter(
    ({ transmissionId, transmission, stage, employer, correctsId }) =>
      transmissionId > rejected.transmissionId &&
      transmission.kind === 'C' &&
      stage !== 'discarded' &&
      employer === rejected.employer &&
      (correctsId === null) === (rejected.correctsId === null),
  );
}

/** The latest version of an employer's authoritative 1094-C. */
export function standingAuthoritative(sent: readonly Sent[]): Sent | undefined {
  return sent.findLast((one) => isLive(one) && one.transmittal.member !== null);
}

/** Receipt|Submission, as the IRS names a 1094. */
export function uniqueSubmissionId({ transmission, number }: Sent): string {
  return `${transmission.receipt}|${number}`;
}

/** A replacement names the first rejection in its chain, in the manifest or on the 1094 but never on both. */
export function replacementTarget(rejected: Sent): { receipt: string | null; submission: string | null } {
  const { transmission, originalSubmission } = rejected;
  if (originalSubmission !== null) return { receipt: null, submission: originalSubmission };
  if (transmission.status === 'partially-accepted')
    return { receipt: null, submission: uniqueSubmissionId(rejected) };
  return { receipt: transmission.originalReceipt ?? transmission.receipt, submission: null };
}

/** A rejection, and those before it in its chain of replacements, latest first. */
export function rejectionChain(sent: readonly Sent[], rejected: Sent): Sent[] {
  const earlier = sent.find(({ id }) => id === rejected.replacesId);
  return earlier ? [rejected, ...rejectionChain(sent, earlier)] : [rejected];
}

/** The last day on which replacing all of these keeps their original filing dates. */
export function replaceBy(sent: readonly Sent[], rejections: readonly Sent[]): CalendarDate | null {
  const [earliest] = rejections
    .flatMap((rejected) => rejectionChain(sent, rejected).at(-1)?.transmission.answeredOn ?? [])
    .sort();
  return earliest === undefined ? null : addDays(earliest, DAYS_TO_REPLACE);
}
