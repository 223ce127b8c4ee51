import { isForeign } from '../../model/values/address.ts';
import type { FormType } from '../../model/aca-file/codes.ts';
import type { Employer } from '../../model/aca-file/employer.ts';
import type { Exception } from '../../model/exceptions.ts';
import {
  OTHER_MANDATE_STATES,
  XML_STATES,
  type TransmissionKind,
  type XmlState,
} from '../../model/outputs/filing.ts';
import { formatEin, type Ein } from '../../model/values/identifiers.ts';
import type { ReportProgress } from '../../model/progress.ts';
import { Refusal } from '../../model/refusal.ts';
import { countOf } from '../../model/values/text.ts';
import type { AcaReturn, Form1095 } from '../../returns/return.ts';
import { employersFor, readAcaFile } from '../../store/queries/aca-file.ts';
import type { Store } from '../../store/store.ts';
import { blockingExceptions } from './blockers.ts';
import { compareWithFiled, type Comparison } from './compare.ts';
import { dueSubmissions, heldBack, transmissionKey, type DueSubmission } from './due.ts';
import {
  isLive,
  openRejections,
  readSent,
  rejectionChain,
  replacementTarget,
  sentBy,
  type Sent,
} from './sent.ts';

export interface FilingRequest {
  taxYear: number;
  ein?: Ein | undefined;
  test?: boolean | undefined;
  /** Only corrections, and forms added since the first filing. */
  corrections?: boolean | undefined;
  /** Only the replacement for the transmission with this receipt. */
  replace?: string | undefined;
  state?: XmlState | undefined;
}

export interface DueTransmission {
  kind: TransmissionKind;
  formType: FormType;
  originalReceipt: string | null;
  submissions: DueSubmission[];
}

export interface FilingPlan {
  transmissions: DueTransmission[];
  /** Rejects and errors in what would be written. */
  exceptions: Exception[];
  notes: string[];
  /** State filings that the employers owe. */
  stateNotes: string[];
  /** The earlier submissions of the employers in question. */
  sent: Sent[];
}

function stateOf({ address }: Pick<Form1095, 'address'>): string {
  return isForeign(address) ? '' : address.state.toUpperCase();
}

function stateNotes({ filer, forms }: AcaReturn): string[] {
  const byState = Map.groupBy(forms, stateOf);
  return Object.entries({ ...XML_STATES, ...OTHER_MANDATE_STATES }).flatMap(([code, name]) => {
    const count = byState.get(code)?.length;
    if (count === undefined) return [];
    const how =
      code in XML_STATES
        ? `Write the files for ${name} as well; on the command line, add --state ${code}.`
        : 'ACA Desk does not make it; your insurer may.';
    return `${filer.name}: ${countOf(count, 'person lives', 'people live')} in ${name}, where a state filing is also due. ${how}`;
  });
}

/** The submissions that count. A state copy stands alone, and a test is sent again as an original. */
function sentFor(store: Store, request: FilingRequest): Sent[] {
  if (request.state || (request.test && !request.corrections)) return [];
  const sent = readSent(store, request.taxYear, request.test);
  return request.test ? sent.filter(({ stage }) => stage === 'accepted') : sent;
}

function rejectionsToReplace(
  sent: readonly Sent[],
  request: FilingRequest,
  scope: readonly Employer[],
): Sent[] {
  if (request.corrections) return [];
  const open = openRejections(sent);
  const chosen = open.filter(
    (one) =>
      scope.some(({ id }) => id === one.employer?.id) &&
      (request.replace === undefined ||
        rejectionChain(sent, one).some(({ transmission }) => transmission.receipt === request.replace)),
  );
  // A rejected transmission is replaced whole, whichever of its employers was asked for.
  const wholes = new Set(
    chosen.map((one) => replacementTarget(one).receipt).filter((receipt) => receipt !== null),
  );
  const all = open.filter((one) => chosen.includes(one) || wholes.has(replacementTarget(one).receipt ?? ''));
  const orphan = all.find(({ employer }) => !employer);
  if (orphan) {
    throw new Refusal(
      `The rejected transmission ${orphan.transmission.receipt} also held ${orphan.employerName} (${formatEin(orphan.ein)}), which is no longer on file. Import that employer again, then replace the transmission.`,
    );
  }
  return all;
}

function narrowed(comparison: Comparison, state: XmlState | undefined): Comparison {
  if (!state) return comparison;
  const residents = new Set(
    comparison.computed.forms.filter((form) => stateOf(form) === state).map((form) => form.employeeId),
  );
  return { ...comparison, unfiled: comparison.unfiled.filter(({ employeeId }) => residents.has(employeeId)) };
}

function grouped(due: readonly DueSubmission[]): DueTransmission[] {
  return [...Map.groupBy(due, transmissionKey).values()].flatMap((submissions) =>
    submissions.slice(0, 1).map(({ kind, employer, replaces }) => ({
      kind,
      formType: employer.formType,
      originalReceipt: replaces && replacementTarget(replaces).receipt,
      submissions,
    })),
  );
}

/** Works out from the recorded state which originals, corrections and replacements to write. */
export function planFiling(store: Store, request: FilingRequest, progress: ReportProgress): FilingPlan {
  const scope = employersFor(store, request.taxYear, request.ein);
  const sent = sentFor(store, request);
  const rejections = rejectionsToReplace(sent, request, scope);
  const involved = [...scope, ...rejections.flatMap(({ employer }) => employer ?? [])];
  const employers = [...new Map(involved.map((employer) => [employer.id, employer])).values()];

  function isWanted({ kind, employer, replaces }: DueSubmission, own: readonly Sent[]): boolean {
    if (replaces) return rejections.includes(replaces);
    if (request.replace !== undefined || !scope.some(({ id }) => id === employer.id)) return false;
    return (
      !request.corrections || kind === 'C' || (!request.test && own.some(({ stage }) => stage === 'accepted'))
    );
  }

  const parts = employers.map((employer, done) => {
    progress('Checking the records', done, employers.length);
    const file = readAcaFile(store, employer);
    const own = sentBy(sent, employer);
    const comparison = narrowed(compareWithFiled(store, file, own), request.state);
    const possible = dueSubmissions(comparison);
    const due = possible.filter((one) => isWanted(one, own));
    const isNarrowed = request.corrections || request.replace !== undefined || request.state !== undefined;
    const isFirstFiling = !own.some(isLive) && (!isNarrowed || due.some(({ kind }) => kind === 'R'));
    const isRealFiling = !request.test && !request.state;
    return {
      due,
      own,
      exceptions: blockingExceptions(comparison, due, { isTest: request.test ?? false, isFirstFiling }),
      notes: isRealFiling ? heldBack(comparison, possible) : [],
      stateNotes: isRealFiling ? stateNotes(comparison.computed) : [],
    };
  });
  return {
    transmissions: grouped(parts.flatMap(({ due }) => due)),
    exceptions: parts.flatMap(({ exceptions }) => exceptions),
    notes: parts.flatMap(({ notes }) => notes),
    stateNotes: parts.flatMap((part) => part.stateNotes),
    sent: parts.flatMap(({ own }) => own),
  };
}
