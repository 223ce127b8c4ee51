import type { Employer } from '../../model/aca-file/employer.ts';
import { IRS_MAX_BYTES, type TransmissionKind } from '../../model/outputs/filing.ts';
import { listName } from '../../model/values/names.ts';
import { countOf } from '../../model/values/text.ts';
import type { Irs1094 } from '../../returns/irs-return.ts';
import type { Comparison, DueForm } from './compare.ts';
import { formOf } from './filed.ts';
import { isLive, replacementTarget, standingAuthoritative, type Sent } from './sent.ts';

/** One 1094 to be written, with its 1095s. */
export interface DueSubmission {
  kind: TransmissionKind;
  employer: Employer;
  transmittal: Irs1094;
  forms: readonly DueForm[];
  /** The 1094-C that this one corrects. */
  corrects: Sent | null;
  replaces: Sent | null;
}

/** More than a 1095 with a large family takes. */
const AMPLE_FORM_BYTES = 10_000;

function submission(
  { file, transmittal }: Comparison,
  kind: TransmissionKind,
  forms: readonly DueForm[],
  isAuthoritative: boolean,
): DueSubmission {
  return {
    kind,
    employer: file.employer,
    transmittal: isAuthoritative ? transmittal : { ...transmittal, member: null },
    forms,
    corrects: null,
    replaces: null,
  };
}

/** Replacements, then originals. Between them and what already stands, one 1094-C is authoritative. */
function firstFilings(comparison: Comparison): DueSubmission[] {
  const { sent, rejected } = comparison;
  let { unfiled } = comparison;
  const due: DueSubmission[] = [];
  for (const [replaces, own] of rejected) {
    // People added since join a replacement, and share its filing date, unless they might overfill it.
    const hasRoom = replaces.transmission.byteSize + unfiled.length * AMPLE_FORM_BYTES < IRS_MAX_BYTES;
    const forms = hasRoom ? own.concat(unfiled) : own;
    if (hasRoom) unfiled = [];
    if (forms.length > 0) due.push({ ...submission(comparison, 'R', forms, false), replaces });
  }
  const isAwaitingUpload = sent.some(
    ({ stage, transmission }) => stage === 'unsent' && transmission.kind !== 'C',
  );
  if (unfiled.length > 0 && !isAwaitingUpload) due.push(submission(comparison, 'O', unfiled, false));

  const authoritative = due.find(({ replaces }) => replaces?.transmittal.member) ?? due[0];
  if (authoritative && !standingAuthoritative(sent)) authoritative.transmittal = comparison.transmittal;
  return due;
}

function corrections(comparison: Comparison): DueSubmission[] {
  const { changed, changedTransmittal } = comparison;
  const due: DueSubmission[] = [];
  if (changedTransmittal?.filed.stage === 'accepted')
    due.push({ ...submission(comparison, 'C', [], true), corrects: changedTransmittal.filed });
  const forms = changed.filter(({ corrects }) => corrects.sent.stage === 'accepted');
  if (forms.length > 0) due.push(submission(comparison, 'C', forms, false));
  return due;
}

/** Everything that one employer can send now. */
export function dueSubmissions(comparison: Comparison): DueSubmission[] {
  return [...firstFilings(comparison), ...corrections(comparison)];
}

/** Submissions with the same key can share a transmission. */
export function transmissionKey({ kind, employer, corrects, replaces }: DueSubmission): string {
  const replaced = replaces && [replaces.transmissionId, replacementTarget(replaces).receipt];
  return [employer.formType, kind, corrects !== null, replaced].join();
}

const MAX_NAMED = 5;

/** What differs from the frozen files but is in none of `due`, and why. */
export function heldBack(comparison: Comparison, due: readonly DueSubmission[]): string[] {
  const { file, computed, transmittal, sent, changed, changedTransmittal, unfiled, withdrawn } = comparison;
  const notes: string[] = [];
  const waitingOn = (stage: Sent['stage']): number =>
    changed.filter(({ corrects }) => corrects.sent.stage === stage).length +
    (changedTransmittal?.filed.stage === stage ? 1 : 0);
  const stale = waitingOn('unsent') + (due.some(({ kind }) => kind !== 'C') ? 0 : unfiled.length);
  if (stale > 0) {
    notes.push(
      `Since the files were written, ${countOf(stale, 'form has', 'forms have')} changed or been added. If the files are not uploaded, discard them and write them again. If they are, record the receipt ID.`,
    );
  }
  if (waitingOn('processing') > 0) {
    notes.push(
      `${countOf(waitingOn('processing'), 'form has', 'forms have')} changed since the upload. A correction must wait until the IRS’s answer is recorded.`,
    );
  }
  if (withdrawn.length > 0) {
    const names = withdrawn.slice(0, MAX_NAMED).map((form) => listName(formOf(form).name));
    notes.push(
      `${countOf(withdrawn.length, 'person in a written file no longer has', 'people in written files no longer have')} a form: ${names.join('; ')}${withdrawn.length > MAX_NAMED ? '; and others' : ''}. The IRS cannot void a form. To correct one, give the person a status other than Omit and enter what is true.`,
    );
  }
  if (computed.forms.length === 0 && withdrawn.length === 0 && changed.length === 0)
    notes.push('Nobody gets a form, so there is nothing to file.');
  const hasAuthoritative =
    standingAuthoritative(sent) !== undefined || due.some((one) => one.transmittal.member);
  if (sent.some(isLive) && hasAuthoritative !== (transmittal.member !== null)) {
    notes.push(
      hasAuthoritative
        ? 'The 1094-C was filed as authoritative, and no longer is. Only an authoritative 1094-C can be corrected.'
        : 'The 1094-C is now authoritative, but was not filed so. The IRS takes a new 1094-C only with an original 1095-C.',
    );
  }
  return notes.map((note) => `${file.employer.name}: ${note}`);
}
