import { newEmployer, type Employer } from '../../../model/aca-file/employer.ts';
import { mapMonths } from '../../../model/values/months.ts';
import { employers } from '../../../store/tables/aca-file.ts';
import { saveRecord } from '../../../workflow/save-record.ts';
import * as cell from '../../cells/cells.ts';
import {
  addressColumns,
  contactColumns,
  einColumn,
  taxYearColumn,
  withAddress,
} from '../../cells/common-fields.ts';
import { column, givenOr, type RowOf } from '../../cells/fields.ts';
import { monthColumns, withMonths } from '../../cells/month-columns.ts';
import { RowProblem } from '../../import-run.ts';
import { tableLayout } from '../../layout.ts';
import { onceEach } from '../../row-checks.ts';
import { employersIn } from '../../export-scope.ts';

const totalCounts = monthColumns('Total Employees', cell.count, {
  allHeading: 'Total Employees',
  labels: ['Total Employee Count', 'Employee Count'],
  exportsAll: true,
});

const fields = {
  taxYear: taxYearColumn,
  ein: einColumn,
  name: column('Name', cell.text, {
    synonyms: ['Employer Name', 'Employer', 'Company Name', 'Company', 'Legal Name', 'Business Name'],
  }),
  address: addressColumns('', ['Employer', 'Company']),
  contact: contactColumns(),
  formType: column('Form Type', cell.formType, {
    synonyms: ['Form'],
    note: 'A new employer without one is C',
  }),
  planStartMonth: column('Plan Start Month', cell.planStartMonth, { synonyms: ['Plan Start'] }),
  originCode: column('Origin Code', cell.originCode, {
    synonyms: ['Origin of Coverage', 'Origin'],
    note: 'B only',
  }),
  totalCounts,
  fullTimeCounts: monthColumns('Full-Time Employees', cell.count, {
    labels: ['Full-Time Count'],
    exportsAll: true,
  }),
  offerIndicators: monthColumns('Coverage Offered', cell.yesNo, { labels: ['MEC Offer'], exportsAll: true }),
  groupMonths: monthColumns('In Group', cell.yesNo, { exportsAll: true }),
  authoritative: column('Authoritative', cell.yesNo, {
    synonyms: ['Authoritative Transmittal'],
    note: 'Line 19',
  }),
  memberFormCount: column('Member Form Count', cell.count, { note: 'Line 20. Empty to have it counted' }),
  aggregatedGroup: column('Aggregated Group', cell.yesNo, { note: 'Line 21' }),
  qualifyingOfferMethod: column('Qualifying Offer Method', cell.yesNo, { note: 'Line 22, box A' }),
  ninetyEightPercentMethod: column('98% Offer Method', cell.yesNo, { note: 'Line 22, box D' }),
  governmentName: column('Government Name', cell.text, {
    note: 'Lines 9 to 16: the designated government entity',
  }),
  governmentEin: column('Government EIN', cell.ein),
  governmentAddress: addressColumns('Government', []),
  governmentContact: contactColumns('Government'),
};

function merged(before: Omit<Employer, 'id'>, row: RowOf<typeof fields>): Omit<Employer, 'id'> {
  return {
    ...before,
    name: row.name ?? before.name,
    address: withAddress(before.address, row.address),
    contact: { ...before.contact, ...row.contact },
    formType: row.formType ?? before.formType,
    planStartMonth: givenOr(row.planStartMonth, before.planStartMonth),
    originCode: givenOr(row.originCode, before.originCode),
    totalCounts: withMonths(before.totalCounts, row.totalCounts),
    fullTimeCounts: withMonths(before.fullTimeCounts, row.fullTimeCounts),
    offerIndicators: withMonths(before.offerIndicators, row.offerIndicators),
    groupMonths: mapMonths(withMonths(before.groupMonths, row.groupMonths), (isIn) => isIn === true),
    authoritative: row.authoritative ?? before.authoritative,
    memberFormCount: givenOr(row.memberFormCount, before.memberFormCount),
    aggregatedGroup: row.aggregatedGroup ?? before.aggregatedGroup,
    qualifyingOfferMethod: row.qualifyingOfferMethod ?? before.qualifyingOfferMethod,
    ninetyEightPercentMethod: row.ninetyEightPercentMethod ?? before.ninetyEightPercentMethod,
    governmentName: row.governmentName ?? before.governmentName,
    governmentEin: givenOr(row.governmentEin, before.governmentEin),
    governmentAddress: withAddress(before.governmentAddress, row.governmentAddress),
    governmentContact: { ...before.governmentContact, ...row.governmentContact },
  };
}

export const employersLayout = tableLayout({
  name: 'employers',
  title: 'Employers',
  description: 'One row for each EIN and year: Form 1094.',
  fields,
  recognizes: (has) =>
    (has('ein') &&
      (
        [
          'formType',
          'contact',
          'planStartMonth',
          'originCode',
          'totalCounts',
          'fullTimeCounts',
          'offerIndicators',
          'groupMonths',
          'authoritative',
          'memberFormCount',
          'aggregatedGroup',
          'qualifyingOfferMethod',
          'ninetyEightPercentMethod',
          'governmentName',
        ] as const
      ).some(has)) ||
    (has('ein') && has('taxYear') && has('name')),
  begin(run) {
    const once = onceEach('EIN and year');
    return {
      row(row, source) {
        const [ein, taxYear] = [run.ein(row.ein), run.taxYear(row.taxYear)];
        const [stored] = run.store.all(employers, { taxYear, ein });
        const employer = merged(stored ?? newEmployer(taxYear, ein, 'C'), row);
        run.who = employer.name;
        if (employer.name === '' && stored?.name !== '')
          throw new RowProblem('Name', 'An employer needs a name. Use the legal name that the IRS holds.');
        once(ein + taxYear, source);
        if (!stored && !row.formType)
          run.warn(
            'Form Type',
            'No form type is given, so this employer files Forms 1094-C and 1095-C. Change that if it files B forms.',
          );
        const { outcome } = saveRecord(run.changes, employers, stored, employer);
        run.employer({ taxYear, ein });
        return outcome;
      },
    };
  },
  rows: (store, scope) =>
    employersIn(store, scope).map((employer) => ({
      ...employer,
      groupMonths: mapMonths(employer.groupMonths, (isIn) => isIn || null),
    })),
});
