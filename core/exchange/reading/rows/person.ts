import type { Address } from '../../../model/values/address.ts';
import { realSsn } from '../../../model/values/identifiers.ts';
import { EMPTY_NAME, listName, type PersonName } from '../../../model/values/names.ts';
import * as cell from '../../cells/cells.ts';
import { addressColumns } from '../../cells/common-fields.ts';
import { splitAddress, splitCityLine } from '../../cells/split-address.ts';
import { splitWholeName, tidyName, type NameHabits } from '../../cells/split-name.ts';
import type { ImportRun } from '../../import-run.ts';
import { looksLike, shareOf, type Column } from '../columns/column.ts';
import type { KnownPeople } from '../columns/identities.ts';
import { MASKED_SSN, partsOfNameCell } from '../columns/shapes.ts';
import type { Mention } from './line.ts';
import { nameHabitsOf } from './name-habits.ts';
import type { RecordReader } from './record.ts';

export const NO_MENTION: Mention = {
  ssn: null,
  lastFour: '',
  employeeNumber: '',
  otherNumber: '',
  name: EMPTY_NAME,
  isNameSplit: false,
  birthDate: null,
};

export function hasName({ name }: Mention): boolean {
  return name.first !== '' || name.last !== '';
}

export function isAnyone(mention: Mention): boolean {
  return (
    hasName(mention) || !!(mention.ssn || mention.lastFour || mention.employeeNumber || mention.otherNumber)
  );
}

/** `main`, with what it lacks from `other`. */
export function together(main: Mention, other: Mention): Mention {
  const { name, isNameSplit } = hasName(main) ? main : other;
  return {
    ssn: main.ssn ?? other.ssn,
    lastFour: main.lastFour || other.lastFour,
    employeeNumber: main.employeeNumber || other.employeeNumber,
    otherNumber: main.otherNumber || other.otherNumber,
    name,
    isNameSplit,
    birthDate: main.birthDate ?? other.birthDate,
  };
}

const ADDRESS = addressColumns();

/** Restores a ZIP code's zeros and checks the state, as the layouts do. */
export function tidyAddress(
  { line1, line2, city, state, zip, country }: Partial<Address>,
  run: ImportRun,
): Partial<Address> | undefined {
  return ADDRESS.read([line1, line2, city, state, zip, country], 0, run);
}

const IDENTITY = ['ssn', 'employeeNumber', 'otherNumber', 'fullName', 'first', 'last', 'birthDate'];

/** Reads who a row is about, and where they live. */
export class PersonReader {
  readonly #record: RecordReader;
  readonly #known: KnownPeople;
  readonly #habits = new Map<Column, NameHabits>();
  readonly #lastFours: ReadonlySet<Column>;
  readonly #namesHaveNumbers: boolean;
  readonly #identity: readonly Column[];

  constructor(record: RecordReader, known: KnownPeople) {
    const { columns } = record.understood;
    this.#record = record;
    this.#known = known;
    this.#namesHaveNumbers = record
      .columns('fullName')
      .some((column) => looksLike(column, 'numberedName', 0.3));
    this.#identity = columns.filter(({ meaning }) => IDENTITY.includes(meaning));
    const isShort = (column: Column): boolean =>
      (shareOf(column, (text) => /^\d{1,4}$/.test(text)) ?? 0) > 0.5;
    this.#lastFours = new Set(columns.filter((column) => column.meaning === 'ssn' && isShort(column)));
  }

  /** The cells that say who it is, as one text; empty when they all are. */
  key(): string {
    const texts = this.#identity.map(({ at }) => this.#record.cells[at] ?? '');
    return texts.some(Boolean) ? texts.join('\n') : '';
  }

  mention(whose: string, isDependent = false): Mention {
    const record = this.#record;
    const [name, isNameSplit] = this.#name(whose);
    if (!/\d/.test(listName(name))) record.run.who ||= listName(name);
    return {
      ...NO_MENTION,
      name,
      isNameSplit,
      ...this.#ssn(whose, isDependent),
      birthDate: record.birthDate(whose),
    };
  }

