import type { CalendarDate } from '../../model/dates.ts';
import type { Employer } from '../../model/employer.ts';
import {
  AUDIENCES,
  describePersonKey,
  isPerson,
  type Audience,
  type Copy,
  type CorrectedMark,
  type PersonKey,
  type PrintOrder,
} from '../../model/printing.ts';
import type { ReportProgress } from '../../model/progress.ts';
import { Refusal } from '../../model/refusal.ts';
import { computeReturn } from '../../returns/compute.ts';
import type { AcaReturn, Form1095 } from '../../returns/return.ts';
import type { Statement } from '../../returns/statement.ts';
import { findExceptions } from '../../rules/checks/find-exceptions.ts';
import { readAcaFile } from '../../store/aca-file.ts';
import type { Store } from '../../store/store.ts';
import { readStandings } from '../furnishing/standing.ts';
import { audienceTest, inPrintOrder } from './choose.ts';

export interface RunChoices {
  audience: Audience;
  people?: readonly PersonKey[] | undefined;
  restartFrom?: PersonKey | undefined;
  order: PrintOrder;
  copy: Copy;
  /** Ticks the box on every form, for corrections to a filing that ACA Desk has no record of. */
  corrected: boolean;
  draftMark: boolean;
}

export interface PlannedCopy {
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
  kind: 'whole' | 'selection' | 'restart';
  /** The exceptions that would stop an e-file, about the employer or about someone in the run. */
  blockingCount: number;
  isDraft: boolean;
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

function planFor(employer: Employer, choices: RunChoices, { store, today, progress }: Surroundings): RunPlan {
  const { audience, people, restartFrom, order, copy, corrected } = choices;
  progress('Reading the records', 0, 0);
  const file = readAcaFile(store, employer);
  const computed = computeReturn(file);
  const [isInAudience, isSelected] = [audienceTest(store, employer, audience, today), selectionTest(people)];
  const chosen = readStandings(store, file, computed, progress)
    .filter((standing) => isInAudience(standing) && isSelected(standing.statement.form))
    .map(({ statement, mark }) => ({ statement, mark: corrected ? 'box' : markOn(copy, mark) }));
  const sorted = inPrintOrder(store, employer, chosen, order);
  const restartAt = restartFrom
    ? sorted.findIndex(({ statement }) => isPerson(restartFrom, statement.form))
    : -1;
  const copies = sorted.slice(Math.max(0, restartAt));

  progress('Checking for exceptions', 0, 0);
  const printed = new Set(copies.map(({ statement }) => statement.form.employeeId));
  const blockingCount = findExceptions(file, computed, 12).filter(
    ({ level, employeeId }) => level !== 'advice' && (employeeId === null || printed.has(employeeId)),
  ).length;
  const who = people ? 'A selection' : AUDIENCES[audience];
  return {
    employer,
    computed,
    copies,
    scope: restartAt < 0 ? who : `${who}, from ACA number ${copies[0]?.statement.form.acaNumber}`,
    kind: restartAt >= 0 ? 'restart' : people || audience !== 'everyone' ? 'selection' : 'whole',
    blockingCount,
    isDraft: choices.draftMark && blockingCount > 0,
  };
}

function absence(plans: readonly RunPlan[], key: PersonKey): string {
  const excused = plans
    .flatMap(({ computed }) => computed.withoutForm)
    .find(({ acaNumber }) => 'acaNumber' in key && key.acaNumber === acaNumber);
  return `${describePersonKey(key)}: ${excused?.reason ?? 'No form in this run is for that person.'}`;
}

/** A restart passes over the employers that come before the person's. */
export function planRun(
  employers: readonly Employer[],
  choices: RunChoices,
  surroundings: Surroundings,
): RunPlan[] {
  const plans = employers.map((employer) => planFor(employer, choices, surroundings));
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
export function transmittalOf({ computed, copies, kind }: RunPlan, copy: Copy): AcaReturn | null {
  const isCorrection = copy === 'irs' && copies.length > 0 && copies.every(({ mark }) => mark === 'box');
  if (kind === 'whole' && !isCorrection) return computed;
  if (kind === 'restart' || copy !== 'irs') return null;
  const included = new Set<Form1095>(copies.map(({ statement }) => statement.form));
  return computed.formType === 'C'
    ? { ...computed, member: null, forms: computed.forms.filter((form) => included.has(form)) }
    : { ...computed, forms: computed.forms.filter((form) => included.has(form)) };
}
