import { formatDate, type CalendarDate } from '../../model/values/dates.ts';
import {
  TRANSMISSION_STATUSES,
  type Acknowledgement,
  type IrsAnswer,
  type SubmissionAnswer,
  type Transmission,
} from '../../model/outputs/filing.ts';
import { Refusal } from '../../model/refusal.ts';
import { isRejecting } from '../../rules/irs-errors.ts';
import { clearIrsErrors, submissionsBuiltOn } from '../../store/queries/frozen.ts';
import type { Ledger } from '../../store/journal/ledger.ts';
import type { Store } from '../../store/store.ts';
import { irsErrors, submissions, transmissions, type Submission } from '../../store/tables/filings.ts';
import { readSent, resendsOf } from './sent.ts';

/** By its data file or manifest, with or without the folder; by its receipt; or by its number in the list. */
export function findTransmission(store: Store, named: string): Transmission {
  const key = named
    .trim()
    .replace(/^.*[\\/]/, '')
    .replace(/^Manifest_/, '')
    .toUpperCase();
  const found = store
    .all(transmissions)
    .filter(({ id, fileName, receipt }) => [String(id), fileName.toUpperCase(), receipt].includes(key));
  // The test site may give a receipt that the production site has given too.
  const chosen =
    found.findLast(({ status }) => status === 'processing') ??
    found.find(({ isTest }) => !isTest) ??
    found[0];
  if (chosen) return chosen;
  throw new Refusal(
    /^(AATS)?1094[BC]-/.test(key)
      ? `No transmission has the receipt ID ${key}. Record that receipt for its data file first.`
      : `${named} is not a transmission written from this database. The filing list shows those that are.`,
  );
}

/** Refuses when a later file corrects, replaces or sends again one of these submissions of `transmission`. */
function refuseIfBuiltOn(
  store: Store,
  { taxYear, isTest }: Transmission,
  changing: readonly Submission[],
): void {
  const sent = readSent(store, taxYear, isTest);
  const builtOn = new Set(changing.flatMap(({ id }) => submissionsBuiltOn(store, id)));
  const resends = sent
    .filter((one) => changing.some(({ id }) => id === one.id))
    .flatMap((one) => resendsOf(sent, one));
  const later = sent.find(({ id, stage }) => builtOn.has(id) && stage !== 'discarded') ?? resends[0];
  if (!later) return;
  throw new Refusal(
    `${later.transmission.fileName} was written on the strength of what is recorded now, so that cannot be changed. If that file was never uploaded, discard it first.`,
  );
}

/** A discarded file that was uploaded after all can come back, unless its forms have been written again. */
function refuseIfRewritten(store: Store, discarded: Transmission): void {
  const sent = readSent(store, discarded.taxYear, discarded.isTest);
  const eins = new Set(sent.filter((one) => one.transmissionId === discarded.id).map(({ ein }) => ein));
  const later = sent.find(
    (one) => one.transmissionId > discarded.id && one.stage !== 'discarded' && eins.has(one.ein),
  );
  if (!later || discarded.isTest) return;
  throw new Refusal(
    `That file was discarded, and ${later.transmission.fileName} was written after it. If it is the discarded file that was uploaded, discard the later one first.`,
  );
}

export function recordReceipt(ledger: Ledger, transmission: Transmission, receipt: string): void {
  const { store } = ledger;
  const { id, formType, isTest, status } = transmission;
  if (!receipt.includes(`1094${formType}`))
    throw new Refusal(
      `This file holds Forms 1095-${formType}, so its receipt ID has 1094${formType} in it. Check which file the receipt is for.`,
    );
  if (receipt.startsWith('AATS') && !isTest)
    throw new Refusal(
      'That receipt is from the test site, and this is a production file. It has not been filed: discard it, write it again and upload it to the production site.',
    );
  const other = store.all(transmissions, { receipt, isTest }).find((one) => one.id !== id);
  if (other)
    throw new Refusal(
      `${receipt} is already recorded for ${other.fileName}. Each upload has its own receipt ID.`,
    );
  if (status === 'discarded') refuseIfRewritten(store, transmission);
  if (receipt !== transmission.receipt)
    refuseIfBuiltOn(store, transmission, store.all(submissions, { transmissionId: id }));
  const isNew = status === 'unsent' || status === 'discarded';
  ledger.update(transmissions, id, { receipt, status: isNew ? 'processing' : status });
}

