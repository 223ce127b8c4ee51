import { wages } from '../../../store/tables/benefits.ts';
import { saveRecord } from '../../../workflow/save-record.ts';
import * as cell from '../../cells/cells.ts';
import { einColumn, SSN_SYNONYMS, taxYearColumn } from '../../cells/common-fields.ts';
import { column, requiredColumn } from '../../cells/fields.ts';
import { tableLayout } from '../../layout.ts';
import { onceEach } from '../../row-checks.ts';
import { numberInPlaceOfSsn, ssnFinder } from '../roster/by-number.ts';
import { nameFromRoster } from '../roster/on-roster.ts';

export const wagesLayout = tableLayout({
  name: 'wages',
  title: 'W-2 wages',
  description: 'One row for each employee and year.',
  fields: {
    taxYear: taxYearColumn,
    ein: einColumn,
    ssn: column('SSN', cell.ssnReference, { synonyms: SSN_SYNONYMS, standIns: ['Employee Number'] }),
    employeeNumber: numberInPlaceOfSsn,
    amount: requiredColumn('W-2 Box 1', cell.amount, {
      synonyms: ['Box 1', 'Box 1 Wages', 'W-2 Box 1 Wages', 'W-2 Wages', 'Wages Tips Other Compensation'],
    }),
  },
  begin(run) {
    const ssnOf = ssnFinder(run);
    const once = onceEach('person and year');
    return {
      row(row, source) {
        const ein = run.ein(row.ein);
        const key = { ein, ssn: ssnOf(ein, row.ssn, row.employeeNumber), taxYear: run.taxYear(row.taxYear) };
        nameFromRoster(run, key.ein, key.ssn);
        once(key.ein + key.ssn + key.taxYear, source);
        return saveRecord(run.changes, wages, run.store.all(wages, key)[0], { ...key, amount: row.amount })
          .outcome;
      },
    };
  },
  rows: (store, { ein, taxYear }) => store.all(wages, { ein, taxYear }),
});
