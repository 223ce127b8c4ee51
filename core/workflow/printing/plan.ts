import type { CalendarDate } from '../../model/values/dates.ts';
import type { Employer } from '../../model/aca-file/employer.ts';
import type { Exception } from '../../model/exceptions.ts';
import {
  AUDIENCES,
  describePersonKey,
  isPerson,
  type Audience,
  type Copy,
  type CorrectedMark,
  type PersonKey,
  type PrintOrder,
} from '../../model/outputs/printing.ts';
import type { ReportProgress } from '../../model/progress.ts';
import { Refusal } from '../../model/refusal.ts';
import { computeReturn } from '../../returns/compute.ts';
import type { AcaReturn, Form1095 } from '../../returns/return.ts';
import type { PrintedTransmittal, Statement } from '../../returns/statement.ts';
import { findExceptions } from '../../rules/checks/find-exceptions.ts';
import { readAcaFile } from '../../store/queries/aca-file.ts';
import type { Store } from '../../store/store.ts';
import { readSent, sentBy } from '../filing/sent.ts';
import { readStandings, type Standing } from '../furnishing/standing.ts';
import { audienceTest, inPrintOrder } from './choose.ts';

export interface RunChoices {
  audience: Audience;
  people?: readonly PersonKey[] | undefined;
  restartFrom?: PersonKey | undefined;
  order: PrintOrder;
  copy: Copy;
  /** Checks the box on every form, for corrections to a filing that ACA Desk has no record of. */
  corrected: boolean;
  /** Prints no 1095s, only the authoritative 1094-C with its box checked. */
  corrected1094: boolean;
  draftMark: boolean;
}

interface PlannedCopy {
  statement: Statement;
  mark: CorrectedMark;
}

/** What one employer's part of a run will hold. */
export interface RunPlan {
  employer: Employer;
  computed: AcaReturn;
  copies: PlannedCopy[];
  /** Who is printed, in words that name nobody. */
  scope: string;
  kind: 'whole' | 'selection' | 'restart' | 'corrected';
  /** The exceptions that would stop an e-file, about the employer or about someone in the run. */
  blockingCount: number;
  isDraft: boolean;
  /** Some of the employer's forms for the year have been uploaded to the IRS, and not rejected. */
  isEfiled: boolean;
}

interface Surroundings {
  store: Store;
  today: CalendarDate;
  progress: ReportProgress;
}

function markOn(copy: Copy, mark: CorrectedMark): CorrectedMark {
  // The IRS has never seen what a recipient was given.
  return copy === 'irs' && mark === 'word' ? 'none' : mark;
}

function selectionTest(people: RunChoices['people']): (form: Form1095) => boolean {
  if (people === undefined) return () => true;
  const keys = new Set(people.map((key) => ('ssn' in key ? key.ssn : key.acaNumber)));
  return ({ acaNumber, ssn }) => keys.has(acaNumber) || (ssn !== null && keys.has(ssn));
}

function describeRun(
  { audience, people, corrected1094 }: RunChoices,
  restartedAt: Form1095 | undefined,
): Pick<RunPlan, 'scope' | 'kind'> {
  if (corrected1094) return { scope: 'A corrected 1094-C alone', kind: 'corrected' };
  const who = people ? 'A selection' : AUDIENCES[audience];
  if (restartedAt) return { scope: `${who}, from ACA number ${restartedAt.acaNumber}`, kind: 'restart' };
  return { scope: who, kind: people || audience !== 'everyone' ? 'selection' : 'whole' };
}

/** All the long work of a plan, none of which depends on the choices. */
export interface Printable {
  computed: AcaReturn;
  standings: readonly Standing[];
  blocking: readonly Exception[];
}

export function readPrintable(employer: Employer, { store, progress }: Surroundings): Printable {
  progress('Reading the records', 0, 0);
  const file = readAcaFile(store, employer);
  const computed = computeReturn(file);
  const standings = readStandings(store, file, computed, progress);
  progress('Checking for exceptions', 0, 0);
  return { computed, standings, blocking: findExceptions(file, computed, 12, { blockingOnly: true }) };
}

