import { z } from 'zod';
import { openSourceFile } from '../../core/exchange/files/source-file.ts';
import { proposeMapping, withEdits } from '../../core/exchange/mapping/propose.ts';
import { forgetMapping, mappingNamed, rememberMapping } from '../../core/exchange/mapping/remembered.ts';
import { sampleOf, tryMapping } from '../../core/exchange/mapping/try-mapping.ts';
import { sheetNamed, sheetsOf } from '../../core/exchange/plan-file.ts';
import { DATE_ORDERS } from '../../core/model/imports.ts';
import { yearOf } from '../../core/model/values/dates.ts';
import { rememberedMappings } from '../../core/store/tables/import-mappings.ts';
import { job, query, write } from '../operation.ts';
import * as input from './inputs.ts';

const pairs = z.record(z.string(), z.string());
export const valueMappings = z.record(z.string(), pairs);
export const dateOrder = z.enum(DATE_ORDERS).optional();
export const mapping = z.object({
  layout: z.string(),
  hasHeadings: z.boolean(),
  columns: pairs,
  constants: pairs,
  values: valueMappings,
});

const texts = z.array(z.string()).readonly();
const sample = z.object({
  source: z.string(),
  top: z
    .array(z.object({ number: z.int(), cells: texts }))
    .min(1)
    .readonly(),
  distinct: z.array(texts).readonly(),
});

export const mappingOperations = {
  /** Reads a file once. The operations that make a mapping then work on this sample. */
  'mapping.sample': job(
    z.object({ file: input.upload, sheet: z.string().optional() }),
    async ({ file, sheet }, { progress }) => {
      const opened = await openSourceFile(file.name, file.content);
      const sheets = await sheetsOf(opened, progress);
      const chosen = sheetNamed(sheets, sheet ?? sheets[0]?.name ?? '', opened);
      return sampleOf(chosen, (share) => progress(`Reading ${chosen.source}`, Math.round(share * 100), 100));
    },
  ),

  'mapping.propose': job(
    z.object({
      sample,
      layout: z.string().optional(),
      hasHeadings: z.boolean().optional(),
      edits: mapping.pick({ columns: true, constants: true, values: true }).partial().default({}),
    }),
    ({ sample: given, edits, ...wanted }, { today }) =>
      withEdits(proposeMapping(given, wanted, yearOf(today)), edits, given),
  ),

  'mapping.try': query(z.object({ sample, mapping, dateOrder }), (given) =>
    tryMapping(given.mapping, given.sample, given.dateOrder),
  ),

  'mapping.list': query(z.object({}), (_, { store }) => store.all(rememberedMappings)),

  'mapping.get': query(z.object({ name: input.requiredText }), ({ name }, { store }) =>
    mappingNamed(store, name),
  ),

  'mapping.remember': write(
    z.object({ name: input.requiredText, mapping, sample }),
    async (given, { store }) => {
      await rememberMapping(store, given.name, given.mapping, given.sample);
      return { name: given.name };
    },
  ),

  'mapping.forget': write(z.object({ name: input.requiredText }), async ({ name }, { store }) => {
    await forgetMapping(store, name);
    return { name };
  }),
};
