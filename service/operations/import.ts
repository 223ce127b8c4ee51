import { z } from 'zod';
import { exportLayout, templateOf } from '../../core/exchange/export-layout.ts';
import { importFiles, refuseBadRows } from '../../core/exchange/import-files.ts';
import { layoutNamed, LAYOUTS } from '../../core/exchange/layouts/index.ts';
import { DATE_ORDERS } from '../../core/model/imports.ts';
import { countOf } from '../../core/model/text.ts';
import { change } from '../../core/store/change-set.ts';
import { job, query, write } from '../operation.ts';
import * as input from './inputs.ts';

const valueMappings = z.record(z.string(), z.record(z.string(), z.string()));

const importOptions = {
  taxYear: input.taxYear.optional(),
  ein: input.ein.optional(),
  defaultEin: input.ein.optional(),
  source: z.string().optional(),
  asOf: input.date.optional(),
  dateOrder: z.enum(DATE_ORDERS).optional(),
  values: valueMappings.optional(),
  sort: z.enum(['name', 'ssn']).optional(),
};

const fileFormat = { format: z.enum(['csv', 'xlsx']).default('csv'), byteOrderMark: z.boolean().optional() };

export const importOperations = {
  'import.layouts': query(z.object({}), () =>
    LAYOUTS.map((layout) => ({
      name: layout.name,
      title: layout.title,
      description: layout.description,
      canExport: layout.export !== undefined,
      accountLabel: layout.accountLabel ?? null,
      isTable: layout.kind === 'table',
    })),
  ),

  'import.run': write(
    z.object({
      files: z.array(input.upload.extend({ layout: z.string().optional() })).min(1),
      skipBadRows: z.boolean().optional(),
      /** Where the files of bad rows are saved. Without it, they are only returned. */
      badRowsFolder: input.folder.optional(),
      ...importOptions,
      ...input.changeOptions,
    }),
    async ({ files, skipBadRows, badRowsFolder, ...options }, context) => {
      const { store, today, progress } = context;
      const title = `Import ${files.length > 4 ? countOf(files.length, 'file') : files.map(({ name }) => name).join(', ')}`;
      const { result, summary } = await change(store, title, options, async (changes) => {
        const reports = await importFiles(files, { changes, options, today, progress });
        if (!skipBadRows) refuseBadRows(reports);
        if (badRowsFolder === undefined || options.dryRun) return { reports, saved: [] };
        // Inside the transaction: rows are skipped only if the file that keeps them could be written.
        const { files: saved } = await context.writeFiles(badRowsFolder, (output) => {
          for (const { badRowsFile } of reports)
            if (badRowsFile) output.save(badRowsFile.name, badRowsFile.bytes);
        });
        return { reports, saved };
      });
      return { ...result, summary };
    },
  ),

  'export.layout': job(
    z.object({
      layout: z.string(),
      taxYear: input.taxYear.optional(),
      ein: input.ein.optional(),
      account: input.text.optional(),
      ...fileFormat,
    }),
    ({ layout, ...request }, { store, progress }) =>
      exportLayout(store, layoutNamed(layout), request, progress),
  ),

  'export.template': job(z.object({ layout: z.string(), ...fileFormat }), ({ layout, ...as }) =>
    templateOf(layoutNamed(layout), as),
  ),
};
