import * as codes from '../../model/aca-file/codes.ts';
import { keysOf } from '../../model/keys.ts';
import { formatDate, type CalendarDate } from '../../model/values/dates.ts';
import {
  formatPlanStartMonth,
  parsePlanStartMonth,
  parseProviderCode,
} from '../../model/aca-file/employer.ts';
import {
  formatEin,
  formatSsn,
  isFiller,
  parseEin,
  parseSsn,
  type Ein,
  type Ssn,
} from '../../model/values/identifiers.ts';
import { formatAmount, parseAmount, type Cents } from '../../model/values/money.ts';
import { parseFiveDigitZip } from '../../model/values/address.ts';
import { accept, oneOf, reject, type Parsed, type Parser } from '../../model/values/parsed.ts';
import { parseTaxYear } from '../../model/tax-years.ts';
import { formatYesNo, looseKey, parseCount, parseText, parseYesNo } from '../../model/values/text.ts';
import { isNeverIssued } from '../../rules/checks/identity.ts';
import { isNoDate, parseCellDate, type DateHabits } from './cell-dates.ts';

/** How one kind of value is read from a cell and written to one. */
export interface CellType<T> {
  /** Is given trimmed text that is not empty. */
  parse(text: string, dates: DateHabits): Parsed<T>;
  format(value: NonNullable<T>): string;
  /** What an empty cell means. */
  blank: T;
  /** What to write, for templates and the manual. */
  hint: string;
  /** The codes and their meanings, when there is a fixed list. The mapping screen offers them. */
  choices?: Readonly<Record<string, string>>;
  numeric?: boolean;
  /** Why a value that can be stored deserves a warning. */
  doubt?(value: NonNullable<T>): string | undefined;
}

/** A type whose empty cell is `null`. */
export function cellType<T>(
  parse: (text: string, dates: DateHabits) => Parsed<T | null>,
  hint: string,
  format: (value: NonNullable<T>) => string = String,
): CellType<T | null> {
  return { parse, format, blank: null, hint };
}

/** One of the keys of `meanings`, in either case. Its meaning in words is read too, and so are `aliases`. */
export function choice<Code extends string>(
  what: string,
  meanings: Readonly<Record<Code, string>>,
  aliases: Readonly<Record<string, NoInfer<Code>>> = {},
  parseCode: Parser<Code> = oneOf(what, meanings),
): CellType<Code | null> {
  const byWord = new Map([
    ...keysOf(meanings).map((code) => [looseKey(meanings[code]), code] as const),
    ...Object.entries(aliases).map(([word, code]) => [looseKey(word), code] as const),
  ]);
  function parse(cell: string): Parsed<Code> {
    const parsed = parseCode(cell);
    const code = parsed.ok ? undefined : byWord.get(looseKey(cell));
    return code === undefined ? parsed : accept(code);
  }
  return { ...cellType(parse, Object.keys(meanings).join(', ')), choices: meanings };
}

/** A program that keeps a whole number as a decimal writes 2025.0. */
export function asWhole(cell: string): string {
  return cell.includes('.') ? cell.replace(/^(\d+)\.0+$/, '$1') : cell;
}

function whole<T>(parse: Parser<T>): Parser<T> {
  return (cell) => parse(asWhole(cell));
}

export const ZEROS_RESTORED = 'Leading zeros that a spreadsheet had dropped were restored.';

/** No SSN, EIN or ZIP code starts with more than two zeros, so a shorter number is not padded. */
function withZeros<T>(digits: number, parse: Parser<T>): Parser<T> {
  return whole((cell) => {
    const bare = cell.startsWith("'") ? cell.slice(1) : cell;
    if (bare.length >= digits || bare.length < digits - 2 || !/^[1-9]\d*$/.test(bare)) return parse(bare);
    const parsed = parse(bare.padStart(digits, '0'));
    return parsed.ok ? accept(parsed.value, ZEROS_RESTORED) : parsed;
  });
}

const SPREADSHEET_ERROR = /^#(?:N\/A|REF!|VALUE!|NAME\?|DIV\/0!|NUM!|NULL!|ERROR!|#+)$/;

export const text: CellType<string> = {
  parse: (cell) =>
    cell.startsWith('#') && SPREADSHEET_ERROR.test(cell)
      ? reject(
          'This is a spreadsheet’s error mark, not a value. Correct the formula, and save the file again.',
        )
      : parseText(cell),
  format: String,
  blank: '',
  hint: 'Text',
};

/** Text that is often all digits, such as a ZIP code or a phone number, to which ".0" would add one. */
export const digitText: CellType<string> = {
  ...text,
  parse: (cell, dates) => text.parse(asWhole(cell), dates),
};

/** Text such as an employee number, which a spreadsheet may have rounded. */
export const identifier: CellType<string> = {
  ...text,
  parse: (cell, dates) =>
    /^\d[.,]\d+E\+\d+$/i.test(cell)
      ? reject(
          'A spreadsheet has rounded this number, and its last digits are lost. Format the column as text and enter it again.',
        )
      : text.parse(cell, dates),
};

/** A program that keeps numbers as decimals writes 41.0. It would have dropped the zeros of 0041.0, so that is text. */
export const employeeNumber: CellType<string> = {
  ...identifier,
  parse: (cell, dates) =>
    /^[1-9]\d*\.0+$/.test(cell)
      ? accept(asWhole(cell), 'A “.0” that a spreadsheet had added was dropped.')
      : identifier.parse(cell, dates),
};