function planFor(
  employer: Employer,
  { computed, standings, blocking }: Printable,
  choices: RunChoices,
  { store, today }: Surroundings,
): RunPlan {
  const { audience, people, restartFrom, order, copy, corrected } = choices;
  const [isInAudience, isSelected] = [audienceTest(store, employer, audience, today), selectionTest(people)];
  const chosen = standings
    .filter((standing) => isInAudience(standing) && isSelected(standing.statement.form))
    .map(({ statement, mark }) => ({ statement, mark: corrected ? 'box' : markOn(copy, mark) }));
  const sorted = inPrintOrder(store, employer, chosen, order);
  const restartAt = restartFrom
    ? sorted.findIndex(({ statement }) => isPerson(restartFrom, statement.form))
    : -1;
  const copies = choices.corrected1094 ? [] : sorted.slice(Math.max(0, restartAt));

  const printed = new Set(copies.map(({ statement }) => statement.form.employeeId));
  const blockingCount = blocking.filter(
    ({ employeeId }) => employeeId === null || printed.has(employeeId),
  ).length;
  return {
    employer,
    computed,
    copies,
    ...describeRun(choices, sorted[restartAt]?.statement.form),
    blockingCount,
    isDraft: choices.draftMark && blockingCount > 0,
    isEfiled: sentBy(readSent(store, employer.taxYear), employer).some(
      ({ stage }) => stage === 'processing' || stage === 'accepted',
    ),
  };
}

function absence(plans: readonly RunPlan[], key: PersonKey): string {
  const excused = plans
    .flatMap(({ computed }) => computed.withoutForm)
    .find(({ acaNumber }) => 'acaNumber' in key && key.acaNumber === acaNumber);
  return `${describePersonKey(key)}: ${excused?.reason ?? 'No form in this run is for that person.'}`;
}

function withAuthoritative1094C(employers: readonly Employer[]): Employer[] {
  const found = employers.filter(({ formType, authoritative }) => formType === 'C' && authoritative);
  if (found.length === 0)
    throw new Refusal('Only an authoritative Form 1094-C is ever corrected, and this employer files none.');
  return found;
}

/** A restart passes over the employers that come before the person's first, and prints later ones whole. */
export function planRun(
  employers: readonly Employer[],
  choices: RunChoices,
  surroundings: Surroundings,
  read = readPrintable,
): RunPlan[] {
  const plans: RunPlan[] = [];
  for (const employer of choices.corrected1094 ? withAuthoritative1094C(employers) : employers) {
    const hasRestarted = plans.some(({ kind }) => kind === 'restart');
    plans.push(
      planFor(
        employer,
        read(employer, surroundings),
        hasRestarted ? { ...choices, restartFrom: undefined } : choices,
        surroundings,
      ),
    );
  }
  const isPrinted = (key: PersonKey): boolean =>
    plans.some(({ copies }) => copies.some(({ statement }) => isPerson(key, statement.form)));
  const { people = [], restartFrom } = choices;
  const absent = (restartFrom ? [restartFrom] : people).filter((key) => !isPrinted(key));
  if (absent.length > 0)
    throw new Refusal(
      'Someone named has no form to print. Check the person and the year.',
      absent.map((key) => absence(plans, key)),
    );
  return plans.slice(
    Math.max(
      0,
      plans.findIndex(({ kind }) => kind === 'restart'),
    ),
  );
}

/** The 1094 that goes with a run, if one does. Part of the forms goes to the IRS under a plain one. */
export function transmittalOf({ computed, copies, kind }: RunPlan, copy: Copy): PrintedTransmittal | null {
  if (kind === 'corrected') return { ...computed, forms: [], isCorrected: true };
  const isCorrection = copy === 'irs' && copies.length > 0 && copies.every(({ mark }) => mark === 'box');
  if (kind === 'whole' && !isCorrection) return computed;
  if (kind === 'restart' || copy !== 'irs') return null;
  const included = new Set<Form1095>(copies.map(({ statement }) => statement.form));
  return computed.formType === 'C'
    ? { ...computed, member: null, forms: computed.forms.filter((form) => included.has(form)) }
    : { ...computed, forms: computed.forms.filter((form) => included.has(form)) };
}
