import { z } from 'zod';
import { prepare } from '../../core/exchange/prepare/prepare.ts';
import { answersOnFile } from '../../core/exchange/prepare/set-up.ts';
import { parseAmount } from '../../core/model/values/money.ts';
import { countOf } from '../../core/model/values/text.ts';
import { change } from '../../core/store/journal/change-set.ts';
import { DERIVE_TITLE } from '../../core/store/journal/provenance.ts';
import { query, write } from '../operation.ts';
import { chosenFile, readingOptions } from './import.ts';
import * as input from './inputs.ts';

const { text } = input;

// Strict, so that a misspelled key is not taken for an answer left out.
const answers = z
  .strictObject({
    employer: z
      .strictObject({
        ein: input.ein,
        name: text,
        address1: text,
        address2: text,
        city: text,
        state: text,
        zip: text,
        contactFirstName: text,
        contactLastName: text,
        contactPhone: text,
      })
      .partial(),
    largeEmployer: z.boolean(),
    school: z.boolean(),
    selfInsured: z.boolean(),
    offeredTo: z.enum(['full-time', 'everyone']),
    spouse: z.enum(['yes', 'no', 'conditional']),
    children: z.boolean(),
    minimumValue: z.boolean(),
    waitingDays: z.int().min(0).max(90, 'A waiting period may not be longer than 90 days.'),
    coverageBegins: z.enum(['first of month', 'next day']),
    coverageEnds: z.enum(['end of month', 'last day worked']),
    planYearStartMonth: input.month,
    selfOnlyCost: z.array(z.strictObject({ from: input.date, monthly: input.parsedBy(parseAmount) })).max(24),
  })
  .partial();

export const prepareOperations = {
  'prepare.answers': query(
    z.object({ taxYear: input.taxYear, ein: input.ein }),
    ({ taxYear, ein }, { store }) => answersOnFile(store, ein, taxYear),
  ),

  'prepare.run': write(
    z.object({
      ...input.yearScope,
      files: z.array(chosenFile),
      answers,
      ...readingOptions,
      ...input.changeOptions,
    }),
    async ({ files, answers: given, ...options }, { store, today, progress }) => {
      const from = files.length > 0 ? ` from ${countOf(files.length, 'file')}` : '';
      const { result, summary } = await change(
        store,
        `${DERIVE_TITLE} for ${options.taxYear}${from}`,
        options,
        (changes) => prepare(files, given, options.taxYear, { changes, options, today, progress }),
      );
      return { ...result, summary, offset: options.offset ?? 0 };
    },
  ),
};
