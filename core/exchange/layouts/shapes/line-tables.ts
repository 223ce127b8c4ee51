import { findWorker } from '../../../store/roster.ts';
import * as cell from '../../cells.ts';
import { monthColumns } from '../../common-fields.ts';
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

function lineTable<T>(
  line: number,
  type: cell.CellType<T | null>,
  key: 'offer' | 'amount' | 'safeHarbor' | 'zip',
  isThisLine: (sample: TableSample) => boolean,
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
    recognises: (has, sample) => (has('ssn') || has('employeeNumber')) && has('months') && isThisLine(sample),
    begin(run) {
      const writer = new EmployeeWriter(run, { checksCodes: false });
      return {
        row: ({ months, ...row }, source) =>
          writer.save({ ...row, ...fromRoster(row, writer, run), [key]: months }, source.number).outcome,
      };
    },
  });
}

function holds(pattern: RegExp): (sample: TableSample) => boolean {
  return (sample) => {
    const values = sample.valuesOf('months');
    return values.filter((value) => pattern.test(value)).length * 2 > values.length;
  };
}

// Monthly numbers could as well be hours or wages, so the name of the file or sheet must say what they are.
function isNamed(pattern: RegExp): (sample: TableSample) => boolean {
  return ({ source }) => pattern.test(source.split(', sheet ').at(-1) ?? '');
}

export const LINE_TABLES: readonly TableLayout[] = [
  lineTable(14, cell.offerCode, 'offer', holds(/^1[A-Z]$/i)),
  lineTable(15, cell.amount, 'amount', isNamed(/(?:line|box)[\W_]*15(?!\d)/i)),
  lineTable(16, cell.safeHarborCode, 'safeHarbor', holds(/^2[A-Z]$/i)),
  lineTable(17, cell.fiveDigitZip, 'zip', isNamed(/(?:line|box)[\W_]*17(?!\d)/i)),
];
