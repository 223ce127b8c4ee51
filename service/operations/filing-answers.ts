import { z } from 'zod';
import { openSourceFile, wholeText } from '../../core/exchange/files/source-file.ts';
import { writeCsv } from '../../core/exchange/tables/write-csv.ts';
import { IRS_ANSWERS, parseIrsAnswer, parseReceipt } from '../../core/model/outputs/filing.ts';
import { Refusal } from '../../core/model/refusal.ts';
import { employersFor } from '../../core/store/queries/aca-file.ts';
import { recordEvent } from '../../core/store/journal/ledger.ts';
import { rememberLatest } from '../../core/store/remember.ts';
import type { Store } from '../../core/store/store.ts';
import { irsErrors } from '../../core/store/tables/filings.ts';
import {
  discard,
  findTransmission,
  recordAcknowledgement,
  recordReceipt,
  recordStatus,
  transmissionAnswered,
} from '../../core/workflow/filing/answers.ts';
import { changesMadeBy, changesSinceFiling, type ChangeRow } from '../../core/workflow/filing/changes.ts';
import { nameErrors } from '../../core/workflow/filing/errors.ts';
import { describeTransmission, listTransmissions } from '../../core/workflow/filing/listing.ts';
import { readErrorFile } from '../../forms/air/error-file.ts';
import { saveFrozen } from '../filing/write.ts';
import { job, query, write, type Download } from '../operation.ts';
import * as given from './inputs.ts';

/** A data file's name or path, a receipt ID, or a number in the list. */
const transmission = z.union([z.string().min(1), given.id.transform(String)]);
const on = given.date.optional();

const changesScope = z.object({ ...given.yearScope, transmission: transmission.optional() });
const rememberChanges = rememberLatest<ChangeRow[]>();

function changesIn(
  store: Store,
  { taxYear, ein, transmission: named }: z.output<typeof changesScope>,
): ChangeRow[] {
  return rememberChanges(store, [taxYear, ein, named], () =>
    named === undefined
      ? employersFor(store, taxYear, ein).flatMap((employer) => changesSinceFiling(store, employer))
      : changesMadeBy(store, findTransmission(store, named)),
  );
}

export const filingAnswerOperations = {
  'filing.list': query(z.object(given.yearScope).partial(), ({ taxYear, ein }, { store }) =>
    listTransmissions(store, taxYear, ein),
  ),

  'filing.receipt': write(
    z.object({ transmission, receipt: given.parsedBy(parseReceipt) }),
    (input, { store }) =>
      recordEvent(store, `Record receipt ${input.receipt}`, (ledger) => {
        const found = findTransmission(store, input.transmission);
        recordReceipt(ledger, found, input.receipt);
        return describeTransmission(store, found.id);
      }),
  ),

  'filing.status': write(
    z.object({
      transmission,
      answer: given.parsedBy(parseIrsAnswer),
      rejected: z.array(given.id).default([]),
      on,
    }),
    (input, { store, today }) => {
      const { receipt } = findTransmission(store, input.transmission);
      return recordEvent(store, `Record ${receipt} as ${IRS_ANSWERS[input.answer]}`, (ledger) => {
        const found = findTransmission(store, input.transmission);
        recordStatus(ledger, found, input.answer, input.rejected, { on: input.on, today });
        return describeTransmission(store, found.id);
      });
    },
  ),

  'filing.ack': write(
    z.object({ file: given.upload, transmission: transmission.optional(), on }),
    async (input, { store, today }) => {
      const { name, content } = input.file;
      const read = await readErrorFile(name, await wholeText(await openSourceFile(name, content)));
      return recordEvent(store, 'Import an IRS error file', (ledger) => {
        const found = transmissionAnswered(store, read, input.transmission);
        const notes = recordAcknowledgement(ledger, found, read, { on: input.on, today });
        return { ...describeTransmission(store, found.id), notes };
      });
    },
  ),

  'filing.errors': job(
    z.object({ transmission, ...given.page }),
    ({ offset, limit, ...input }, { store }) => {
      const found = findTransmission(store, input.transmission);
      const errors = store.all(irsErrors, { transmissionId: found.id });
      return {
        total: errors.length,
        offset,
        rows: nameErrors(store, found, errors.slice(offset, offset + limit)),
      };
    },
  ),

  'filing.discard': write(z.object({ transmissions: z.array(transmission).min(1) }), (input, { store }) =>
    recordEvent(store, 'Discard e-files that were not uploaded', (ledger) =>
      [...new Set(input.transmissions.map((named) => findTransmission(store, named).id))].map((id) => {
        discard(ledger, findTransmission(store, String(id)));
        return describeTransmission(store, id);
      }),
    ),
  ),

  /** The same two files, byte for byte. */
  'filing.save': job(z.object({ transmission, folder: given.folder }), async (input, context) => {
    const found = findTransmission(context.store, input.transmission);
    if (found.status === 'discarded') throw new Refusal(`${found.fileName} was discarded. Write new files.`);
    context.noteFullSsns(`Saved ${found.fileName} again`);
    return (await context.writeFiles(input.folder, (output) => saveFrozen(output, context.store, found)))
      .files;
  }),

  /** The before-and-after report: of the records against what is filed, or of one transmission of corrections. */
  'filing.changes': job(changesScope.extend(given.page), (input, { store }) => {
    const { offset, limit } = input;
    const rows = changesIn(store, input);
    return { total: rows.length, offset, rows: rows.slice(offset, offset + limit) };
  }),

  'filing.changesFile': job(changesScope, (input, { store }): Download => {
    const columns = ['Employer', 'Name', 'Box', 'Before', 'After', 'Filed As'].map((heading) => ({
      heading,
    }));
    const rows = changesIn(store, input).map((row) => [
      row.employer,
      row.who,
      row.field,
      row.before,
      row.after,
      row.filedAs,
    ]);
    return {
      name: `corrections-${input.taxYear}.csv`,
      bytes: writeCsv({ columns, rows }, { byteOrderMark: true }),
    };
  }),
};
