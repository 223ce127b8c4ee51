import { findWorker } from '../../../store/queries/roster.ts';
import * as cell from '../../cells/cells.ts';
import { monthColumns } from '../../cells/month-columns.ts';
import type { ImportRun } from '../../import-run.ts';
import { tableLayout, type TableLayout, type TableSample } from '../../layout.ts';
import { EXTRA_FIELDS, PERSON_FIELDS } from '../aca-file/employee-fields.ts';
import { EmployeeWriter, type EmployeeRow } from '../aca-file/employee-writer.ts';

const { taxYear, ein, ssn, employeeNumber, name } = PERSON_FIELDS;

/** The table of employees that comes with these may have gone to the payroll roster, if it has hire dates. */
function fromRoster(row: EmployeeRow, writer: EmployeeWriter, run: ImportRun): EmployeeRow {
  const employer = run.employer(row);
  if (!row.ssn || writer.indexOf(employer.id).withSsn(row.ssn).length > 0) return {};
  const worker = findWorker(run.store, employer.ein, row.ssn);
  if (!worker) return {};
  run.repaired('SSN', 'The employee was added from the payroll roster.');
  return {
    name: worker.name,
    employeeNumber: row.employeeNumber || worker.employeeNumber,
    birthDate: worker.birthDate,
    address: worker.address,
  };
}

/** Codes give their line away. Numbers could as well be hours or wages, so the file or sheet must be named for it. */
function isOfLine(sample: TableSample, line: number, code: RegExp | undefined): boolean {
  const values = sample.valuesOf('months');
  if (code && values.length > 0) return values.filter((value) => code.test(value)).length * 2 > values.length;
  return new RegExp(`(?:line|box)[\\W_]*${line}(?!\\d)`, 'i').test(
    sample.source.split(', sheet ').at(-1) ?? '',
  );
}

function lineTable<T>(
  line: number,
  type: cell.CellType<T | null>,
  key: 'offer' | 'amount' | 'safeHarbor' | 'zip',
  code?: RegExp,
): TableLayout {
  return tableLayout({
    name: `line-${line}`,
    title: `Line ${line} alone`,
    description: `One row for each employee, with line ${line} under headings that name only the months.`,
    fields: {
      taxYear,
      ein,
      ssn,
      employeeNumber,
      name,
      listName: EXTRA_FIELDS.listName,
      months: monthColumns('', type, { allHeading: 'All Months' }),
    },
    recognizes: (has, sample) =>
      (has('ssn') || has('employeeNumber')) && has('months') && isOfLine(sample, line, code),
    begin(run) {
      const writer = new EmployeeWriter(run, { checksCodes: false });
      return {
        row: ({ months, ...row }, source) =>
          writer.save({ ...row, ...fromRoster(row, writer, run), [key]: months }, source.number).outcome,
      };
    },
  });
}

export const LINE_TABLES: readonly TableLayout[] = [
  lineTable(14, cell.offerCode, 'offer', /^1[A-Z]$/i),
  lineTable(15, cell.amount, 'amount'),
  lineTable(16, cell.safeHarborCode, 'safeHarbor', /^2[A-Z]$/i),
  lineTable(17, cell.fiveDigitZip, 'zip'),
];