  /** The numbers are the employee's, whoever the row is about. */
  numbers(): Mention {
    const read = (meaning: 'employeeNumber' | 'otherNumber'): string =>
      this.#record.parsed(this.#record.columns(meaning)[0], cell.employeeNumber);
    return {
      ...NO_MENTION,
      employeeNumber:
        read('employeeNumber') ||
        (this.#namesHaveNumbers ? partsOfNameCell(this.#record.text('fullName')).number : ''),
      otherNumber: read('otherNumber'),
    };
  }

  address(): Partial<Address> | undefined {
    const record = this.#record;
    const part = (
      meaning: 'street' | 'street2' | 'city' | 'state' | 'zip' | 'country',
    ): string | undefined => (record.columns(meaning).length > 0 ? record.text(meaning) : undefined);
    const address = {
      line1: part('street') && `${record.text('houseNumber')} ${part('street')}`.trim(),
      line2: part('street2'),
      city: part('city'),
      state: part('state'),
      zip: part('zip'),
      country: part('country'),
    };
    const cityLine = record.text('cityLine');
    if (cityLine) {
      const parts = splitCityLine(cityLine);
      if (!parts)
        record.run.warn(
          record.columns('cityLine')[0]?.heading ?? '',
          'This is not a city, state and ZIP code. Check the address.',
        );
      Object.assign(address, parts ?? { city: cityLine }, address.zip && { zip: address.zip });
    } else if (address.line1 && !address.city) {
      const whole = splitAddress(record.raw(record.columns('street')[0]));
      if (whole) Object.assign(address, whole, { line2: whole.line2 || address.line2 });
    }
    return Object.values(address).some(Boolean) ? tidyAddress(address, record.run) : undefined;
  }

  #name(whose: string): [PersonName, boolean] {
    const record = this.#record;
    const part = (meaning: 'first' | 'middle' | 'last' | 'suffix'): string => {
      const text = record.text(meaning, whose);
      return /[(*[]/.test(text) ? partsOfNameCell(text).name : text;
    };
    const parts = {
      first: part('first'),
      middle: part('middle'),
      last: part('last'),
      suffix: part('suffix'),
    };
    const [column] = record.columns('fullName', whose);
    const whole = partsOfNameCell(record.text('fullName', whose)).name;
    if (!column || whole === '' || (parts.first && parts.last)) return [tidyName(parts), false];
    let habits = this.#habits.get(column);
    if (!habits)
      this.#habits.set(
        column,
        (habits = nameHabitsOf(column, record.run.source, this.#known, record.questions)),
      );
    const name = splitWholeName(whole, habits);
    return [
      { ...name, middle: name.middle || parts.middle, suffix: name.suffix || parts.suffix },
      !whole.includes(','),
    ];
  }

  #ssn(whose: string, isDependent: boolean): Pick<Mention, 'ssn' | 'lastFour'> {
    const record = this.#record;
    const [column] = record.columns('ssn', whose);
    const text = record.raw(column);
    if (!column || /^[0x*#•· -]*$|^\p{L}[\p{L} ]*$/iu.test(text)) return { ssn: null, lastFour: '' };
    const isShort = this.#lastFours.has(column) && /^\d{1,4}$/.test(text);
    const lastFour = isShort
      ? text.padStart(4, '0')
      : (MASKED_SSN.exec(text) ?? /^000-?00-?(\d{4})$/.exec(text))?.[1];
    if (lastFour) return { ssn: null, lastFour };
    // A dependent is known by name and birth date too, so a wrong SSN does not cost the row.
    const type = isDependent ? cell.tin : cell.ssn;
    const ssn = isDependent
      ? record.optional(() => record.parsed(column, type))
      : record.parsed(column, type);
    const doubt = ssn && type.doubt?.(ssn);
    if (doubt) record.run.warn(column.heading, doubt);
    return { ssn: realSsn(ssn), lastFour: '' };
  }
}

/** Who a heading over one person's lines names: "Employee: 0041 Smith, John 410-12-0001". */
export function mentionInLabel(label: string): Mention {
  const text = label.replace(/[\p{L} #]+:/gu, ' ');
  const ssn = /\d{3}-\d\d-\d{4}|\d{9}/.exec(text)?.[0] ?? '';
  const words = text
    .replace(ssn, '')
    .replace(/[()]| - /g, ' ')
    .trim()
    .split(/\s+/);
  const employeeNumber = words.find((word) => /^#?[a-z]*\d+$/i.test(word))?.replace('#', '') ?? '';
  const whole = words.filter((word) => !/\d/.test(word)).join(' ');
  if (!ssn && !employeeNumber && !whole.includes(',')) return NO_MENTION;
  const name = splitWholeName(whole, { isSurnameFirst: false, spellsMiddles: false });
  return {
    ...NO_MENTION,
    ssn: realSsn((ssn.replaceAll('-', '') || null) as Mention['ssn']),
    employeeNumber,
    name,
    isNameSplit: true,
  };
}
