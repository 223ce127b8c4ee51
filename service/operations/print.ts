import { z } from 'zod';
import { employeeLabel, type Employee } from '../../core/model/aca-file/employee.ts';
import { keysOf } from '../../core/model/keys.ts';
import { FORM_NAMES, parseOffset, PRINT_LAYOUTS } from '../../core/model/outputs/printing.ts';
import { Refusal } from '../../core/model/refusal.ts';
import { employersFor } from '../../core/store/queries/aca-file.ts';
import { recordEvent } from '../../core/store/journal/ledger.ts';
import { rememberLatest } from '../../core/store/remember.ts';
import { employees } from '../../core/store/tables/aca-file.ts';
import { irsBlanks } from '../../core/store/tables/furnishing.ts';
import {
  planRun,
  readPrintable,
  transmittalOf,
  type Printable,
  type RunPlan,
} from '../../core/workflow/printing/plan.ts';
import { offsetsFor, saveBlank, saveOffsets } from '../../core/workflow/printing/records.ts';
import { job, query, write, type Context } from '../operation.ts';
import { paperFilingWarning } from '../printing/advice.ts';
import type { NewBlank } from '../printing/stationery.ts';
import * as given from './inputs.ts';
import { layout, look, runChoices, runRequest } from './print-inputs.ts';

// These load pdf-lib and the fonts, which other commands should not wait for.
const single = () => import('../printing/single.ts');
const stationery = () => import('../printing/stationery.ts');

const oneEmployersRun = runChoices.extend({ ein: given.ein });
const offset = given.parsedBy(parseOffset).optional();

function personOf(employee: Employee): { acaNumber: number; name: string } {
  return { acaNumber: employee.acaNumber, name: employeeLabel(employee) };
}

const latestPrintable = rememberLatest<Printable>({ isLarge: true });

/** Trying other choices on the screen does not read the records again. */
function planOne(choices: z.output<typeof oneEmployersRun>, context: Context): RunPlan {
  const { store } = context;
  return planRun(employersFor(store, choices.taxYear, choices.ein), choices, context, (employer) =>
    latestPrintable(store, employer.id, () => readPrintable(employer, context)),
  )[0] as RunPlan;
}

export const printOperations = {
  'print.run': write(runRequest, async (request, context) =>
    (await import('../printing/run.ts')).printRun(request, context),
  ),

  /** Who a run would print, in order. */
  'print.plan': job(oneEmployersRun, (choices, context) => {
    const plan = planOne(choices, context);
    const { copies, isDraft, blockingCount } = plan;
    return {
      employeeIds: copies.map(({ statement }) => statement.form.employeeId),
      marks: copies.map(({ mark }) => mark),
      isDraft,
      blockingCount,
      hasTransmittal: transmittalOf(plan, choices.copy) !== null,
      warnings: paperFilingWarning(plan, choices),
    };
  }),

  'print.previewForm': job(
    z.object({ ...look, employeeId: given.id, mark: z.enum(['none', 'word', 'box']), isDraft: z.boolean() }),
    async (input, context) => ({
      person: personOf(context.store.get(employees, input.employeeId)),
      ...(await (await single()).previewStatement(context, input)),
    }),
  ),

  'print.previewTransmittal': job(oneEmployersRun, async (choices, context) =>
    (await single()).previewTransmittal(context.store, planOne(choices, context), choices),
  ),

  'print.settings': query(z.object({}), (_, { store }) => ({
    offsets: keysOf(PRINT_LAYOUTS).map((name) => ({
      layout: name,
      ...offsetsFor(store, name),
    })),
    blanks: store.all(irsBlanks).map(({ form, taxYear }) => ({ form, taxYear })),
  })),

  'print.saveOffsets': write(z.object({ layout, top: offset, left: offset }), (input, { store }) =>
    recordEvent(store, `Set the print offsets: ${PRINT_LAYOUTS[input.layout]}`, (ledger) =>
      saveOffsets(ledger, input.layout, input),
    ),
  ),

  /** With the saved offsets, unless others are given to try. */
  'print.alignment': job(
    z.object({ taxYear: given.taxYear, formType: given.formType, layout, top: offset, left: offset }),
    async (input, { store }) => (await single()).alignmentTest(store, input),
  ),

  'print.addBlanks': write(
    z.object({
      files: z.array(given.upload).min(1),
      taxYear: given.taxYear.optional(),
      formType: given.formType.optional(),
    }),
    async ({ files, taxYear, formType }, { store, progress }) => {
      const { checkBlank, formsOf } = await stationery();
      const wanted = { year: taxYear, forms: formType && formsOf(formType), progress };
      // One at a time, because each has a limit on time.
      const blanks: NewBlank[] = [];
      for (const file of files) blanks.push(await checkBlank(file, wanted));
      const added = blanks.map((blank) => `Form ${blank.form} for ${blank.taxYear}`);
      await recordEvent(store, `Add the IRS’s blank ${added.join(', ')}`, (ledger) => {
        for (const blank of blanks) saveBlank(ledger, blank);
      });
      return { added };
    },
  ),

  'print.removeBlank': write(
    z.object({ form: z.enum(FORM_NAMES), taxYear: given.taxYear }),
    (input, { store }) => {
      const which = `blank Form ${input.form} for ${input.taxYear}`;
      return recordEvent(store, `Remove the IRS’s ${which}`, (ledger) => {
        const [blank] = store.all(irsBlanks, input);
        if (!blank) throw new Refusal(`No ${which} has been added.`);
        ledger.remove(irsBlanks, blank.id);
      });
    },
  ),
};
