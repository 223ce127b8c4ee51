import type { AcaFile } from '../../model/aca-file/aca-file.ts';
import type { FieldChange } from '../../model/changes.ts';
import type { Employer } from '../../model/aca-file/employer.ts';
import type { Transmission } from '../../model/outputs/filing.ts';
import { listName } from '../../model/values/names.ts';
import { differencesOf1094, differencesOf1095 } from '../../returns/differences.ts';
import { readAcaFile } from '../../store/queries/aca-file.ts';
import { recordFinder } from '../../store/queries/frozen.ts';
import type { Store } from '../../store/store.ts';
import { compareWithFiled } from './compare.ts';
import { dueSubmissions } from './due.ts';
import { formOf, formsIn } from './filed.ts';
import { readSent, sentBy, uniqueSubmissionId, type Sent } from './sent.ts';

/** One line of the before-and-after report. Both values are in the IRS's spelling. */
export interface ChangeRow extends FieldChange {
  employer: string;
  who: string;
  employeeId: number | null;
  /** The IRS's id for the earlier version; empty until its receipt is recorded. */
  filedAs: string;
}

function idOf(sent: Sent | undefined, recordId?: number): string {
  if (!sent?.transmission.receipt) return '';
  return uniqueSubmissionId(sent) + (recordId === undefined ? '' : `|${recordId}`);
}

/** How an employer's records now differ from its frozen files. */
export function changesSinceFiling(store: Store, employer: Employer): ChangeRow[] {
  const sent = sentBy(readSent(store, employer.taxYear), employer).filter(
    ({ stage }) => stage !== 'discarded',
  );
  if (sent.length === 0) return [];
  const { changedTransmittal, changed, unfiled, withdrawn } = compareWithFiled(
    store,
    readAcaFile(store, employer),
    sent,
  );
  const rows = (
    who: string,
    employeeId: number | null,
    filedAs: string,
    changes: FieldChange[],
  ): ChangeRow[] =>
    changes.map((change) => ({ ...change, employer: employer.name, who, employeeId, filedAs }));
  const field = `Form 1095-${employer.formType}`;
  return [
    ...(changedTransmittal
      ? rows('Form 1094-C', null, idOf(changedTransmittal.filed), changedTransmittal.changes)
      : []),
    ...changed.flatMap(({ name, employeeId, corrects, changes }) =>
      rows(listName(name), employeeId, idOf(corrects.sent, corrects.recordId), changes),
    ),
    ...unfiled.flatMap(({ name, employeeId }) =>
      rows(listName(name), employeeId, '', [
        { field, before: 'Not filed', after: 'To be filed as an original' },
      ]),
    ),
    ...withdrawn.flatMap((filed) =>
      rows(listName(formOf(filed).name), null, idOf(filed.sent, filed.recordId), [
        { field, before: 'Filed', after: 'No longer gets a form' },
      ]),
    ),
  ];
}

/** Whether the records as they are now would give the IRS anything more. */
export function isChangeUnfiled(store: Store, file: AcaFile): boolean {
  const sent = sentBy(readSent(store, file.employer.taxYear), file.employer);
  return dueSubmissions(compareWithFiled(store, file, sent)).length > 0;
}

/** What a transmission of corrections changed. */
export function changesMadeBy(store: Store, { id, taxYear, isTest }: Transmission): ChangeRow[] {
  const sent = readSent(store, taxYear, isTest);
  const byId = new Map<number | null, Sent>(sent.map((one) => [one.id, one]));
  const findRecord = recordFinder(store);
  return sent
    .filter((one) => one.transmissionId === id && one.transmission.kind === 'C')
    .flatMap((own) => {
      const rows = (who: string, filedAs: string, changes: FieldChange[]): ChangeRow[] =>
        changes.map((change) => ({ ...change, employer: own.employerName, who, employeeId: null, filedAs }));
      const earlier = byId.get(own.correctsId);
      if (earlier)
        return rows('Form 1094-C', idOf(earlier), differencesOf1094(earlier.transmittal, own.transmittal));
      return formsIn(store, own).flatMap((record) => {
        const before = record.corrects && findRecord(record.corrects);
        if (!before) return [];
        const form = formOf(record);
        return rows(
          listName(form.name),
          idOf(byId.get(before.submissionId), before.recordId),
          differencesOf1095(formOf(before), form),
        );
      });
    });
}
