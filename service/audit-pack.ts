import { employeeLabel } from '../core/model/employee.ts';
import { employerLabel, type Employer } from '../core/model/employer.ts';
import { maskSsn, type Ssn } from '../core/model/identifiers.ts';
import { Refusal } from '../core/model/refusal.ts';
import { employerTables, peopleTable, type AuditedPerson } from '../core/reports/audit-report.ts';
import { computeReturn } from '../core/returns/compute.ts';
import type { AcaReturn, Form1095 } from '../core/returns/return.ts';
import { readAcaFile } from '../core/store/aca-file.ts';
import { findWorker } from '../core/store/roster.ts';
import { explainer } from '../core/workflow/derive/explain.ts';
import { filedStates } from '../core/workflow/filing/filed.ts';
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

interface Subject extends Pick<AuditedPerson, 'ssn' | 'filing'> {
  form: Form1095 | undefined;
}

const PEOPLE_IN_A_FILE = 500;
const STAGES = { unsent: 'Written, not sent', processing: 'Sent', accepted: 'Accepted' };

function subjectsOf(
  { store }: Context,
  employer: Employer,
  ssns: readonly Ssn[],
): { computed: AcaReturn; subjects: Subject[] } {
  const file = readAcaFile(store, employer);
  const [computed, filed] = [computeReturn(file), filedStates(store, file)];
  const forms: readonly Form1095[] = computed.forms;
  const withForms = forms
    .filter(({ ssn }) => ssns.length === 0 || (ssn !== null && ssns.includes(ssn)))
    .map((form): Subject => {
      const state = filed.get(form.employeeId);
      const filing = state
        ? STAGES[state.stage] + (state.changed ? ', and changed since' : '')
        : 'Not filed from here';
      return { form, ssn: form.ssn, filing };
    });
  const formless = [...new Set(ssns)].filter((ssn) => !withForms.some((one) => one.ssn === ssn));
  const stranger = formless.find((ssn) => !findWorker(store, employer.ein, ssn));
  if (stranger)
    throw new Refusal(
      `${employer.name} has no form and no roster entry for the SSN ${maskSsn(stranger)}. Check the number.`,
    );
  return {
    computed,
    subjects: [...withForms, ...formless.map((ssn) => ({ form: undefined, ssn, filing: 'No form' }))],
  };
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
  const { computed, subjects } = subjectsOf(context, employer, ssns);
  const explain = explainer(store, employer, today);
  const count = Math.max(1, Math.ceil(subjects.length / PEOPLE_IN_A_FILE));
  for (let at = 0; at < count; at += 1) {
    const volume = subjects.slice(at * PEOPLE_IN_A_FILE, (at + 1) * PEOPLE_IN_A_FILE);
    const people = volume.map(({ form, ssn, filing }, done) => {
      progress('Explaining the codes', at * PEOPLE_IN_A_FILE + done, subjects.length);
      const explanation = ssn && explain(ssn);
      return { name: form ? employeeLabel(form) : (explanation?.name ?? ''), ssn, filing, explanation };
    });
    const report = {
      name: 'audit',
      title: 'Audit pack',
      taxYear: employer.taxYear,
      criteria: [
        employerLabel(employer),
        ...(count > 1 ? [`Part ${at + 1} of ${count}`] : []),
        'Made from the records as they now stand. The forms follow the explanations',
      ],
      tables: [
        ...(at === 0 ? employerTables(context, employer) : []),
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
