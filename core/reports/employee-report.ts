import type { AcaFile, Household } from '../model/aca-file/aca-file.ts';
import { formatAddress } from '../model/values/address.ts';
import { COVERED_TYPES, STATUSES, type Status } from '../model/aca-file/codes.ts';
import { formatDate } from '../model/values/dates.ts';
import { coveredLabel, employeeLabel, type Employee } from '../model/aca-file/employee.ts';
import { formatPlanStartMonth } from '../model/aca-file/employer.ts';
import { formatEin } from '../model/values/identifiers.ts';
import { formatAmount } from '../model/values/money.ts';
import { mapMonths } from '../model/values/months.ts';
import { PERSON_ORDERS, sortPeople, type PersonOrder } from '../model/aca-file/person-order.ts';
import { REPORT_TYPES, type ReportType } from '../model/outputs/report-choices.ts';
import { formatYesNo } from '../model/values/text.ts';
import { form1095, reasonForNoForm } from '../returns/form-1095.ts';
import type { Form1095 } from '../returns/return.ts';
import {
  column,
  EMPLOYER_COLUMNS,
  employerValues,
  monthColumns,
  ssnParts,
  yearCells,
  type Cell,
  type Report,
  type ReportGroup,
  type ReportTable,
} from './report.ts';

interface EmployeeCriteria {
  taxYear: number;
  type: ReportType;
  order: PersonOrder;
  includeSsn: boolean;
  /** With none, everyone but Omit. */
  statuses?: Status[] | undefined;
}

type Table = Pick<ReportTable, 'groupColumns' | 'columns' | 'groups'>;

function listed(file: AcaFile, { statuses = [], order }: EmployeeCriteria): Household[] {
  const chosen = file.households.filter(({ employee: { status } }) =>
    statuses.length > 0 ? statuses.includes(status) : status !== 'O',
  );
  return sortPeople(chosen, order, ({ employee }) => employee);
}

function formOf(file: AcaFile, household: Household): Form1095 | null {
  return reasonForNoForm(file, household) === null ? form1095(file, household) : null;
}

function formName(form: Form1095 | null): string {
  return form ? `1095-${form.formType}` : 'None';
}

function lineRows(months: Employee['months'], gap: readonly Cell[]): Cell[][] {
  const amounts = mapMonths(months, ({ amount }) => (amount === null ? null : formatAmount(amount)));
  const zips = mapMonths(months, ({ zip }) => zip);
  return [
    ['14 Offer of coverage', ...gap, ...yearCells(mapMonths(months, ({ offer }) => offer))],
    ['15 Employee’s share', ...gap, ...yearCells(amounts)],
    ['16 Safe harbor', ...gap, ...yearCells(mapMonths(months, ({ safeHarbor }) => safeHarbor))],
    ...(zips.some((zip) => zip !== null) ? [['17 ZIP code', ...gap, ...yearCells(zips)]] : []),
  ];
}

/** An array that was built by spreading keeps room to grow, which over all the rows comes to a quarter of the report. */
function compact<T>(items: readonly T[]): T[] {
  return items.slice();
}

