import { formatDate, type CalendarDate } from '../../model/values/dates.ts';
import type { Employer } from '../../model/aca-file/employer.ts';
import type { Transmission } from '../../model/outputs/filing.ts';
import { realSsn } from '../../model/values/identifiers.ts';
import { sumOf } from '../../model/values/sums.ts';
import { taxYear } from '../../model/tax-years.ts';
import { countOf } from '../../model/values/text.ts';
import { explainIrsError } from '../../rules/irs-errors.ts';
import { frozenRecords, recordFinder, submissionsBuiltOn } from '../../store/queries/frozen.ts';
import type { Store } from '../../store/store.ts';
import { irsErrors, ssnRequests } from '../../store/tables/filings.ts';
import { isLive, openRejections, readSent, replaceBy, resendsOf, sentBy, type Sent } from './sent.ts';

/** The most pressing comes first. */
const STAGES = ['rejected', 'unsent', 'errors', 'processing', 'accepted'] as const;

export interface NextStep {
  stage: (typeof STAGES)[number];
  nextStep: string;
  /** The last day for a replacement that keeps the original filing date. */
  replaceBy: CalendarDate | null;
}

function step(stage: NextStep['stage'], nextStep: string): NextStep {
  return { stage, nextStep, replaceBy: null };
}

function testStep({ status }: Transmission): NextStep {
  return status === 'accepted'
    ? step('accepted', 'Give the receipt ID to the IRS help desk, which reviews the test.')
    : step('errors', 'Fix the errors, then write and upload a new test.');
}

function correctionsOf(store: Store, sent: readonly Sent[], { id }: Sent): Sent[] {
  const ids = submissionsBuiltOn(store, id);
  return sent.filter((one) => isLive(one) && ids.includes(one.id));
}

/** An error is dealt with once its form is corrected or, for a mismatch, once the employee has been asked. */
function countOpenErrors(store: Store, sent: readonly Sent[], own: Sent): number {
  const { id, transmissionId, number, transmittal, transmission } = own;
  const corrections = correctionsOf(store, sent, own);
  const corrected = new Set(
    corrections
      .flatMap((one) => frozenRecords(store, one.id))
      .flatMap(({ corrects }) => (corrects?.submissionId === id ? corrects.recordId : [])),
  );
  const asked = new Set(
    store
      .all(ssnRequests, { taxYear: transmission.taxYear })
      .flatMap(({ acaNumber, ssn }) => [acaNumber, realSsn(ssn) ?? acaNumber]),
  );
  const findRecord = recordFinder(store);
  return store.all(irsErrors, { transmissionId, submissionNumber: number }).filter((error) => {
    const { recordId } = error;
    // Of the 1094s, only the authoritative 1094-C can be corrected.
    if (recordId === null)
      return transmittal.member !== null && !corrections.some(({ correctsId }) => correctsId === id);
    if (corrected.has(recordId)) return false;
    const record = explainIrsError(error).isSsnMismatch
      ? findRecord({ submissionId: id, recordId })
      : undefined;
    return !record || !(asked.has(record.acaNumber) || asked.has(record.ssn ?? 0));
  }).length;
}

/** What to do about some submissions of one transmission. `sent` is all of its year. */
export function nextStepFor(
  store: Store,
  sent: readonly Sent[],
  transmission: Transmission,
  own: readonly Sent[],
): NextStep {
  const { status, isTest, kind } = transmission;
  if (status === 'discarded') return step('accepted', 'Do not upload these files.');
  if (status === 'unsent') {
    const site = isTest ? 'test site (AATS)' : 'production site';
    return step(
      'unsent',
      `Upload the manifest and the data file to the IRS’s ${site}, then record the receipt ID.`,
    );
  }
  if (status === 'processing')
    return step('processing', 'Look up the status on the IRS’s site, and record it. It can take seven days.');
  if (isTest) return testStep(transmission);

  const open = openRejections(sent).filter((one) => own.includes(one));
  const lastDay = replaceBy(sent, open);
  if (lastDay !== null) {
    const nextStep = `Fix the errors and upload a replacement by ${formatDate(lastDay)} to keep the filing date.`;
    return { stage: 'rejected', nextStep, replaceBy: lastDay };
  }
  if (kind === 'C' && own.some((one) => one.stage === 'rejected' && resendsOf(sent, one).length === 0))
    return step('rejected', 'Fix the errors and write the corrections again.');

  const withErrors = own.filter(({ answer }) => answer === 'accepted-with-errors');
  if (
    withErrors.length > 0 &&
    store.count(irsErrors, { transmissionId: transmission.id }) === 0 &&
    !withErrors.every((one) => correctionsOf(store, sent, one).length > 0)
  )
    return step('errors', 'Download the error file from the IRS’s site, and import it.');
  const count = sumOf(withErrors, (one) => countOpenErrors(store, sent, one));
  if (count > 0) {
    return step(
      'errors',
      `Fix ${countOf(count, 'open error')}, then write the corrections. Where a name and SSN are right as filed, log your request instead.`,
    );
  }
  return own.some(({ stage }) => stage === 'rejected')
    ? step('accepted', 'Followed by a later file. Keep the receipt ID.')
    : step('accepted', 'Nothing more is due. Keep the receipt ID.');
}

export interface FilingProgress extends Omit<NextStep, 'stage'> {
  stage: NextStep['stage'] | 'notStarted';
}

/** Where an employer's year stands with the IRS. It does not look for changes made since filing. */
export function filingProgress(store: Store, employer: Employer): FilingProgress {
  const sent = readSent(store, employer.taxYear);
  const own = sentBy(sent, employer).filter(({ stage }) => stage !== 'discarded');
  const [first] = [...Map.groupBy(own, ({ transmission }) => transmission)]
    .map(([transmission, its]) => nextStepFor(store, sent, transmission, its))
    .reverse()
    .sort((a, b) => STAGES.indexOf(a.stage) - STAGES.indexOf(b.stage));
  if (first) return first;
  const nextStep = `Write the files and upload them by ${formatDate(taxYear(employer.taxYear).efileBy)}.`;
  return { stage: 'notStarted', nextStep, replaceBy: null };
}
