import { isForeign, type Address } from '../../../model/values/address.ts';
import {
  countryOfIrsCode,
  countryOfThreeLetters,
  irsCountryCode,
  territoryOf,
  threeLettersOfIrsCode,
} from '../../../model/values/countries.ts';
import type { Cents } from '../../../model/values/money.ts';
import { accept, reject } from '../../../model/values/parsed.ts';
import * as cell from '../../cells/cells.ts';
import { addressColumns, withAddress } from '../../cells/common-fields.ts';
import { describeColumn, type Field } from '../../cells/fields.ts';

const OR_MAP = 'Or say which of them this value stands for; on the command line, add --value.';

/** The vendors want SSNs and EINs without dashes. */
export function bare<T>(type: cell.CellType<T>): cell.CellType<T> {
  return { ...type, format: String };
}

/** A lower rate never helps the employer pass a safe harbor, so fractions of a cent are dropped. */
export const payRate: cell.CellType<Cents | null> = {
  ...cell.amount,
  parse(text, dates) {
    const cut = text.replace(/(?<=\.\d\d)\d*[1-9]\d*$/, '');
    const parsed = cell.amount.parse(cut, dates);
    return parsed.ok && cut !== text ? accept(parsed.value, 'A fraction of a cent was dropped.') : parsed;
  },
};

function irsCodeOf(country: string): string {
  if (!isForeign({ country })) return 'US';
  const code = irsCountryCode(country);
  return (code.ok && code.value) || country;
}

/** ADP uses the IRS's country codes, in which GM is Germany. The name is stored, as it cannot be mistaken. */
const irsCountry: cell.CellType<string> = {
  ...cell.text,
  hint: 'US, or the IRS’s two-letter code',
  parse(text, dates) {
    if (!isForeign({ country: text })) return accept('');
    if (text.length > 2) return cell.text.parse(text, dates);
    const name = countryOfIrsCode(text) ?? (territoryOf(text) && text);
    return name
      ? accept(name)
      : reject('This is not in the IRS’s list of country codes. Use its code or the name.');
  },
};

type AddressField = Field<Partial<Address> | undefined>;
const [ZIP, COUNTRY] = [4, 5];

/** The usual six address columns under a vendor's headings. A ZIP code has no dash there, and a country three letters. */
export function vendorAddress(headings: readonly string[]): AddressField {
  const field = addressColumns();
  return {
    ...field,
    columns: field.columns.map((one, at) => ({ ...one, heading: headings[at] ?? one.heading })),
    read(values, at, remarks) {
      const address = field.read(values, at, remarks);
      const name =
        address?.country && isForeign({ country: address.country }) && countryOfThreeLetters(address.country);
      return name ? { ...address, country: name } : address;
    },
    write: (address) =>
      field.write(address).map((text, at) => {
        if (at === COUNTRY && text.length > 3) return threeLettersOfIrsCode(irsCodeOf(text)) ?? text;
        return at === ZIP ? text.replace(/^(\d{5})-/, '$1') : text;
      }),
  };
}

/** ADP has a seventh column, for the last four digits of a ZIP code. */
export function adpAddress(headings: readonly string[], extension: string): AddressField {
  const field = vendorAddress(headings);
  const columns = field.columns.map((one, at) => (at > ZIP ? { ...one, type: irsCountry } : one));
  return {
    columns: columns.toSpliced(ZIP + 1, 0, describeColumn(extension, cell.digitText)),
    read(values, start, remarks) {
      const [zip, plusFour, country] = values.slice(start + ZIP, start + ZIP + 3) as (string | undefined)[];
      const whole =
        zip && plusFour && (!country || territoryOf(country))
          ? `${cell.asWhole(zip).padStart(5, '0')}-${plusFour.padStart(4, '0')}`
          : zip;
      return field.read([...values.slice(start, start + ZIP), whole, country], 0, remarks);
    },
    write(address) {
      const cells = field.write(address);
      const country = irsCodeOf(address?.country ?? '');
      const [, zip = address?.zip ?? '', plusFour = ''] =
        (country === 'US' && /^(\d{5})(\d{4})$/.exec(cells[ZIP] ?? '')) || [];
      return [...cells.slice(0, ZIP), zip, plusFour, country];
    },
  };
}

/** The stored address with the file's parts laid over it. Another way to write the same country changes nothing. */
export function mergedAddress(stored: Address, given: Partial<Address> | undefined): Address {
  const address = withAddress(stored, given);
  return irsCodeOf(address.country) === irsCodeOf(stored.country)
    ? { ...address, country: stored.country }
    : address;
}

/** A vendor's codes for values of ours. Export writes the first code that stands for a value. */
export function coded<const Value extends string>(
  what: string,
  codes: Readonly<Record<string, Value>>,
  meanings: Readonly<Record<NoInfer<Value>, string>>,
): cell.CellType<Value | null> {
  const entries = Object.entries(codes);
  const type = cell.choice<string>(
    what,
    Object.fromEntries(entries.map(([code, value]) => [code, meanings[value]])),
  );
  return {
    ...type,
    blank: null,
    doubt: undefined,
    parse(text, dates) {
      const code = type.parse(text, dates);
      return code.ok ? accept(codes[code.value ?? ''] ?? null) : reject(`${code.problem} ${OR_MAP}`);
    },
    format: (value) => entries.find(([, meant]) => meant === value)?.[0] ?? '',
  };
}
