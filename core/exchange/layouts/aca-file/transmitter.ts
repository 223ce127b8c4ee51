import { accept, type Parser } from '../../../model/values/parsed.ts';
import { newTransmitter, parseSoftwareId, parseTcc } from '../../../model/aca-file/transmitter.ts';
import { transmitters } from '../../../store/tables/aca-file.ts';
import { saveRecord } from '../../../workflow/save-record.ts';
import * as cell from '../../cells/cells.ts';
import { addressColumns, contactColumns, taxYearColumn, withAddress } from '../../cells/common-fields.ts';
import { column, givenOr } from '../../cells/fields.ts';
import { tableLayout } from '../../layout.ts';
import { onceEach } from '../../row-checks.ts';

/** A code that the IRS issues. One that does not look right is stored and flagged. */
function issuedCode(check: Parser<string>, hint: string): cell.CellType<string> {
  return {
    ...cell.identifier,
    hint,
    parse(text, dates) {
      const parsed = cell.identifier.parse(text, dates);
      return parsed.ok ? accept(parsed.value.toUpperCase()) : parsed;
    },
    doubt(code) {
      const checked = code === '' ? accept(code) : check(code);
      return checked.ok ? undefined : checked.problem;
    },
  };
}

export const transmitterLayout = tableLayout({
  name: 'transmitter',
  title: 'Transmitter',
  description: 'One row for each tax year: who uploads to the IRS.',
  fields: {
    taxYear: taxYearColumn,
    tcc: column('TCC', issuedCode(parseTcc, 'Five characters'), { synonyms: ['Transmitter Control Code'] }),
    softwareId: column('Software ID', issuedCode(parseSoftwareId, 'Ten characters')),
    ein: column('EIN', cell.ein, { synonyms: ['Transmitter EIN', 'FEIN'] }),
    name: column('Name', cell.text, { synonyms: ['Transmitter Name', 'Company Name'] }),
    address: addressColumns('', ['Transmitter']),
    contact: contactColumns(),
    softwareIdB: column(
      'B Forms Software ID',
      issuedCode(parseSoftwareId, 'Only if it differs from the Software ID'),
    ),
  },
  recognizes: (has) => has('tcc') || has('softwareId'),
  begin(run) {
    const once = onceEach('tax year');
    return {
      row(row, source) {
        const taxYear = run.taxYear(row.taxYear);
        once(String(taxYear), source);
        const [stored] = run.store.all(transmitters, { taxYear });
        const before = stored ?? newTransmitter(taxYear);
        return saveRecord(run.changes, transmitters, stored, {
          taxYear,
          tcc: row.tcc ?? before.tcc,
          softwareId: row.softwareId ?? before.softwareId,
          softwareIdB: row.softwareIdB ?? before.softwareIdB,
          ein: givenOr(row.ein, before.ein),
          name: row.name ?? before.name,
          address: withAddress(before.address, row.address),
          contact: { ...before.contact, ...row.contact },
        }).outcome;
      },
    };
  },
  rows: (store, { taxYear }) => store.all(transmitters, { taxYear }),
});
