import { z } from 'zod';
import { DELIVERY_METHODS } from '../../core/model/outputs/furnishing.ts';
import { oneOf } from '../../core/model/values/parsed.ts';
import {
  AUDIENCES,
  COPIES,
  FORMS_PER_VOLUME,
  MAX_VOLUME_SIZE,
  parsePersonKey,
  PRINT_LAYOUTS,
  PRINT_ORDERS,
} from '../../core/model/outputs/printing.ts';
import * as given from './inputs.ts';

export const layout = given.parsedBy(oneOf('a layout', PRINT_LAYOUTS));
export const method = given.parsedBy(oneOf('a way of furnishing', DELIVERY_METHODS));
/** An ACA number or an SSN. */
export const person = given.parsedBy(parsePersonKey);

export const look = {
  layout: layout.default('standard'),
  copy: given.parsedBy(oneOf('a copy', COPIES)).default('recipient'),
  fullSsn: given.flag,
  duplex: z.boolean().optional(),
};

export const runChoices = z.object({
  ...given.yearScope,
  ...look,
  audience: given.parsedBy(oneOf('a group to print', AUDIENCES)).default('everyone'),
  people: z.array(person).optional(),
  restartFrom: person.optional(),
  order: given.parsedBy(oneOf('a sort order', PRINT_ORDERS)).default('name'),
  corrected: given.flag,
  corrected1094: given.flag,
  draftMark: z.boolean().default(true),
});

export const runRequest = runChoices
  .extend({
    folder: given.folder,
    blanks: z.array(given.upload).default([]),
    perPerson: given.flag,
    volumeSize: z.int().min(1).max(MAX_VOLUME_SIZE).default(FORMS_PER_VOLUME),
    /** Records the run as furnished today, in this way. */
    furnished: method.optional(),
  })
  .refine(
    ({ layout: chosen, blanks }) => chosen !== 'mailer' || blanks.length === 0,
    'A mailer cannot be printed on an IRS blank.',
  )
  // Giving a blank means printing on it, unless it is only to show where preprinted stock has its boxes.
  .transform((request) =>
    request.blanks.length > 0 && request.layout === 'standard'
      ? { ...request, layout: 'irs-blank' as const }
      : request,
  );
export type RunRequest = z.output<typeof runRequest>;
