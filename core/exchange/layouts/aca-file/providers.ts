import { EMPTY_ADDRESS } from '../../../model/values/address.ts';
import { providers } from '../../../store/tables/aca-file.ts';
import { saveRecord } from '../../../workflow/save-record.ts';
import * as cell from '../../cells/cells.ts';
import { addressColumns, einColumn, taxYearColumn, withAddress } from '../../cells/common-fields.ts';
import { column, givenOr, requiredColumn } from '../../cells/fields.ts';
import { tableLayout } from '../../layout.ts';
import { onceEach } from '../../row-checks.ts';
import { employersIn } from '../../export-scope.ts';

export const providersLayout = tableLayout({
  name: 'providers',
  title: 'Coverage providers',
  description: 'One row for each coverage provider of an employer and year.',
  fields: {
    taxYear: taxYearColumn,
    ein: einColumn,
    code: requiredColumn('Provider Code', cell.providerCode),
    name: column('Provider Name', cell.text, {
      synonyms: ['Name', 'Issuer Name'],
      note: 'Empty for the employer’s own plan',
    }),
    providerEin: column('Provider EIN', cell.ein, { synonyms: ['Issuer EIN'] }),
    address: addressColumns('', ['Provider']),
    phone: column('Phone', cell.digitText, { synonyms: ['Provider Phone', 'Contact Phone'] }),
    originCode: column('Origin Code', cell.originCode, { synonyms: ['Origin of Coverage'] }),
    planStartMonth: column('Plan Start Month', cell.planStartMonth),
  },
  begin(run) {
    const once = onceEach('provider code');
    return {
      row(row, source) {
        const employerId = run.employer(row).id;
        once(`${employerId} ${row.code}`, source);
        const [stored] = run.store.all(providers, { employerId, code: row.code });
        return saveRecord(run.changes, providers, stored, {
          employerId,
          code: row.code,
          name: row.name ?? stored?.name ?? '',
          ein: givenOr(row.providerEin, stored?.ein ?? null),
          address: withAddress(stored?.address ?? EMPTY_ADDRESS, row.address),
          phone: row.phone ?? stored?.phone ?? '',
          originCode: givenOr(row.originCode, stored?.originCode ?? null),
          planStartMonth: givenOr(row.planStartMonth, stored?.planStartMonth ?? null),
        }).outcome;
      },
    };
  },
  rows: (store, scope) =>
    employersIn(store, scope).flatMap(({ id, taxYear, ein }) =>
      store
        .all(providers, { employerId: id })
        .map((provider) => ({ ...provider, taxYear, ein, providerEin: provider.ein })),
    ),
});