export function discard(ledger: Ledger, transmission: Transmission): void {
  if (transmission.status === 'discarded')
    throw new Refusal(`${transmission.fileName} is already discarded.`);
  if (transmission.status !== 'unsent') {
    throw new Refusal(
      `${transmission.fileName} was uploaded, with receipt ${transmission.receipt}, and cannot be discarded. If the IRS has no such receipt, record the status Not found first.`,
    );
  }
  ledger.update(transmissions, transmission.id, { status: 'discarded' });
}

function statusOf(answers: readonly SubmissionAnswer[]): Transmission['status'] {
  if (answers.every((answer) => answer === 'rejected')) return 'rejected';
  if (answers.includes('rejected')) return 'partially-accepted';
  return answers.includes('accepted-with-errors') ? 'accepted-with-errors' : 'accepted';
}

function setAnswers(
  ledger: Ledger,
  transmission: Transmission,
  on: CalendarDate,
  answerFor: (submission: Submission) => SubmissionAnswer,
): void {
  const own = ledger.store.all(submissions, { transmissionId: transmission.id });
  const isTurned = (one: Submission): boolean =>
    (one.answer === 'rejected') !== (answerFor(one) === 'rejected');
  // Whether the rest was accepted decides how a replacement names a rejected submission.
  if (own.some(isTurned))
    refuseIfBuiltOn(
      ledger.store,
      transmission,
      own.filter((one) => isTurned(one) || one.answer === 'rejected'),
    );
  for (const one of own) ledger.update(submissions, one.id, { answer: answerFor(one) });
  ledger.update(transmissions, transmission.id, { status: statusOf(own.map(answerFor)), answeredOn: on });
}

export interface AnswerDate {
  /** The day on which the IRS made the status available. */
  on?: CalendarDate | undefined;
  today: CalendarDate;
}

function dayOfAnswer(transmission: Transmission, { on, today }: AnswerDate): CalendarDate {
  if (transmission.receipt === null)
    throw new Refusal(`Record the receipt ID of ${transmission.fileName} first.`);
  if (on !== undefined && (on > today || on < transmission.writtenOn)) {
    throw new Refusal(
      `The status must date from between ${formatDate(transmission.writtenOn)}, when the file was written, and today.`,
    );
  }
  return on ?? transmission.answeredOn ?? today;
}

/** Records what the IRS's status page says. `rejected` numbers the rejected submissions of a partial acceptance. */
export function recordStatus(
  ledger: Ledger,
  transmission: Transmission,
  answer: IrsAnswer,
  rejected: readonly number[],
  date: AnswerDate,
): void {
  const on = dayOfAnswer(transmission, date);
  const own = ledger.store.all(submissions, { transmissionId: transmission.id });
  if (answer !== 'partially-accepted' && rejected.length > 0)
    throw new Refusal('Only a partially accepted transmission has a list of rejected submissions.');
  if (answer === 'processing' || answer === 'not-found') {
    refuseIfBuiltOn(ledger.store, transmission, own);
    for (const { id } of own) ledger.update(submissions, id, { answer: null });
    clearIrsErrors(ledger, transmission.id);
    const upload =
      answer === 'processing' ? { status: answer } : ({ status: 'unsent', receipt: null } as const);
    return ledger.update(transmissions, transmission.id, { ...upload, answeredOn: null });
  }
  if (answer !== 'partially-accepted') return setAnswers(ledger, transmission, on, () => answer);
  const count = own.filter(({ number }) => rejected.includes(number)).length;
  if (count === 0 || count === own.length || count !== new Set(rejected).size) {
    throw new Refusal(
      'In a partial acceptance, some submissions are rejected and some are not. Import the error file, or give the numbers of the rejected ones.',
      own.map(({ number, employerName }) => `${number}: ${employerName}`),
    );
  }
  setAnswers(ledger, transmission, on, (one) =>
    rejected.includes(one.number)
      ? 'rejected'
      : one.answer === 'accepted-with-errors'
        ? one.answer
        : 'accepted',
  );
}

