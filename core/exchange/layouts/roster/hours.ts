import { daysBetween, firstDayOf, lastDayOf } from '../../../model/values/dates.ts';
import { formatEin } from '../../../model/values/identifiers.ts';
import type { Cents } from '../../../model/values/money.ts';
import { listName } from '../../../model/values/names.ts';
import { formatHours, HOUR, parseHours, signed, type Paycheck } from '../../../model/facts/roster.ts';
import { findWorker, paychecksBetween } from '../../../store/queries/roster.ts';
import { paychecks, workers } from '../../../store/tables/roster.ts';
import { savePaycheck } from '../../../workflow/roster.ts';
import * as cell from '../../cells/cells.ts';
import { einColumn, SSN_SYNONYMS } from '../../cells/common-fields.ts';
import { column } from '../../cells/fields.ts';
import { RowProblem } from '../../import-run.ts';
import { tableLayout } from '../../layout.ts';
import { einsIn } from '../../export-scope.ts';
import { forOneRow } from '../../row-checks.ts';
import { numberInPlaceOfSsn, ssnFinder } from './by-number.ts';

const hours = {
  ...cell.cellType(parseHours, 'Such as 37.5 or 37:30. Negative on a reversal', formatHours),
  numeric: true,
};

const grossPay: cell.CellType<Cents | null> = {
  ...cell.amount,
  hint: 'Dollars and cents. Negative on a reversal',
  parse: (text, dates) => signed((size) => cell.amount.parse(size, dates))(text),
};

function hasTooManyHours({ periodStart, periodEnd, hours: worked }: Paycheck): boolean {
  if (periodStart === null || periodEnd === null || worked === null) return false;
  return worked > (daysBetween(periodStart, periodEnd) + 1) * 24 * HOUR;
}

export const hoursLayout = tableLayout({
  name: 'hours',
  title: 'Paychecks and hours',
  description: 'One row for each paycheck of someone on the payroll roster.',
  fields: {
    ein: einColumn,
    ssn: column('SSN', cell.ssnReference, { synonyms: SSN_SYNONYMS, standIns: ['Employee Number'] }),
    employeeNumber: numberInPlaceOfSsn,
    checkDate: column('Check Date', cell.date, {
      standIns: ['Period End'],
      note: 'If there is none, the last day of the period',
      synonyms: ['Pay Date', 'Date Paid', 'Payment Date', 'Paycheck Date'],
    }),
    periodStart: column('Period Start', cell.date, {
      synonyms: [
        'Pay Period Start',
        'Period Start Date',
        'Pay Period Start Date',
        'Period Begin',
        'Start Date',
      ],
    }),
    periodEnd: column('Period End', cell.date, {
      synonyms: [
        'Pay Period End',
        'Period End Date',
        'Pay Period End Date',
        'Period Ending',
        'End Date',
        'Stop Date',
      ],
    }),
    hours: column('Hours', hours, {
      synonyms: ['Total Hours', 'Hours of Service', 'Hours Paid', 'Hours Worked', 'Regular Hours'],
    }),
    grossPay: column('Gross Pay', grossPay, { synonyms: ['Gross', 'Gross Wages', 'Gross Earnings'] }),
    checkNumber: column('Check Number', cell.identifier, { note: 'Tells apart two checks of one day' }),
  },
  recognizes: (has) => has('checkDate') || has('hours'),
  begin(run) {
    const ssnOf = ssnFinder(run);
    const claimed = new Set<number>();
    return {
      row({ ein: givenEin, ssn, employeeNumber, ...given }) {
        const ein = run.ein(givenEin);
        const checkDate = given.checkDate ?? given.periodEnd;
        if (!checkDate) throw new RowProblem('Check Date', 'This cannot be left empty. Fill it in.');
        const check = { ...given, checkDate };
        const worker = findWorker(run.store, ein, ssnOf(ein, ssn, employeeNumber));
        if (!worker)
          throw new RowProblem(
            'SSN',
            `Nobody on the roster of EIN ${formatEin(ein)} has this SSN. Import the roster first, or correct the number.`,
          );
        run.who = listName(worker.name);
        const saved = forOneRow(
          () => savePaycheck(run.changes, worker.id, check.checkDate, check, claimed),
          'Period End',
        );
        if (hasTooManyHours(saved.record))
          run.warn('Hours', 'This is more hours than the pay period has. Check the figure.');
        if (saved.repeats)
          run.warn('', 'An earlier row has the same check. Both are kept, so remove one if it is a copy.');
        return saved.outcome;
      },
    };
  },
  *rows(store, scope) {
    const { taxYear } = scope;
    for (const ein of einsIn(store, scope)) {
      for (const { id, ssn } of store.all(workers, { ein })) {
        const checks = taxYear
          ? paychecksBetween(store, id, firstDayOf(taxYear, 1), lastDayOf(taxYear, 12))
          : store.all(paychecks, { workerId: id });
        for (const check of checks) yield { ...check, ein, ssn };
      }
    }
  },
});
