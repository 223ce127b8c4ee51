import { basename, dirname } from 'node:path';
import { z } from 'zod';
import type { AcaFile } from '../../core/model/aca-file/aca-file.ts';
import { oneOf } from '../../core/model/values/parsed.ts';
import {
  parseWeeks,
  REPORT_FORMATS,
  REPORT_TYPES,
  SEQUENCES,
} from '../../core/model/outputs/report-choices.ts';
import { aleReport } from '../../core/reports/ale-report.ts';
import { employeeReport } from '../../core/reports/employee-report.ts';
import { employerReport } from '../../core/reports/employer-report.ts';
import { exceptionReport } from '../../core/reports/exception-report.ts';
import { exposureReport } from '../../core/reports/exposure-report.ts';
import { lookAheadReport } from '../../core/reports/look-ahead-report.ts';
import { measurementReport } from '../../core/reports/measurement-report.ts';
import { reportPage } from '../../core/reports/page.ts';
import type { Report } from '../../core/reports/report.ts';
import { totalsReport } from '../../core/reports/totals-report.ts';
import { employersFor, readAcaFile } from '../../core/store/queries/aca-file.ts';
import { rememberLatest } from '../../core/store/remember.ts';
import { job, type Context, type Download } from '../operation.ts';
import { reportBytes, writeReport } from '../report-file.ts';
import { exceptionCriteria, personOrder, readWorkItems } from './exception-criteria.ts';
import * as given from './inputs.ts';
import { rosterFilter } from './roster-filter.ts';

const type = given.parsedBy(oneOf('a report type', REPORT_TYPES)).default('detail');
const fileFormat = given.parsedBy(oneOf('a format', REPORT_FORMATS));

function named<Name extends string, Shape extends z.ZodRawShape>(name: Name, criteria: Shape) {
  return z.object({ name: z.literal(name), ...given.yearScope }).extend(criteria);
}

/** A report's name and its criteria. A new report is one more entry here, and a case in `makeReport`. */
const request = z.discriminatedUnion('name', [
  named('employer', {
    type,
    fromEin: given.ein.optional(),
    toYear: given.taxYear.optional(),
    toEin: given.ein.optional(),
  }),
  named('employee', {
    type,
    order: personOrder.default('name'),
    includeSsn: given.flag,
    statuses: exceptionCriteria.statuses,
  }),
  named('exceptions', { ...exceptionCriteria, includeSsn: given.flag }),
  named('measurement', {
    type,
    order: given.parsedBy(oneOf('an order', SEQUENCES)).default('name'),
    from: given.date.optional(),
    through: given.date.optional(),
    weeks: given.parsedBy(parseWeeks).optional(),
    filter: rosterFilter,
    includeSsn: given.flag,
    breakOnLocation: given.flag,
    breakByEmployee: given.flag,
  }),
  named('totals', { includeSsn: given.flag }),
  named('ale', {}),
  named('exposure', { includeSsn: given.flag }),
  named('ahead', {}),
]);
type Request = z.output<typeof request>;

function readFiles({ taxYear, ein }: Request, { store, progress }: Context): AcaFile[] {
  return employersFor(store, taxYear, ein).map((employer, at, all) => {
    progress('Reading the records', at, all.length);
    return readAcaFile(store, employer);
  });
}

function makeReport(asked: Request, context: Context): Report {
  const { store, progress } = context;
  switch (asked.name) {
    case 'employer':
      return employerReport(store, asked);
    case 'employee':
      return employeeReport(readFiles(asked, context), asked);
    case 'exceptions': {
      const employers = employersFor(store, asked.taxYear, asked.ein);
      return exceptionReport(employers, readWorkItems(employers, asked, context), asked);
    }
    case 'measurement':
      return measurementReport(store, asked, progress);
    case 'ale':
      return aleReport(context, employersFor(store, asked.taxYear, asked.ein), asked.taxYear);
    case 'exposure':
      return exposureReport(
        context,
        employersFor(store, asked.taxYear, asked.ein),
        asked.taxYear,
        asked.includeSsn,
      );
    case 'ahead':
      return lookAheadReport(context, employersFor(store, asked.taxYear, asked.ein), asked.taxYear);
    case 'totals':
      return totalsReport(store, readFiles(asked, context), asked.taxYear, asked.includeSsn);
  }
}

const latestReport = rememberLatest<Report>({ isLarge: true });

function readReport(asked: Request, context: Context): Report {
  return latestReport(context.store, [asked, context.today], () => makeReport(asked, context));
}

/** A file outlasts the screen, so one with SSNs is listed in the history. */
function reportForFile(asked: Request, context: Context): Report {
  const report = readReport(asked, context);
  if ('includeSsn' in asked && asked.includeSsn)
    context.noteFullSsns(`Saved the ${asked.name} report for ${asked.taxYear}`);
  return report;
}

export const reportOperations = {
  'report.view': job(z.object({ request, ...given.page }), (input, context) =>
    reportPage(readReport(input.request, context), input.offset, input.limit),
  ),

  'report.file': job(
    z.object({ request, format: fileFormat, byteOrderMark: given.flag }),
    async ({ request: asked, format, byteOrderMark }, context): Promise<Download> => ({
      name: `${asked.name}-report-${asked.taxYear}.${REPORT_FORMATS[format]}`,
      bytes: await reportBytes(reportForFile(asked, context), format, { ...context, byteOrderMark }),
    }),
  ),

  'report.save': job(
    z.object({ request, format: fileFormat, path: z.string().min(1, 'Name a file to save.') }),
    async ({ request: asked, format, path }, context) => {
      const report = reportForFile(asked, context);
      const { files } = await context.writeFiles(dirname(path), (output) => {
        const file = output.create(basename(path));
        return writeReport(report, format, { ...context, byteOrderMark: true }, (chunk) => file.write(chunk));
      });
      return { files };
    },
  ),
};
