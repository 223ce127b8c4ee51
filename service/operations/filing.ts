import { z } from 'zod';
import { IRS_MAX_BYTES, parseReceipt } from '../../core/model/outputs/filing.ts';
import { countOf } from '../../core/model/values/text.ts';
import { recordEvent } from '../../core/store/journal/ledger.ts';
import { rememberLatest } from '../../core/store/remember.ts';
import { nothingDue, prepare, readyTransmitter, type Prepared } from '../filing/prepare.ts';
import { build, freeze, type Built } from '../filing/write.ts';
import { job, write, type Context } from '../operation.ts';
import type { OutputFolder } from '../output-folder.ts';
import * as given from './inputs.ts';

const request = {
  ...given.yearScope,
  test: z.boolean().optional(),
  corrections: z.boolean().optional(),
  replace: given.parsedBy(parseReceipt).optional(),
  state: z.enum(['NJ', 'RI']).optional(),
  season: z.int().min(2016).max(2099).optional(),
  scenario: z.int().min(1).max(99).optional(),
};

const MAX_EXCEPTIONS_SHOWN = 50;

function describeBuilt({ transmission, submissions }: Built) {
  const { fileName, formType, kind, isTest, byteSize } = transmission;
  return {
    fileName,
    formType,
    kind,
    isTest,
    byteSize,
    submissions: submissions.map(({ due, forms }) => ({
      employerName: due.employer.name,
      formCount: forms.length,
    })),
  };
}

function describePlan({ transmissions: due }: Prepared) {
  return due.flatMap(({ submissions }) =>
    submissions.map(({ kind, employer, forms, transmittal, replaces }) => ({
      kind,
      formType: employer.formType,
      employerName: employer.name,
      formCount: forms.length,
      isAuthoritative: transmittal.member !== null,
      replaces: replaces?.transmission.receipt ?? null,
    })),
  );
}

function planFiling(input: z.output<z.ZodObject<typeof request>>, context: Context) {
  const prepared = prepare(input, context);
  const { exceptions, notes, stateNotes, transmitterProblems, season } = prepared;
  const rejects = exceptions.filter(({ level }) => level === 'reject');
  const errors = exceptions.filter(({ level }) => level === 'error');
  const due = describePlan(prepared);
  return {
    due,
    whyNothing: due.length === 0 && prepared.sent.length === 0 ? nothingDue(prepared, input).message : null,
    season,
    notes,
    stateNotes,
    transmitterProblems,
    rejectCount: rejects.length,
    errorCount: errors.length,
    exceptions: rejects.concat(errors).slice(0, MAX_EXCEPTIONS_SHOWN),
  };
}

const latestPlan = rememberLatest<ReturnType<typeof planFiling>>();

export const filingOperations = {
  /** What `efile.write` would write, and what stands in its way. */
  'efile.plan': job(z.object(request), (input, context) =>
    latestPlan(context.store, [input, context.today], () => planFiling(input, context)),
  ),

  'efile.write': write(
    z.object({
      ...request,
      folder: given.folder,
      acceptErrors: z.boolean().optional(),
      maxBytes: z
        .int()
        .min(1)
        .max(IRS_MAX_BYTES, 'The IRS takes at most 100000000 bytes in a file.')
        .optional(),
      dryRun: z.boolean().optional(),
    }),
    async (input, context) => {
      const { store } = context;
      async function buildAll(output?: OutputFolder): Promise<{ built: Built[]; notes: string[] }> {
        const prepared = prepare(input, context);
        const built = await build(prepared, readyTransmitter(prepared, input), input, context, output);
        const { length } = prepared.exceptions;
        const accepted =
          length > 0 ? [`The IRS will report ${countOf(length, 'error')}, to be corrected later.`] : [];
        return { built, notes: [...prepared.notes, ...prepared.stateNotes, ...accepted] };
      }
      if (input.dryRun) {
        const { built, notes } = await store.read(buildAll);
        return { written: built.map(describeBuilt), notes, files: [] };
      }
      const what = input.state
        ? `the ${input.state} copy of the e-file`
        : input.test
          ? 'test e-files'
          : 'e-files';
      // The files get their names only after the commit, so that none exists without its frozen copy.
      const { result, files } = await context.writeFiles(input.folder, (output) =>
        recordEvent(store, `Write ${what} for ${input.taxYear}, with full SSNs`, async (ledger) => {
          const { built, notes } = await buildAll(output);
          for (const [done, one] of built.entries()) {
            context.progress('Saving the files', done, built.length);
            if (!input.state) freeze(ledger, one);
          }
          return { written: built.map(describeBuilt), notes };
        }),
      );
      return { ...result, files };
    },
  ),
};
