import type { AcaFile } from '../core/model/aca-file/aca-file.ts';
import { employeeLabel } from '../core/model/aca-file/employee.ts';
import { employerLabel, type Employer } from '../core/model/aca-file/employer.ts';
import { maskSsn, type Ssn } from '../core/model/values/identifiers.ts';
import { listName } from '../core/model/values/names.ts';
import { Refusal } from '../core/model/refusal.ts';
import { spellerFor } from '../core/model/values/speller.ts';
import { employerTables, peopleTable, type AuditedPerson } from '../core/reports/audit-report.ts';
import { computeReturn } from '../core/returns/compute.ts';
import { spell1095 } from '../core/returns/irs-return.ts';
import type { AcaReturn, Form1095 } from '../core/returns/return.ts';
import { readAcaFile } from '../core/store/queries/aca-file.ts';
import { findWorker } from '../core/store/queries/roster.ts';
import type { Store } from '../core/store/store.ts';
import { explainer } from '../core/workflow/derive/explain.ts';
import {
  changesSince,
  formOf,
  formsIn,
  matchForms,
  recordKey,
  type FiledForm,
} from '../core/workflow/filing/filed.ts';
import { isLive, readSent, sentBy, type Sent } from '../core/workflow/filing/sent.ts';
import { transmittalPdf, writeBatch } from '../forms/pdf/batch.ts';
import { joinPdfs } from '../forms/pdf/join.ts';
import { reportPdf } from '../forms/pdf/reports/report-pdf.ts';
import type { Context } from './operation.ts';
import type { OutputFolder } from './output-folder.ts';
import { formsOf, Stationery } from './printing/stationery.ts';

export interface PackRequest {
  /** Only these people, such as those whom a letter names. */
  ssns: readonly Ssn[];
  fullSsn: boolean;
}

interface Subject extends Omit<AuditedPerson, 'explanation'> {
  form?: Form1095;
}

const PEOPLE_IN_A_FILE = 500;
const STAGES = { unsent: 'Written, not sent', processing: 'Sent', accepted: 'Accepted' };

/** Each person's versions, oldest first: a correction names the record that it corrects. */
function filedVersions(store: Store, sent: readonly Sent[]): Map<FiledForm, FiledForm[]> {
  const chains = new Map<string, FiledForm[]>();
  for (const form of sent.flatMap((one) => formsIn(store, one))) {
    const earlier = form.corrects ? chains.get(recordKey(form.corrects)) : undefined;
    if (form.corrects) chains.delete(recordKey(form.corrects));
    chains.set(recordKey(form), [...(earlier ?? []), form]);
  }
  return new Map([...chains.values()].flatMap((chain) => chain.slice(-1).map((latest) => [latest, chain])));
}

function stageOf({ sent }: FiledForm): string {
  return STAGES[sent.stage as keyof typeof STAGES];
}

/** Everyone who has a form now, or had one filed. */
function everyoneIn(
  store: Store,
  file: AcaFile,
  forms: readonly Form1095[],
  sent: readonly Sent[],
): Subject[] {
  const [versions, speller] = [filedVersions(store, sent), spellerFor(file)];
  const matches = matchForms(speller, forms, [...versions.keys()].reverse());
  const current = forms.map((form): Subject => {
    const latest = matches.get(form);
    const person = { name: employeeLabel(form), ssn: form.ssn, form };
    if (!latest) return { ...person, filing: 'Not filed from here', filed: [] };
    const since = changesSince(latest, spell1095(speller, form)).length > 0 ? ', and changed since' : '';
    return { ...person, filing: stageOf(latest) + since, filed: versions.get(latest) ?? [] };
  });
  for (const latest of matches.values()) versions.delete(latest);
  const gone = [...versions].map(([latest, filed]): Subject => {
    const filing = `${stageOf(latest)}, but has no form now`;
    return { name: listName(formOf(latest).name), ssn: latest.ssn, filing, filed };
  });
  return [...current, ...gone];
}

