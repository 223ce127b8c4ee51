import { MONTHS } from '../../model/values/months.ts';
import { DateHabits } from '../cells/cell-dates.ts';
import type { Column as LayoutColumn } from '../cells/fields.ts';
import { headingKeys, matchHeadings, wordsOf } from '../headings.ts';
import type { TableLayout } from '../layout.ts';
import { distinctValues, isFilled, says, shareOf, type Column } from '../reading/columns/column.ts';
import type { Understood } from '../reading/understand.ts';
import type { Binding } from '../recognize.ts';

/** The headings that the layouts have for each meaning, the likeliest first. */
const HEADINGS: Partial<Record<Column['meaning'], readonly string[]>> = {
  ssn: ['SSN', 'Subscriber SSN', 'Employee SSN'],
  employeeNumber: ['Employee Number'],
  ein: ['EIN'],
  year: ['Tax Year', 'Tax year'],
  fullName: ['Name'],
  first: ['First Name'],
  middle: ['Middle Name'],
  last: ['Last Name'],
  suffix: ['Suffix'],
  birthDate: ['Birth Date', 'Date of birth'],
  street: ['Address 1'],
  street2: ['Address 2'],
  city: ['City'],
  state: ['State'],
  zip: ['ZIP'],
  country: ['Country'],
  hire: ['Hire Date'],
  termination: ['Termination Date'],
  schedule: ['Expected Status'],
  standing: ['Status'],
  payType: ['Pay Type'],
  payUnit: ['Pay Frequency'],
  payRate: ['Pay Rate'],
  hourlyRate: ['Pay Rate'],
  plan: ['Plan'],
  relationship: ['Relationship', 'Type'],
  eligible: ['Offer Start'],
  start: ['Coverage Start'],
  coverageStart: ['Coverage Start', 'Offer Start'],
  end: ['Coverage End'],
  coverageEnd: ['Coverage End'],
  month: ['Month'],
  checkDate: ['Check Date'],
  checkNumber: ['Check Number'],
  periodStart: ['Period Start'],
  periodEnd: ['Period End'],
  hours: ['Hours'],
  grossPay: ['Gross Pay'],
  wages: ['W-2 Box 1'],
};

function headingsFor(column: Column): readonly string[] {
  if (column.when) return [];
  if (column.meaning === 'code') {
    const line =
      ['14', '15', '16', '17'].find((one) => says(column, one)) ??
      (distinctValues(column)[0]?.startsWith('2') ? '16' : '14');
    return [`Line ${line} All`, `Line ${line}`];
  }
  if (column.whose === 'subscriber')
    return column.meaning === 'ssn' ? ['Subscriber SSN', 'Employee SSN', 'SSN'] : [];
  return column.whose === '' ? (HEADINGS[column.meaning] ?? []) : [];
}

function canRead({ type }: LayoutColumn, column: Column): boolean {
  const dates = new DateHabits(undefined);
  return (shareOf(column, (text) => type.parse(text, dates).ok) ?? 1) >= 0.7;
}

/** "Jan" could be any monthly value, but "Line 14 Jan" is that one, whatever codes the employer writes in it. */
function isBelied(target: LayoutColumn, column: Column): boolean {
  if (target.heading === 'EIN') return column.meaning !== 'ein' && isFilled(column);
  const isOwnHeading = wordsOf(target.heading).join() === wordsOf(column.heading).join();
  return (
    !isOwnHeading &&
    !canRead(target, column) &&
    (target.group !== undefined || target.type.choices === undefined)
  );
}

/** Twelve columns side by side go to the first monthly value that can read them. */
function bindMonthRuns(
  targets: readonly LayoutColumn[],
  { columns, table }: Understood,
  sources: (number | undefined)[],
): void {
  const hasHeadings = table.headings.row.number > 0;
  const starts = [...targets.keys()].filter(
    (at) => targets[at]?.group && targets[at].group !== targets[at - 1]?.group,
  );
  const accepts = (at: number, column: Column): boolean =>
    targets[at] !== undefined &&
    sources[at] === undefined &&
    !sources.includes(column.at) &&
    canRead(targets[at], column);
  // From the right, because an All column stands before its months and looks just like them.
  for (let first = columns.length - 12; first >= 0; first--) {
    const run = columns.slice(first, first + 12);
    const isRun = hasHeadings
      ? run.every(({ when }, at) => when?.month === at + 1) && run.some(isFilled)
      : run.every(isFilled);
    const start = isRun
      ? starts.find((at) => run.every((column, month) => accepts(at + 1 + month, column)))
      : undefined;
    if (start === undefined) continue;
    for (const month of MONTHS) sources[start + month] = first + month - 1;
    const before = columns[first - 1];
    if (before && (hasHeadings ? says(before, 'all|year') : isFilled(before)) && accepts(start, before))
      sources[start] = before.at;
  }
}

/** Ties a layout's columns to a table's: by the layout's own headings, and by what the table's columns were found to be. */
export function bindByMeaning(layout: TableLayout, understood: Understood): Binding {
  const { columns, table } = understood;
  const headingRow = table.headings.row;
  const targets = layout.columns;
  const sources = matchHeadings(targets, headingKeys(headingRow.cells)).positions.map((position, at) => {
    const [target, column] = [targets[at], columns[position]];
    return target && column && !isBelied(target, column) ? position : undefined;
  });
  bindMonthRuns(targets, understood, sources);
  // One row holds one hire date, so a column that gives the latest for everyone is the one to read.
  const isLatestHire = (column: Column): boolean =>
    column.meaning === 'hire' &&
    column.values.filled === table.recordCount &&
    /recent|last|rehire/i.test(column.heading);
  for (const column of columns.toSorted((a, b) => Number(b.whose !== '') - Number(a.whose !== ''))) {
    if (sources.includes(column.at)) continue;
    const at = headingsFor(column)
      .map((heading) => targets.findIndex((target) => target.heading === heading))
      .find((place) => place >= 0 && (sources[place] === undefined || isLatestHire(column)));
    if (at !== undefined) sources[at] = column.at;
  }
  return { layout, headingRow, sources };
}
