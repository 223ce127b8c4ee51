import { firstDayOf, lastDayOf } from '../../../model/values/dates.ts';
import type { MonthLines } from '../../../model/aca-file/employee.ts';
import { byMonth, formatMonths, MONTHS, type Month } from '../../../model/values/months.ts';
import * as cell from '../../cells/cells.ts';
import { column, requiredColumn, type RowOf } from '../../cells/fields.ts';
import type { GivenMonths } from '../../cells/month-columns.ts';
import { RowProblem } from '../../import-run.ts';
import { tableLayout } from '../../layout.ts';
import { checkCoverageDates } from '../aca-file/covered-spans.ts';
import { EXTRA_FIELDS, LINE_LABELS, PERSON_FIELDS } from '../aca-file/employee-fields.ts';
import { EmployeeWriter } from '../aca-file/employee-writer.ts';

/** Lines 14 to 17 in a row that says for which days or month they are. */
export const SINGLE_LINES = {
  offer: requiredColumn('Line 14', cell.offerCode, { synonyms: ['Coverage Offered', ...LINE_LABELS.offer] }),
  amount: column('Line 15', cell.amount, { synonyms: LINE_LABELS.amount }),
  safeHarbor: column('Line 16', cell.safeHarborCode, { synonyms: LINE_LABELS.safeHarbor }),
  zip: column('Line 17', cell.fiveDigitZip, { synonyms: LINE_LABELS.zip }),
};

const fields = {
  ...PERSON_FIELDS,
  start: requiredColumn('Coverage Start', cell.date, {
    synonyms: [
      'Coverage Start Date',
      'Coverage Begin Date',
      'Start Date',
      'Begin Date',
      'Effective Date',
      'From',
    ],
  }),
  end: column('Coverage End', cell.endDate, {
    synonyms: ['Coverage End Date', 'End Date', 'Stop Date', 'Through', 'To'],
    note: 'The last day. Empty while it continues',
  }),
  ...SINGLE_LINES,
  listName: EXTRA_FIELDS.listName,
};
type Row = RowOf<typeof fields>;

function monthsOf({ start, end }: Row, year: number): { whole: Month[]; partial: Month[] } {
  const touched = MONTHS.filter(
    (month) => start <= lastDayOf(year, month) && (!end || end >= firstDayOf(year, month)),
  );
  const whole = touched.filter(
    (month) => start <= firstDayOf(year, month) && (!end || end >= lastDayOf(year, month)),
  );
  return { whole, partial: touched.filter((month) => !whole.includes(month)) };
}

function during<T>(months: readonly Month[], value: T | null | undefined): GivenMonths<T> {
  return byMonth((month) => (months.includes(month) ? value : undefined));
}

export function linesOf({ offer, amount, safeHarbor, zip }: Partial<MonthLines>): string {
  return [offer, amount, safeHarbor, zip].join();
}

export const codeSpansLayout = tableLayout({
  name: 'code-spans',
  title: 'Codes by date span',
  description: 'One row for each span of dates over which an employee’s lines 14 to 17 stay the same.',
  fields,
  recognizes: (has) => has('ssn') || has('employeeNumber'),
  begin(run) {
    const writer = new EmployeeWriter(run);
    const spansByEmployee = new Map<number, { row: number; months: Month[]; lines: string }[]>();
    return {
      row(row, source) {
        checkCoverageDates(row.start, row.end);
        const { taxYear } = run.employer(row);
        const { whole, partial } = monthsOf(row, taxYear);
        if (whole.length + partial.length === 0) return { skipped: `The dates are outside ${taxYear}.` };
        // An offer counts only if it spans every day of the month, so one day of 1H makes the month 1H.
        const coded = row.offer === '1H' ? [...whole, ...partial] : whole;
        const { offer, amount, safeHarbor, zip, ...person } = row;
        const earlier = spansByEmployee.get(writer.earlierRowFor(person)?.employee.id ?? 0) ?? [];
        for (const span of earlier) {
          const shared = span.months.filter((month) => whole.includes(month));
          if (shared.length > 0 && span.lines !== linesOf(row))
            throw new RowProblem(
              'Coverage Start',
              `Row ${span.row} gives this employee other codes for ${formatMonths(shared)}. End one span before the other starts.`,
            );
        }
        const lines = {
          offer: during(coded, offer),
          amount: during(coded, amount),
          safeHarbor: during(whole, safeHarbor),
          zip: during(coded, zip),
        };
        const { outcome, employee } = writer.save({ ...person, ...lines }, source.number, true);
        spansByEmployee.set(employee.id, [
          ...earlier,
          { row: source.number, months: whole, lines: linesOf(row) },
        ]);
        if (partial.length > 0) {
          const left = offer === '1H' ? 'line 16 was' : 'the codes were';
          run.warn(
            'Coverage Start',
            `The span covers only part of ${formatMonths(partial)}, so ${left} not entered there. Enter what is missing.`,
          );
        }
        return outcome;
      },
    };
  },
});
