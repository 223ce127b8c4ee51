import { employerLabel, type Employer } from '../../core/model/aca-file/employer.ts';
import type { DeliveryMethod } from '../../core/model/outputs/furnishing.ts';
import { formatEin } from '../../core/model/values/identifiers.ts';
import { COPIES } from '../../core/model/outputs/printing.ts';
import { Refusal } from '../../core/model/refusal.ts';
import { countOf } from '../../core/model/values/text.ts';
import { sumOf } from '../../core/model/values/sums.ts';
import { employersFor } from '../../core/store/queries/aca-file.ts';
import { recordEvent, type Ledger } from '../../core/store/journal/ledger.ts';
import { furnishedCopies } from '../../core/store/tables/furnishing.ts';
import { logLinesFor } from '../../core/workflow/furnishing/log.ts';
import { planRun, transmittalOf, type RunPlan } from '../../core/workflow/printing/plan.ts';
import { freezeRun, saveBlank } from '../../core/workflow/printing/records.ts';
import { transmittalPdf, writeBatch, type BatchTally } from '../../forms/pdf/batch.ts';
import { totalsPdf } from '../../forms/pdf/totals.ts';
import type { Context } from '../operation.ts';
import type { RunRequest } from '../operations/print-inputs.ts';
import type { OutputFolder, SavedFile } from '../output-folder.ts';
import { draftWarning, paperFilingWarning } from './advice.ts';
import { checkBlank, formsOf, Stationery, type NewBlank } from './stationery.ts';
import { totalsOf } from './totals.ts';

export interface PrintedRun {
  employer: string;
  formType: Employer['formType'];
  formCount: number;
  isDraft: boolean;
  /** `null` for a draft, and for employer and IRS copies, which are not furnished. */
  runId: number | null;
}

interface Printed {
  plan: RunPlan;
  tally: BatchTally;
}

/** A part of a run is named apart from the whole, so that it never overwrites it. */
function fileStem(what: string, { employer, kind }: RunPlan, { layout, copy }: RunRequest): string {
  const parts = [what, employer.taxYear, formatEin(employer.ein), copy, layout, kind];
  return parts.filter((part) => part !== 'standard' && part !== 'whole').join('_');
}

function isFurnishable({ isDraft, copies }: RunPlan, { copy }: RunRequest): boolean {
  return copy === 'recipient' && !isDraft && copies.length > 0;
}

function checkPlans(plans: readonly RunPlan[], request: RunRequest): void {
  if (plans.length === 0) throw new Refusal('Nobody is in that group, so there is nothing to print.');
  if (request.furnished === undefined) return;
  if (request.copy !== 'recipient') throw new Refusal('Only recipient copies can be recorded as furnished.');
  if (plans.some(({ isDraft }) => isDraft))
    throw new Refusal(
      'A draft cannot be recorded as furnished. Clear the exceptions, or print without the draft mark.',
    );
}

async function printPlan(
  plan: RunPlan,
  request: RunRequest,
  stationery: Stationery,
  output: OutputFolder,
  { progress }: Context,
): Promise<Printed> {
  const [statement, transmittal] = formsOf(plan.employer.formType);
  const options = stationery.options(plan.isDraft);
  const batch = {
    stem: fileStem(statement, plan, request),
    copies: plan.copies,
    volumeSize: request.perPerson ? null : request.volumeSize,
    save: (name: string, bytes: Uint8Array) => output.save(name, bytes),
    progress,
  };
  const tally = await writeBatch(batch, await stationery.template(statement), options);
  const cover = transmittalOf(plan, request.copy);
  if (cover) {
    const { bytes, warnings } = await transmittalPdf(cover, await stationery.template(transmittal), options);
    output.save(`${fileStem(transmittal, plan, request).replace('_recipient', '')}.pdf`, bytes);
    tally.warnings.push(...warnings);
  }
  return { plan, tally };
}

function keepRun(
  ledger: Ledger,
  plan: RunPlan,
  stationery: Stationery,
  method: DeliveryMethod | undefined,
  context: Context,
): number {
  const run = freezeRun(ledger, plan, stationery.options(false), context);
  if (method) {
    for (const line of logLinesFor(ledger.store, run, { method, furnishedOn: context.today }, context))
      ledger.insert(furnishedCopies, line);
  }
  return run.id;
}

/** Stores the new blanks and the recipient copies, and gives the number of each run that was kept. */
async function keep(
  plans: readonly RunPlan[],
  blanks: readonly NewBlank[],
  request: RunRequest,
  stationery: Stationery,
  context: Context,
): Promise<Map<RunPlan, number>> {
  const kept = plans.filter((plan) => isFurnishable(plan, request));
  if (kept.length === 0 && blanks.length === 0) return new Map();
  const forms = countOf(
    sumOf(plans, ({ copies }) => copies.length),
    'form',
  );
  const title = `${request.furnished ? 'Print and furnish' : 'Print'} ${forms} for ${request.taxYear}`;
  return recordEvent(context.store, title, (ledger) => {
    for (const blank of blanks) saveBlank(ledger, blank);
    return new Map(kept.map((plan) => [plan, keepRun(ledger, plan, stationery, request.furnished, context)]));
  });
}

export async function printRun(
  request: RunRequest,
  context: Context,
): Promise<{ runs: PrintedRun[]; warnings: string[]; files: SavedFile[] }> {
  const { store, today } = context;
  const employers = employersFor(store, request.taxYear, request.ein);
  const forms = [...new Set(employers.flatMap(({ formType }) => formsOf(formType)))];
  const blanks: NewBlank[] = [];
  for (const file of request.blanks)
    blanks.push(await checkBlank(file, { year: request.taxYear, forms, progress: context.progress }));
  const stationery = new Stationery(store, request.taxYear, request, blanks);
  const planned = await store.read(() => planRun(employers, request, context));
  const plans = planned.filter(
    ({ copies, kind }) => copies.length > 0 || kind === 'whole' || kind === 'corrected',
  );
  checkPlans(plans, request);
  stationery.requireABlank(forms);
  if (request.copy === 'irs')
    for (const { employer, kind } of plans)
      stationery.requireABlank([kind === 'corrected' ? '1094-C' : `1095-${employer.formType}`]);

  const { result, files } = await context.writeFiles(request.folder, async (output) => {
    const printed: Printed[] = [];
    for (const plan of plans) printed.push(await printPlan(plan, request, stationery, output, context));
    const runIds = await keep(plans, blanks, request, stationery, context);
    for (const { plan, tally } of printed) {
      const facts = { ...request, today, runId: runIds.get(plan) ?? null };
      const totals = totalsOf(plan, tally, stationery.options(plan.isDraft), facts);
      output.save(`${fileStem('Totals', plan, request)}.pdf`, await totalsPdf(totals));
    }
    return { runIds, flaws: printed.flatMap(({ tally }) => tally.warnings) };
  });

  if (stationery.options(false).fullSsn)
    context.noteFullSsns(`Printed forms for ${request.taxYear} (${COPIES[request.copy]})`);
  const advice = plans.flatMap((plan) => [...draftWarning(plan), ...paperFilingWarning(plan, request)]);
  return {
    files,
    warnings: [...new Set(advice), ...stationery.warnings, ...result.flaws],
    runs: plans.map((plan) => ({
      employer: employerLabel(plan.employer),
      formType: plan.employer.formType,
      formCount: plan.copies.length,
      isDraft: plan.isDraft,
      runId: result.runIds.get(plan) ?? null,
    })),
  };
}
