import type { AcaFile } from '../../model/aca-file/aca-file.ts';
import type { FieldChange } from '../../model/changes.ts';
import { realSsn } from '../../model/values/identifiers.ts';
import { spellerFor } from '../../model/values/speller.ts';
import { computeReturn } from '../../returns/compute.ts';
import { differencesOf1094 } from '../../returns/differences.ts';
import { spell1094, spell1095, type Irs1094, type Irs1095 } from '../../returns/irs-return.ts';
import type { AcaReturn, Form1095 } from '../../returns/return.ts';
import type { Store } from '../../store/store.ts';
import { changesSince, formOf, formsIn, matchForms, standingForms, type FiledForm } from './filed.ts';
import { openRejections, standingAuthoritative, type Sent } from './sent.ts';

/** A 1095 to be written. It is spelled only then, so that a large employer is never in memory twice. */
export interface DueForm extends Pick<Form1095, 'employeeId' | 'acaNumber' | 'name'> {
  spell(): Irs1095;
  corrects: FiledForm | null;
}

interface ChangedForm extends DueForm {
  corrects: FiledForm;
  changes: FieldChange[];
}

/** One employer's current return beside what has been frozen for it. */
export interface Comparison {
  file: AcaFile;
  computed: AcaReturn;
  transmittal: Irs1094;
  sent: readonly Sent[];
  /** Never sent, or sent only in a file that was discarded. */
  unfiled: DueForm[];
  /** The current forms of the people in each open rejection. */
  rejected: Map<Sent, DueForm[]>;
  changed: ChangedForm[];
  /** Filed, and no longer given a form. The IRS has no way to void one. */
  withdrawn: FiledForm[];
  changedTransmittal: { filed: Sent; changes: FieldChange[] } | null;
}

/** A 1095-B for someone who turns out not to have been covered is corrected to show no months. */
function uncovered(file: AcaFile, leftOver: readonly FiledForm[]): Map<FiledForm, DueForm> {
  const due = new Map<FiledForm, DueForm>();
  if (file.employer.formType !== 'B' || leftOver.length === 0) return due;
  const kept = file.households.map(({ employee }) => employee).filter(({ status }) => status !== 'O');
  const byNumber = new Map(kept.map((employee) => [employee.acaNumber, employee]));
  const bySsn = new Map(kept.map((employee) => [employee.ssn, employee]));
  for (const filed of leftOver) {
    const employee = byNumber.get(filed.acaNumber) ?? (realSsn(filed.ssn) ? bySsn.get(filed.ssn) : undefined);
    if (!employee) continue;
    const form = formOf(filed);
    const covered = form.covered.map((person) => ({ ...person, months: false }));
    const { id, acaNumber, name } = employee;
    due.set(filed, { employeeId: id, acaNumber, name, corrects: filed, spell: () => ({ ...form, covered }) });
  }
  return due;
}

/** `sent` holds the submissions to compare with, all of this employer. */
export function compareWithFiled(store: Store, file: AcaFile, sent: readonly Sent[]): Comparison {
  const computed = computeReturn(file);
  const speller = spellerFor(file);
  const rejected = new Map<Sent, DueForm[]>(openRejections(sent).map((one) => [one, []]));
  const standing = standingForms(store, sent);
  const inRejections = [...rejected.keys()].flatMap((one) => formsIn(store, one));
  const matches = matchForms(speller, computed.forms, standing.concat(inRejections));

  const unfiled: DueForm[] = [];
  const changed: ChangedForm[] = [];
  function keepIfChanged(due: DueForm, corrects: FiledForm): void {
    const changes = changesSince(corrects, due.spell());
    if (changes.length > 0) changed.push({ ...due, corrects, changes });
  }
  for (const form of computed.forms) {
    const { employeeId, acaNumber, name } = form;
    const due = { employeeId, acaNumber, name, corrects: null, spell: () => spell1095(speller, form) };
    const filed = matches.get(form);
    if (!filed) unfiled.push(due);
    else if (rejected.has(filed.sent)) rejected.get(filed.sent)?.push(due);
    else keepIfChanged(due, filed);
  }

  const matched = new Set(matches.values());
  const leftOver = standing.filter((filed) => !matched.has(filed));
  const withForm = new Set(leftOver.length > 0 ? computed.forms.map(({ employeeId }) => employeeId) : []);
  const withdrawn = new Set(leftOver);
  for (const [filed, due] of uncovered(file, leftOver)) {
    if (withForm.has(due.employeeId)) continue;
    withdrawn.delete(filed);
    keepIfChanged(due, filed);
  }

  const transmittal = spell1094(speller, computed);
  // Line 20 counts what has been filed, and a form stays filed whatever becomes of the person.
  if (transmittal.member && file.employer.memberFormCount === null)
    transmittal.member.formCount += withdrawn.size;
  const filed = standingAuthoritative(sent);
  const changes = filed && transmittal.member ? differencesOf1094(filed.transmittal, transmittal) : [];
  const changedTransmittal = filed && changes.length > 0 ? { filed, changes } : null;
  return {
    file,
    computed,
    transmittal,
    sent,
    unfiled,
    rejected,
    changed,
    withdrawn: [...withdrawn],
    changedTransmittal,
  };
}
