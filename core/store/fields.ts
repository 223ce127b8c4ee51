import { formatAddress, type Address } from '../model/values/address.ts';
import type { FieldChange } from '../model/changes.ts';
import { contactName, type Contact } from '../model/values/contact.ts';
import { formatDate, type CalendarDate } from '../model/values/dates.ts';
import { formatEin, maskSsn, type Ein, type Ssn } from '../model/values/identifiers.ts';
import { formatAmount, type Cents } from '../model/values/money.ts';
import { listName, nameKey, type PersonName } from '../model/values/names.ts';
import { yesOrNo } from '../model/values/text.ts';
import type { Row, Table } from './table.ts';

export type SqlValue = string | number | Uint8Array | null;

export type NameRow = <T extends Row>(table: Table<T>, id: number) => string;

/** How one property of a record is kept in columns, and shown in previews and history. */
export interface Field<T> {
  columns: readonly string[];
  write(value: T): SqlValue[];
  /** Reads this field's columns, which start at `row[at]`. */
  read(row: readonly SqlValue[], at: number): T;
  /** `before` is missing for an added record, and `after` for a removed one. */
  describe(before: T | undefined, after: T | undefined, nameOf: NameRow): FieldChange[];
}

/** A field with no label stays out of previews. `show` is never given `null`. */
function describeWith<T>(
  label: string | null,
  show: (value: NonNullable<T>) => string,
): Field<T>['describe'] {
  const text = (value: T | undefined): string => (value === undefined || value === null ? '' : show(value));
  return (before, after) =>
    label === null || (text(before) === '' && text(after) === '')
      ? []
      : [{ field: label, before: text(before), after: text(after) }];
}

/** Text or a number that is stored as it is. */
export function plain<T extends SqlValue>(
  column: string,
  label: string | null = null,
  show: (value: NonNullable<T>) => string = String,
): Field<T> {
  return {
    columns: [column],
    write: (value) => [value],
    read: (row, at) => row[at] as T,
    describe: describeWith<T>(label, show),
  };
}

export function code<T extends string | null>(
  column: string,
  label: string,
  meanings: Record<NonNullable<T>, string>,
): Field<T> {
  return plain<T>(column, label, (value) => meanings[value]);
}

export function ssn<T extends Ssn | null>(column: string, label = 'SSN'): Field<T> {
  return plain<T>(column, label, maskSsn);
}

export function ein<T extends Ein | null>(column: string, label = 'EIN'): Field<T> {
  return plain<T>(column, label, formatEin);
}

export function date<T extends CalendarDate | null>(column: string, label: string): Field<T> {
  return plain<T>(column, label, formatDate);
}

export function amount<T extends Cents | null>(column: string, label: string): Field<T> {
  return plain<T>(column, label, formatAmount);
}

/** The id of a row in another table, shown by that row's name. */
export function reference<T extends number | null, Other extends Row>(
  column: string,
  label: string,
  table: Table<Other>,
): Field<T> {
  return {
    ...plain<T>(column),
    describe: (before, after, nameOf) =>
      describeWith<T>(label, (id) => nameOf(table, id))(before, after, nameOf),
  };
}

export function flag<T extends boolean | null>(column: string, label: string | null): Field<T> {
  return {
    columns: [column],
    write: (value) => [value === null ? null : Number(value)],
    read: (row, at) => (row[at] === null ? null : row[at] === 1) as T,
    describe: describeWith<T>(label, yesOrNo),
  };
}

export function json<T>(
  column: string,
  label: string | null = null,
  show: (value: NonNullable<T>) => string = JSON.stringify,
): Field<T> {
  return {
    columns: [column],
    write: (value) => [JSON.stringify(value)],
    read: (row, at) => JSON.parse(row[at] as string) as T,
    describe: describeWith<T>(label, show),
  };
}

/** Columns first_name, middle_name, last_name, suffix, and name_key for searching and sorting. */
export function personName(): Field<PersonName> {
  return {
    columns: ['first_name', 'middle_name', 'last_name', 'suffix', 'name_key'],
    write: (name) => [name.first, name.middle, name.last, name.suffix, nameKey(name)],
    read: (row, at) =>
      ({ first: row[at], middle: row[at + 1], last: row[at + 2], suffix: row[at + 3] }) as PersonName,
    describe: describeWith<PersonName>('Name', listName),
  };
}

export function address(prefix = '', label = 'Address'): Field<Address> {
  return {
    columns: ['address_1', 'address_2', 'city', 'state', 'zip', 'country'].map((column) => prefix + column),
    write: (value) => [value.line1, value.line2, value.city, value.state, value.zip, value.country],
    read: (row, at) =>
      ({
        line1: row[at],
        line2: row[at + 1],
        city: row[at + 2],
        state: row[at + 3],
        zip: row[at + 4],
        country: row[at + 5],
      }) as Address,
    describe: describeWith<Address>(label, formatAddress),
  };
}

export function contact(prefix = '', label = 'Contact'): Field<Contact> {
  return {
    columns: ['contact_first', 'contact_last', 'contact_phone'].map((column) => prefix + column),
    write: (value) => [value.first, value.last, value.phone],
    read: (row, at) => ({ first: row[at], last: row[at + 1], phone: row[at + 2] }) as Contact,
    describe: describeWith<Contact>(label, (value) => `${contactName(value)} ${value.phone}`.trim()),
  };
}
