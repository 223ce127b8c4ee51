import type { FormType } from '../../core/model/aca-file/codes.ts';
import type { CorrectedMark, Offsets, PrintLayout } from '../../core/model/outputs/printing.ts';
import { Refusal } from '../../core/model/refusal.ts';
import { filerOf } from '../../core/returns/compute.ts';
import { form1095 } from '../../core/returns/form-1095.ts';
import { readHousehold, readSetup } from '../../core/store/queries/aca-file.ts';
import { thawStatement } from '../../core/store/queries/furnishing.ts';
import type { Store } from '../../core/store/store.ts';
import { employers } from '../../core/store/tables/aca-file.ts';
import { furnishedCopies, printRuns } from '../../core/store/tables/furnishing.ts';
import { transmittalOf, type RunPlan } from '../../core/workflow/printing/plan.ts';
import { alignmentPdf } from '../../forms/pdf/alignment.ts';
import { statementPdf, transmittalPdf, type MarkedStatement } from '../../forms/pdf/batch.ts';
import type { Context, Download } from '../operation.ts';
import { formsOf, Stationery, type Look } from './stationery.ts';

export interface Preview {
  bytes: Uint8Array;
  warnings: string[];
}

async function onePerson(
  store: Store,
  copy: MarkedStatement,
  look: Look,
  isDraft: boolean,
  onFullSsns: (form: string) => void,
): Promise<Preview> {
  const { taxYear, form } = copy.statement;
  const [name] = formsOf(form.formType);
  const stationery = new Stationery(store, taxYear, look);
  stationery.requireABlank([name]);
  const options = stationery.options(isDraft);
  const bytes = await statementPdf(copy, await stationery.template(name), options);
  if (options.fullSsn) onFullSsns(`the ${taxYear} form of ACA number ${form.acaNumber}`);
  return { bytes, warnings: [...stationery.warnings] };
}

export function previewStatement(
  context: Context,
  request: Look & { employeeId: number; mark: CorrectedMark; isDraft: boolean },
): Promise<Preview> {
  const { store } = context;
  const household = readHousehold(store, request.employeeId);
  const employer = store.get(employers, household.employee.employerId);
  const form = form1095(readSetup(store, employer), household);
  const statement = { taxYear: employer.taxYear, filer: filerOf(employer), form };
  return onePerson(store, { statement, mark: request.mark }, request, request.isDraft, (what) =>
    context.noteFullSsnsShown(`Showed ${what}`),
  );
}

export async function previewTransmittal(store: Store, plan: RunPlan, look: Look): Promise<Preview> {
  const [, name] = formsOf(plan.employer.formType);
  const cover = transmittalOf(plan, look.copy);
  if (!cover) throw new Refusal(`Form ${name} is not part of this run. It prints with everyone’s forms.`);
  const stationery = new Stationery(store, plan.employer.taxYear, look);
  const { bytes } = await transmittalPdf(
    cover,
    await stationery.template(name),
    stationery.options(plan.isDraft),
  );
  return { bytes, warnings: [...stationery.warnings] };
}

/** A furnished copy again: the same values, marks, masking and layout. */
export async function reprint(context: Context, copyId: number): Promise<Download> {
  const { store } = context;
  const { formId, runId, mark, acaNumber, version } = store.get(furnishedCopies, copyId);
  const statement = thawStatement(store, formId);
  const { bytes } = await onePerson(
    store,
    { statement, mark },
    { ...store.get(printRuns, runId), copy: 'recipient' },
    false,
    (what) => context.noteFullSsns(`Reprinted ${what}`),
  );
  return {
    name: `1095-${statement.form.formType}_${statement.taxYear}_ACA-${acaNumber}_version-${version}.pdf`,
    bytes,
  };
}

export async function alignmentTest(
  store: Store,
  request: Partial<Offsets> & { taxYear: number; formType: FormType; layout: PrintLayout },
): Promise<Download> {
  const { taxYear, formType, layout } = request;
  const [name] = formsOf(formType);
  const stationery = new Stationery(store, taxYear, { layout, copy: 'recipient', fullSsn: false });
  stationery.requireABlank([name]);
  const saved = stationery.options(false).offsets;
  const offsets = { top: request.top ?? saved.top, left: request.left ?? saved.left };
  const bytes = await alignmentPdf(await stationery.template(name), layout, offsets);
  return { name: `Alignment_${name}_${layout}.pdf`, bytes };
}
