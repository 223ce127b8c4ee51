import { z } from 'zod';
import { exportLayout, templateOf } from '../../core/exchange/export-layout.ts';
import { refuseBadRows } from '../../core/exchange/bad-rows.ts';
import { importFiles, planningFor } from '../../core/exchange/import-files.ts';
import { layoutNamed, LAYOUTS } from '../../core/exchange/layouts/index.ts';
import { planFile } from '../../core/exchange/plan-file.ts';
import { writeWorkbook } from '../../core/exchange/tables/write-workbook.ts';
import { keysOf } from '../../core/model/keys.ts';
import { TABLE_KINDS } from '../../core/model/reading.ts';
import { countOf } from '../../core/model/values/text.ts';
import { change } from '../../core/store/journal/change-set.ts';
import { job, query, write } from '../operation.ts';
import { dateOrder, mapping, valueMappings } from './import-mappings.ts';
import * as input from './inputs.ts';

const reading = {
  kind: z.enum(keysOf(TABLE_KINDS)).optional(),
  layout: z.string().optional(),
  mapping: z.union([mapping, z.string()]).optional(),
};
export const chosenFile = input.upload.extend({
  ...reading,
  sheets: z
    .array(z.object({ name: z.string(), ...reading }))
    .min(1)
    .optional(),
});

export const readingOptions = { dateOrder, replies: z.record(z.string(), z.string()).optional() };

const importOptions = {
  taxYear: input.taxYear.optional(),
  ein: input.ein.optional(),
  defaultEin: input.ein.optional(),
  source: z.string().optional(),
  asOf: input.date.optional(),
  ...readingOptions,
  values: valueMappings.optional(),
  sort: z.enum(['name', 'ssn']).optional(),
};

const fileFormat = { format: z.enum(['csv', 'xlsx']).default('csv'), byteOrderMark: z.boolean().optional() };

const SAVED_BAD_ROWS = 'Saved the bad rows of an import';
const MAY_BE_SSN = /(?<!\d)\d{3}[ -]?\d\d[ -]?\d{4}(?!\d)/;

export const importOperations = {
  'import.layouts': query(z.object({}), () =>
    LAYOUTS.map((layout) => ({
      name: layout.name,
      title: layout.title,
      description: layout.description,
      canExport: layout.export !== undefined,
      accountLabel: layout.accountLabel ?? null,
      kind: layout.kind,
    })),
  ),

  /** Says how each sheet of a file would be read. */
  'import.inspect': job(
    z.object({ file: input.upload, ...importOptions }),
    async ({ file, ...options }, context) => {
      const { parts, unread } = await planFile(file, planningFor(context, options));
      return [
        ...parts
          .filter((part, at) => !part.sheet || part.sheet !== parts[at - 1]?.sheet)
          .map((part) => ({
            source: part.source,
            sheet: part.sheet?.name ?? null,
            layout: part.layout.name as string | null,
            title: part.layout.title,
            mappingName: ('remembered' in part && part.remembered?.name) || null,
            reason: '',
          })),
        ...unread.map(({ sheet, reason }) => ({
          source: sheet.source,
          sheet: sheet.name,
          layout: null,
          title: '',
          mappingName: null,
          reason: reason.message,
        })),
      ];
    },
  ),

  'import.run': write(
    z.object({
      files: z.array(chosenFile).min(1),
      skipBadRows: z.boolean().optional(),
      /** Where the files of bad rows are saved. Without it, they are only returned: see `import.takeBadRows`. */
      badRowsFolder: input.folder.optional(),
      ...importOptions,
      ...input.changeOptions,
    }),
    async ({ files, skipBadRows, badRowsFolder, ...options }, context) => {
      const { store, today, progress } = context;
      const title = `Import ${files.length > 4 ? countOf(files.length, 'file') : files.map(({ name }) => name).join(', ')}`;
      const { result, summary } = await change(store, title, options, async (changes) => {
        const imported = await importFiles(files, { changes, options, today, progress });
        const { reports, questions } = imported;
        if (!skipBadRows) refuseBadRows(reports, questions);
        if (badRowsFolder === undefined || options.dryRun) return { ...imported, saved: [] };
        // Inside the transaction: rows are skipped only if the file that keeps them could be written.
        const { files: saved } = await context.writeFilesNow(badRowsFolder, (output) => {
          for (const { badRowsFile } of reports)
            if (badRowsFile) output.save(badRowsFile.name, badRowsFile.bytes);
        });
        return { ...imported, saved };
      });
      if (result.saved.length > 0) context.noteFullSsns(SAVED_BAD_ROWS);
      return { ...result, summary, offset: options.offset ?? 0 };
    },
  ),

  /** A screen calls this before it saves bad rows that an import or its preview returned. */
  'import.takeBadRows': job(z.object({}), (_, context) => {
    context.noteFullSsns(SAVED_BAD_ROWS);
    return { isListed: true };
  }),

  'export.layout': job(
    z.object({
      layout: z.string(),
      taxYear: input.taxYear.optional(),
      ein: input.ein.optional(),
      account: input.text.optional(),
      ...fileFormat,
    }),
    async ({ layout, ...request }, context) => {
      const file = await exportLayout(context.store, layoutNamed(layout), request, context.progress);
      if (file.holdsSsns) context.noteFullSsns(`Exported the ${layout} layout`);
      return file;
    },
  ),

  /** One of the lists in an import's report, to keep or print. */
  'export.list': job(
    z.object({ headings: z.array(z.string()), rows: z.array(z.array(z.string())) }),
    async ({ headings, rows }, context) => {
      if (rows.some((row) => row.some((cell) => MAY_BE_SSN.test(cell)))) context.noteFullSsns('Saved a list');
      const columns = headings.map((heading) => ({ heading }));
      return { name: 'import-list.xlsx', bytes: await writeWorkbook([{ name: 'List', columns, rows }]) };
    },
  ),

  'export.template': job(z.object({ layout: z.string(), ...fileFormat }), ({ layout, ...as }) =>
    templateOf(layoutNamed(layout), as),
  ),
};
