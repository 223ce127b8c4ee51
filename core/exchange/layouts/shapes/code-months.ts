import { byMonth, shortMonthName } from '../../../model/values/months.ts';
import { accept, reject } from '../../../model/values/parsed.ts';
import * as cell from '../../cells/cells.ts';
import { requiredColumn } from '../../cells/fields.ts';
import type { GivenMonths } from '../../cells/month-columns.ts';
import { RowProblem } from '../../import-run.ts';
import { tableLayout } from '../../layout.ts';
import { looseMonth, type YearMonth } from '../../reading/columns/shapes.ts';
import { EXTRA_FIELDS, PERSON_FIELDS } from '../aca-file/employee-fields.ts';
import { EmployeeWriter } from '../aca-file/employee-writer.ts';
import { linesOf, SINGLE_LINES } from './code-spans.ts';

const monthCell = cell.cellType<YearMonth>(
  (text) => {
    const found = looseMonth(cell.asWhole(text));
    return found ? accept(found) : reject('This is not a month. Write it as March 2026, or as 3.');
  },
  '1 to 12, or a month’s name, with or without the year',
  ({ month }) => shortMonthName(month),
);

export const codeMonthsLayout = tableLayout({
  name: 'code-months',
  title: 'Codes by month',
  description: 'One row for each employee and month, with lines 14 to 17.',
  fields: {
    ...PERSON_FIELDS,
    month: requiredColumn('Month', monthCell, { synonyms: ['Coverage Month', 'Reporting Month', 'Period'] }),
    ...SINGLE_LINES,
    listName: EXTRA_FIELDS.listName,
  },
  recognizes: (has) => has('ssn') || has('employeeNumber'),
  begin(run) {
    const writer = new EmployeeWriter(run, { checksCodes: false });
    const seen = new Map<string, { row: number; lines: string }>();
    return {
      row(row, source) {
        const { month: given, offer, amount, safeHarbor, zip, ...rest } = row;
        const person = { ...rest, taxYear: given.year ?? rest.taxYear };
        const earlier = seen.get(`${writer.earlierRowFor(person)?.employee.id} ${given.month}`);
        if (earlier && earlier.lines !== linesOf(row))
          throw new RowProblem(
            'Month',
            `Row ${earlier.row} gives this employee other codes for this month. Keep one of the two rows.`,
          );
        const only = <T>(value: T | null | undefined): GivenMonths<T> =>
          byMonth((month) => (month === given.month ? value : undefined));
        const lines = {
          offer: only(offer),
          amount: only(amount),
          safeHarbor: only(safeHarbor),
          zip: only(zip),
        };
        const { outcome, employee } = writer.save({ ...person, ...lines }, source.number, true);
        seen.set(`${employee.id} ${given.month}`, { row: source.number, lines: linesOf(row) });
        return outcome;
      },
    };
  },
});