/** With `ssns`, those people alone, including any on the roster who got no form. */
function narrowed(store: Store, employer: Employer, everyone: Subject[], ssns: readonly Ssn[]): Subject[] {
  if (ssns.length === 0) return everyone;
  const named = everyone.filter(({ ssn }) => ssn !== null && ssns.includes(ssn));
  const formless = [...new Set(ssns)]
    .filter((ssn) => !named.some((one) => one.ssn === ssn))
    .map((ssn): Subject => {
      const worker = findWorker(store, employer.ein, ssn);
      if (!worker)
        throw new Refusal(
          `${employer.name} has no form and no roster entry for the SSN ${maskSsn(ssn)}. Check the number.`,
        );
      return { name: listName(worker.name), ssn, filing: 'No form', filed: [] };
    });
  return [...named, ...formless];
}

/** The 1094 when `withTransmittal`, then each 1095, as the records now stand. */
async function formPdfs(
  context: Context,
  computed: AcaReturn,
  forms: readonly Form1095[],
  fullSsn: boolean,
  withTransmittal: boolean,
): Promise<Uint8Array[]> {
  const { taxYear, filer, formType } = computed;
  const stationery = new Stationery(context.store, taxYear, {
    layout: 'standard',
    copy: 'employer',
    fullSsn,
  });
  const options = { ...stationery.options(false), fullSsn };
  const [statementName, transmittalName] = formsOf(formType);
  const pdfs = withTransmittal
    ? [(await transmittalPdf(computed, await stationery.template(transmittalName), options)).bytes]
    : [];
  const copies = forms.map((form) => ({ statement: { taxYear, filer, form }, mark: 'none' as const }));
  const save = (_: string, bytes: Uint8Array): void => void pdfs.push(bytes);
  const batch = { stem: '', copies, volumeSize: PEOPLE_IN_A_FILE, save, progress: context.progress };
  await writeBatch(batch, await stationery.template(statementName), options);
  return pdfs;
}

/** A year's facts, explanations and forms, in files of at most 500 people. Returns how many people. */
export async function writeAuditPack(
  context: Context,
  output: OutputFolder,
  employer: Employer,
  { ssns, fullSsn }: PackRequest,
): Promise<number> {
  const { store, today, progress } = context;
  const file = readAcaFile(store, employer);
  const computed = computeReturn(file);
  const sent = sentBy(readSent(store, employer.taxYear), employer).filter(isLive);
  const subjects = narrowed(store, employer, everyoneIn(store, file, computed.forms, sent), ssns);
  const explain = explainer(store, employer, today);
  const count = Math.max(1, Math.ceil(subjects.length / PEOPLE_IN_A_FILE));
  for (let at = 0; at < count; at += 1) {
    const volume = subjects.slice(at * PEOPLE_IN_A_FILE, (at + 1) * PEOPLE_IN_A_FILE);
    const people = volume.map((subject, done) => {
      progress('Explaining the codes', at * PEOPLE_IN_A_FILE + done, subjects.length);
      return { ...subject, explanation: subject.ssn && explain(subject.ssn) };
    });
    const report = {
      name: 'audit',
      title: 'Audit pack',
      taxYear: employer.taxYear,
      criteria: [
        employerLabel(employer),
        ...(count > 1 ? [`Part ${at + 1} of ${count}`] : []),
        '“As filed” and “As corrected” are what was e-filed. The rest, and the forms at the end, are the records as they now stand',
      ],
      tables: [
        ...(at === 0 ? employerTables(context, employer, sent) : []),
        peopleTable(store, employer, people, fullSsn),
      ],
    };
    const forms = await formPdfs(
      context,
      computed,
      volume.flatMap(({ form }) => form ?? []),
      fullSsn,
      at === 0,
    );
    const part = count > 1 ? `_${String(at + 1).padStart(String(count).length, '0')}-of-${count}` : '';
    output.save(
      `Audit-pack_${employer.taxYear}_${employer.ein}${part}.pdf`,
      await joinPdfs(await reportPdf(report, today, progress), forms),
    );
  }
  return subjects.length;
}
