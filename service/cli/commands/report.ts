import { Argument, Option, type Command } from 'commander';
import { keysOf } from '../../../core/model/keys.ts';
import { parseDate } from '../../../core/model/values/dates.ts';
import { parseEin } from '../../../core/model/values/identifiers.ts';
import { PERSON_ORDERS } from '../../../core/model/aca-file/person-order.ts';
import {
  parseWeeks,
  REPORT_FORMATS,
  REPORT_TYPES,
  SEQUENCES,
  type ReportFormat,
} from '../../../core/model/outputs/report-choices.ts';
import { CRITERION_LABELS, type RosterFilter } from '../../../core/model/facts/roster-filter.ts';
import type { InputOf } from '../../operations/index.ts';
import { addCriteriaOptions, criteriaFrom, type CriteriaFlags } from '../exception-criteria.ts';
import { example, readTaxYear, readWith, requiredYearOption } from '../options.ts';
import { addRosterFilterOptions, rosterFilterFrom } from '../roster-filter.ts';
import type { Session } from '../session.ts';

type ReportName = InputOf<'report.file'>['request']['name'];

interface Flags extends CriteriaFlags, RosterFilter {
  year: number;
  format?: ReportFormat;
  out?: string;
  order?: string;
  rule?: string;
}

const FOR_EVERY_REPORT = ['year', 'format', 'out', 'includeSsn'];

/** The other options that each report takes, by the names that commander gives them. */
const CRITERIA: Record<ReportName, readonly string[]> = {
  employer: ['type', 'fromEin', 'toYear', 'toEin'],
  employee: ['type', 'order', 'status'],
  exceptions: ['order', 'status', 'month', 'allMonths', 'level', 'search', 'rule', 'checked'],
  measurement: ['type', 'order', 'from', 'through', 'weeks', 'breakOnLocation', 'breakByEmployee'].concat(
    Object.keys(CRITERION_LABELS),
  ),
  totals: [],
  ale: [],
  exposure: [],
  ahead: [],
};

function flagsOf(command: Command, name: ReportName): string {
  const flags = command.options.filter((option) => CRITERIA[name].includes(option.attributeName()));
  return flags.map(({ long }) => long).join(' ') || '(none)';
}

/** A criterion that would be passed over is wrong usage, so that no report looks narrower than it is. */
function checkUsage(command: Command, name: ReportName, flags: Flags): void {
  const known = [...FOR_EVERY_REPORT, ...CRITERIA[name]];
  const stray = command.options.find(
    (option) => option.attributeName() in flags && !known.includes(option.attributeName()),
  );
  if (stray)
    command.error(`error: the ${name} report has no ${stray.long}. Its criteria: ${flagsOf(command, name)}`);
  const orders = Object.keys(name === 'measurement' ? SEQUENCES : PERSON_ORDERS);
  if (flags.order !== undefined && !orders.includes(flags.order))
    command.error(`error: the orders of the ${name} report are ${orders.join(', ')}.`);
}

function formatFor({ format, out }: Flags): ReportFormat {
  const formats = keysOf(REPORT_FORMATS);
  return format ?? formats.find((one) => out?.toLowerCase().endsWith(`.${REPORT_FORMATS[one]}`)) ?? 'text';
}

export function addReportCommands(program: Command, session: Session): void {
  const names = keysOf(CRITERIA);
  const report = program
    .command('report')
    .description('write a report as text, CSV, JSON, Excel or PDF')
    .addArgument(new Argument('<name>', 'the report').choices(names))
    .addOption(requiredYearOption())
    .addOption(
      new Option('--format <format>', 'default: by the ending of --out, or else text').choices(
        Object.keys(REPORT_FORMATS),
      ),
    )
    .option('--out <file>', 'the file to write (default: standard output)')
    .option('--include-ssn', 'add a column of full SSNs')
    .addOption(new Option('--type <type>', 'default: detail').choices(Object.keys(REPORT_TYPES)))
    .option('--order <order>', 'name (default), number or ssn; for measurement, location in place of ssn')
    .option('--from-ein <ein>', 'the first EIN of --year', readWith(parseEin))
    .option('--to-year <year>', 'the last year', readTaxYear)
    .option('--to-ein <ein>', 'the last EIN of the last year', readWith(parseEin));
  addCriteriaOptions(report)
    .option('--rule <id>', 'only exceptions of this rule')
    .option('--checked', 'list the advice that was marked checked')
    .option('--from <date>', 'the first check date (default: January 1)', readWith(parseDate))
    .option('--through <date>', 'the last check date (default: December 31)', readWith(parseDate))
    .option(
      '--weeks <weeks>',
      'weeks in the measurement period (default: its days over 7)',
      readWith(parseWeeks),
    )
    .option('--break-on-location', 'start a page for each location')
    .option('--break-by-employee', 'start a page for each employee');
  addRosterFilterOptions(report)
    .addHelpText(
      'after',
      `\nCriteria:\n${names.map((name) => `  ${name.padEnd(13)}${flagsOf(report, name)}`).join('\n')}`,
    )
    .addHelpText('after', example('report employee --year 2026 --order number --out employees.pdf'))
    .action(async (name: ReportName, flags: Flags) => {
      checkUsage(report, name, flags);
      const { out, year, rule } = flags;
      const format = formatFor(flags);
      if (out === undefined && process.stdout.isTTY && (format === 'pdf' || format === 'xlsx'))
        report.error(`error: a terminal cannot show ${format}. Add --out with a file name.`);
      const criteria = { ...flags, ...criteriaFrom(flags), filter: rosterFilterFrom(flags), ruleId: rule };
      const request = { ...criteria, name, taxYear: year, ein: session.ein };
      if (out === undefined) {
        await session.writeResult(out, (await session.call('report.file', { request, format })).bytes);
        return;
      }
      await session.call('report.save', { request, format, path: out });
      console.log(`Wrote the ${name} report to ${out}`);
    });
}