function detailTable(files: readonly AcaFile[], criteria: EmployeeCriteria): Table {
  const ssn = ssnParts(criteria.includeSsn);
  const coveredSsn = ssnParts(criteria.includeSsn, 'Covered SSN');
  const personColumns = [
    column('Type', 10),
    column('Covered status', 12),
    ...coveredSsn.columns,
    column('Born', 10),
  ];
  const gap = personColumns.map(() => null);
  // People with the same twelve months share one array in the store, and so share these rows.
  const linesByYear = new Map<Employee['months'], Cell[][]>();

  function groupFor(file: AcaFile, household: Household): ReportGroup {
    const { employee, covered } = household;
    const form = formOf(file, household);
    const lines = linesByYear.get(employee.months) ?? lineRows(employee.months, gap);
    linesByYear.set(employee.months, lines);
    const people = covered
      .filter(({ status }) => status !== 'O')
      .map((person) =>
        compact([
          coveredLabel(person),
          COVERED_TYPES[person.type],
          STATUSES[person.status],
          ...coveredSsn.cells(person.ssn),
          person.birthDate && formatDate(person.birthDate),
          ...yearCells(person.months),
        ]),
      );
    const rows = file.employer.formType === 'C' ? lines.concat(people) : people;
    const planStart = form?.formType === 'C' ? form.planStartMonth : null;
    const values = [
      employeeLabel(employee),
      formatEin(file.employer.ein),
      employee.acaNumber,
      employee.employeeNumber,
      ...ssn.cells(employee.ssn),
      STATUSES[employee.status],
      formatYesNo(employee.selfInsured),
      formName(form),
      planStart === null ? null : formatPlanStartMonth(planStart),
      form?.formType === 'C' ? form.age : null,
      form?.formType === 'B' ? form.originCode : null,
      form?.formType === 'B' ? form.issuer.name : null,
      formatAddress(employee.address),
    ];
    return {
      values: compact(values),
      rows: rows.length > 0 ? rows : [['Nobody is listed', ...gap, ...Array<Cell>(13).fill(null)]],
    };
  }

  const headings = (...texts: string[]): ReportTable['groupColumns'] => texts.map((text) => column(text));
  return {
    groupColumns: [
      ...headings('Name', 'EIN', 'ACA number', 'Employee number'),
      ...ssn.columns,
      ...headings('Status', 'Self-insured', 'Form', 'Plan start', 'Age', 'Origin', 'Issuer', 'Address'),
    ],
    columns: [
      column('Line or person', 26, undefined, 'line'),
      ...personColumns,
      column('All 12', 7, 'right'),
      ...monthColumns(),
    ],
    groups: files.flatMap((file) => listed(file, criteria).map((household) => groupFor(file, household))),
  };
}

function summaryTable(files: readonly AcaFile[], criteria: EmployeeCriteria): Table {
  const ssn = ssnParts(criteria.includeSsn);
  function rowFor(file: AcaFile, household: Household): Cell[] {
    const { employee } = household;
    const form = formOf(file, household);
    return [
      employeeLabel(employee),
      employee.acaNumber,
      employee.employeeNumber,
      ...ssn.cells(employee.ssn),
      STATUSES[employee.status],
      formatYesNo(employee.selfInsured),
      formName(form),
      form?.covered.length ?? 0,
      formatAddress(employee.address),
    ];
  }
  return {
    groupColumns: EMPLOYER_COLUMNS,
    columns: [
      column('Name', 32),
      { ...column('ACA number', 11, 'right'), isIdentifier: true },
      column('Employee number', 15),
      ...ssn.columns,
      column('Status', 13),
      column('Self-insured', 11, 'center'),
      column('Form', 8),
      column('Covered', 8, 'right'),
      column('Address', 50),
    ],
    groups: files.map((file) => ({
      values: employerValues(file.employer),
      rows: listed(file, criteria).map((household) => rowFor(file, household)),
    })),
  };
}

export function describeStatuses(statuses: readonly Status[] = []): string[] {
  return statuses.length > 0 ? [`Status: ${statuses.map((status) => STATUSES[status]).join(', ')}`] : [];
}

export function employeeReport(files: readonly AcaFile[], criteria: EmployeeCriteria): Report {
  const { taxYear, type, order, statuses } = criteria;
  const table = (type === 'detail' ? detailTable : summaryTable)(files, criteria);
  return {
    name: 'employee',
    title: 'Employee report',
    taxYear,
    criteria: [REPORT_TYPES[type], `Order: ${PERSON_ORDERS[order]}`, ...describeStatuses(statuses)],
    tables: [{ key: 'employees', title: 'Employees', empty: 'No employee meets these criteria.', ...table }],
  };
}
