import type { AcaFile } from '../../model/aca-file/aca-file.ts';
import type { FieldChange } from '../../model/changes.ts';
import type { RecordKey } from '../../model/outputs/filing.ts';
import { realSsn } from '../../model/values/identifiers.ts';
import { spellerFor, type Speller } from '../../model/values/speller.ts';
import { computeReturn } from '../../returns/compute.ts';
import { differencesOf1095 } from '../../returns/differences.ts';
import { spell1095, type Irs1095 } from '../../returns/irs-return.ts';
import type { Form1095 } from '../../returns/return.ts';
import { frozenJson, frozenRecords, type FiledRecord } from '../../store/queries/frozen.ts';
import type { Store } from '../../store/store.ts';
import { isLive, readSent, sentBy, type Sent } from './sent.ts';

export interface FiledForm extends FiledRecord {
  sent: Sent;
}

export function formOf(record: FiledRecord): Irs1095 {
  return JSON.parse(frozenJson(record)) as Irs1095;
}

export function recordKey({ submissionId, recordId }: RecordKey): string {
  return `${submissionId}|${recordId}`;
}

export function formsIn(store: Store, sent: Sent): FiledForm[] {
  return frozenRecords(store, sent.id).map((record) => Object.assign(record, { sent }));
}

/** The latest version of each 1095 that is accepted or on its way, newest first. */
export function standingForms(store: Store, sent: readonly Sent[]): FiledForm[] {
  const forms = sent
    .filter(isLive)
    .toReversed()
    .flatMap((one) => formsIn(store, one));
  const superseded = new Set(forms.flatMap(({ corrects }) => (corrects ? [recordKey(corrects)] : [])));
  return superseded.size === 0 ? forms : forms.filter((form) => !superseded.has(recordKey(form)));
}

function nameAndStreet({ name, address }: Irs1095): string {
  return [name.first, name.last, name.suffix, address?.line1].join('|').toUpperCase();
}

/**
 * Pairs each current form with its frozen one. The ACA number outlasts a corrected SSN; the SSN outlasts an
 * undo and a new import; and the name and street are all that is left when both have changed.
 */
export function matchForms(
  speller: Speller,
  current: readonly Form1095[],
  filed: readonly FiledForm[],
): Map<Form1095, FiledForm> {
  const matches = new Map<Form1095, FiledForm>();
  const unmatched = new Set(filed);
  function matchBy<Key>(ofFiled: (form: FiledForm) => Key, ofCurrent: (form: Form1095) => Key): void {
    if (unmatched.size === 0 || matches.size === current.length) return;
    const candidates = Map.groupBy(unmatched, ofFiled);
    for (const form of current) {
      const key = matches.has(form) ? null : ofCurrent(form);
      const match = key === null ? undefined : candidates.get(key)?.shift();
      if (!match) continue;
      matches.set(form, match);
      unmatched.delete(match);
    }
  }
  matchBy(
    ({ acaNumber }) => acaNumber,
    ({ acaNumber }) => acaNumber,
  );
  matchBy(
    ({ ssn }) => realSsn(ssn),
    ({ ssn }) => realSsn(ssn),
  );
  matchBy(
    (form) => nameAndStreet(formOf(form)),
    (form) => nameAndStreet(spell1095(speller, form)),
  );
  return matches;
}

export function changesSince(filed: FiledRecord, current: Irs1095): FieldChange[] {
  return JSON.stringify(current) === frozenJson(filed) ? [] : differencesOf1095(formOf(filed), current);
}

export interface FiledState {
  stage: 'unsent' | 'processing' | 'accepted';
  /** The form differs from its latest frozen version. */
  changed: boolean;
  /** The IRS has been sent a version that this form supersedes, so a copy of it has the CORRECTED box checked. */
  corrected: boolean;
}

/** What has been filed for each person, by employee id. Tests and rejected or discarded files do not count. */
export function filedStates(store: Store, file: AcaFile): Map<number, FiledState> {
  const filed = standingForms(store, sentBy(readSent(store, file.employer.taxYear), file.employer));
  const states = new Map<number, FiledState>();
  if (filed.length === 0) return states;
  const speller = spellerFor(file);
  for (const [form, version] of matchForms(speller, computeReturn(file).forms, filed)) {
    const stage = version.sent.stage as FiledState['stage'];
    const changed = changesSince(version, spell1095(speller, form)).length > 0;
    const corrected = version.corrects !== null || (changed && stage !== 'unsent');
    states.set(form.employeeId, { stage, changed, corrected });
  }
  return states;
}