/** The transmission that an error file answers. Errors in a manifest name no receipt, so then it must be given. */
export function transmissionAnswered(
  store: Store,
  read: Acknowledgement,
  named: string | undefined,
): Transmission {
  const [receipt, ...more] = read.receipts;
  if (more.length > 0)
    throw new Refusal(
      `This file mixes the answers to ${read.receipts.join(' and ')}. Import each as it was downloaded.`,
    );
  const key = named ?? receipt;
  if (key === undefined)
    throw new Refusal(
      'This error file names no receipt ID. Say which transmission it answers: import it from that one’s page, or give --receipt.',
    );
  const transmission = findTransmission(store, key);
  if (receipt !== undefined && transmission.receipt !== receipt) {
    throw new Refusal(
      `This error file answers ${receipt}, but the receipt recorded for ${transmission.fileName} is ${transmission.receipt ?? 'none'}. Check the file, and the receipt.`,
    );
  }
  return transmission;
}

/** Keeps an error file's errors and statuses. Gives a note for each thing that had to be inferred. */
export function recordAcknowledgement(
  ledger: Ledger,
  transmission: Transmission,
  read: Acknowledgement,
  date: AnswerDate,
): string[] {
  const on = dayOfAnswer(transmission, date);
  const own = ledger.store.all(submissions, { transmissionId: transmission.id });
  const { errors, answers, overall } = read;
  const stray = [...answers.keys(), ...errors.flatMap((error) => error.submissionNumber ?? [])].find(
    (number) => number > own.length,
  );
  if (stray !== undefined)
    throw new Refusal(
      `The error file speaks of submission ${stray}, and ${transmission.fileName} has only ${own.length}. Check that the receipt ID is recorded for the right file.`,
    );
  if (errors.length === 0 && answers.size === 0 && overall === null)
    throw new Refusal(
      'This error file holds no status and no error. Record the status that the IRS’s site shows.',
    );

  function inferred({ number, answer }: Submission): SubmissionAnswer {
    const its = errors.filter(
      ({ submissionNumber }) => submissionNumber === number || submissionNumber === null,
    );
    if (answer === 'rejected' || its.some(({ code }) => isRejecting(code))) return 'rejected';
    return its.some(({ submissionNumber }) => submissionNumber !== null)
      ? 'accepted-with-errors'
      : (answer ?? 'accepted');
  }
  const decided = new Map(own.map((one) => [one.id, answers.get(one.number) ?? overall ?? inferred(one)]));
  setAnswers(ledger, transmission, on, ({ id }) => decided.get(id) ?? 'accepted');
  clearIrsErrors(ledger, transmission.id);
  for (const error of errors) ledger.insert(irsErrors, { ...error, transmissionId: transmission.id });

  const notes = own
    .filter(({ number }) => overall === null && !answers.has(number))
    .map(
      ({ id, number, employerName }) =>
        `The file gives no status for submission ${number}, ${employerName}. It is taken as ${TRANSMISSION_STATUSES[decided.get(id) ?? 'accepted']}; if the IRS’s site says otherwise, record that.`,
    );
  return read.isCutOff
    ? [...notes, 'The file is cut off, so there may be more errors than it lists.']
    : notes;
}