function ssnType(allowsOtherTin: boolean): CellType<Ssn | null> {
  return {
    ...cellType(withZeros(9, parseSsn), 'Nine digits, with or without dashes', formatSsn),
    doubt(value) {
      if (isFiller(value)) return 'This is a filler, not a real SSN. Ask for the real one.';
      return isNeverIssued(value, allowsOtherTin)
        ? 'No such SSN is ever issued. Check it against the person’s card.'
        : undefined;
    },
  };
}

export const ssn = ssnType(false);
/** A dependent may have an ITIN or an adoption TIN. */
export const tin = ssnType(true);

/** An SSN that only points at a person who is already on file. */
export const ssnReference: CellType<Ssn | null> = { ...ssn, doubt: undefined };

export const ein: CellType<Ein | null> = cellType(
  withZeros(9, parseEin),
  'Nine digits, with or without the dash',
  formatEin,
);
export const taxYear = {
  ...cellType(
    whole((cell) => parseTaxYear(cell.replace(',', ''))),
    'Four digits',
  ),
  numeric: true,
};
export const count = { ...cellType(parseCount, 'A whole number'), numeric: true };
export const providerCode = { ...cellType(whole(parseProviderCode), '1 to 99'), numeric: true };
export const planStartMonth = cellType(
  whole(parsePlanStartMonth),
  '01 to 12, or 00 for no plan',
  formatPlanStartMonth,
);
export const fiveDigitZip = cellType(withZeros(5, parseFiveDigitZip), 'Five digits');

export const date: CellType<CalendarDate | null> = cellType(
  (cell, dates) => parseCellDate(cell, dates, false),
  'MM/DD/YYYY',
  formatDate,
);
/** The last day of something that may still go on. */
export const endDate: CellType<CalendarDate | null> = {
  ...date,
  parse: (cell, dates) => (isNoDate(cell) ? accept(null) : date.parse(cell, dates)),
};
export const birthDate: CellType<CalendarDate | null> = {
  ...date,
  parse: (cell, dates) => parseCellDate(cell, dates, true),
};

function parseCellAmount(cell: string): Parsed<Cents> {
  // Two digits after a comma cannot be a group of thousands.
  const decimalComma = /^(\d{1,3}(?:[. ]?\d{3})*),(\d{1,2})$/.exec(cell);
  if (decimalComma) {
    const parsed = parseAmount(`${decimalComma[1]?.replace(/[. ]/g, '')}.${decimalComma[2]}`);
    return parsed.ok ? accept(parsed.value, 'The comma was read as a decimal point.') : parsed;
  }
  if (/^\$\s*-$/.test(cell))
    return reject(
      'Excel’s accounting format shows zero as a dash. Write 0.00, or leave the cell empty for no amount.',
    );
  return parseAmount(cell.replace(/^USD\s*|\s*(?:USD|\$)$/i, ''));
}

export const amount: CellType<Cents | null> = {
  ...cellType(parseCellAmount, 'Dollars and cents. Empty is not 0.00', formatAmount),
  numeric: true,
};

export const yesNo: CellType<boolean | null> = {
  ...cellType(whole(parseYesNo), 'Y, N', formatYesNo),
  choices: { Y: 'Yes', N: 'No' },
};

const OFFER_MEANINGS = Object.fromEntries(
  Object.entries(codes.OFFER_CODES).map(([code, { meaning }]) => [code, meaning]),
) as Record<codes.OfferCode, string>;

export const offerCode = {
  ...choice('a line 14 code', OFFER_MEANINGS, {}, codes.parseOfferCode),
  hint: '1A to 1H, 1J to 1U',
};
export const safeHarborCode = { ...choice('a line 16 code', codes.SAFE_HARBOR_CODES), hint: '2A to 2H' };
export const originCode = { ...choice('an origin of coverage code', codes.ORIGIN_CODES), hint: 'A to G' };
export const status = choice('a status', codes.STATUSES, { Term: 'T', Termed: 'T', Omitted: 'O' });
export const formType = choice('a form type', codes.FORM_TYPES, {
  '1095C': 'C',
  '1094C': 'C',
  '1095B': 'B',
  '1094B': 'B',
});
export const coveredType = choice('a type of covered individual', codes.COVERED_TYPES, {
  Self: 'E',
  Subscriber: 'E',
  EE: 'E',
  Wife: 'S',
  Husband: 'S',
  SP: 'S',
  Child: 'D',
  Son: 'D',
  Daughter: 'D',
  Stepchild: 'D',
  CH: 'D',
  Dep: 'D',
});

/** No is an unticked box. Only K says that somebody checked. */
function parseMark(cell: string): Parsed<codes.CoverageMark | null> {
  if (cell.toUpperCase() === 'K') return accept('K');
  const ticked = whole(parseYesNo)(cell);
  if (ticked.ok) return accept(ticked.value ? 'X' : null);
  return reject(
    'This is not a coverage mark. Use X for covered, K for known not to be covered, or leave it empty.',
  );
}

export const coverageMark: CellType<codes.CoverageMark | null> = {
  ...cellType(parseMark, 'X covered, K known not to be covered, or empty'),
  choices: codes.COVERAGE_MARKS,
};
