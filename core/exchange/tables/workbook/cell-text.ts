import { SSF, type CellObject } from '@e965/xlsx';
import { serialToIso } from '../read-workbook.ts';

export type Cell = Pick<CellObject, 't' | 'v' | 'z' | 'f'>;

const DAYS_BEFORE_1904 = 1462;
/** The day after 12/31/9999. */
const END_OF_DAYS = 2_958_466;
/** Under a format such as h:mm, a larger number is a date with its time, and not a length of time. */
const MOST_DAYS_IN_A_TIME = 366;
const SECONDS_PER_DAY = 86_400;
/** Quoted and escaped text, padding, and brackets with a color, a condition or a locale. */
const FORMAT_LITERALS = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]/gi;

const formats = SSF as { is_date(format: string): boolean; format(format: string, value: number): string };

function decimalText(value: number): string {
  return String(Number(value.toPrecision(15)));
}

export function percentText(share: number): string {
  return `${decimalText(share * 100)}%`;
}

/** Such as 7:30, 37:30 or -1:15, with seconds only when there are some. */
export function clockText(seconds: number): string {
  const whole = Math.round(Math.abs(seconds));
  const sixtieths = (count: number): string => `:${String(Math.floor(count) % 60).padStart(2, '0')}`;
  const sign = seconds < 0 && whole > 0 ? '-' : '';
  return sign + Math.floor(whole / 3600) + sixtieths(whole / 60) + (whole % 60 > 0 ? sixtieths(whole) : '');
}

/** `undefined` for a number that is no date, such as the 0 that stands for none. */
function dateOrTimeText(value: number, codes: string, is1904: boolean): string | undefined {
  const isTime = /[hs]/i.test(codes) && !/y/i.test(codes) && Math.abs(value) <= MOST_DAYS_IN_A_TIME;
  if (isTime || codes.includes('[')) return clockText(value * SECONDS_PER_DAY);
  const serial = value + (is1904 ? DAYS_BEFORE_1904 : 0);
  if (!(value >= 1 && serial < END_OF_DAYS)) return undefined;
  const iso = serialToIso(serial);
  return Number.isInteger(value) ? iso.slice(0, 10) : `${iso.slice(0, 10)} ${iso.slice(11, 23)}`;
}

function numberText(value: number, format: string, is1904: boolean): string {
  if (format === 'General') return decimalText(value);
  const codes = format.replace(FORMAT_LITERALS, '');
  if (formats.is_date(format)) return dateOrTimeText(value, codes, is1904) ?? decimalText(value);
  if (codes.includes('%')) return percentText(value);
  // A format such as 00000 or 000-00-0000 shows the leading zeros that the number lacks.
  if (Number.isInteger(value) && /^00[0\\-]*$/.test(format)) return formats.format(format, value);
  return decimalText(value);
}

/** `is1904` is for a workbook that counts its days from that year. */
export function cellText(cell: Cell | undefined, is1904: boolean): string {
  if (cell?.t === 'e') return '#ERROR!';
  if (cell?.v === undefined) return cell?.f ? '#ERROR!' : '';
  if (typeof cell.v === 'number') return numberText(cell.v, String(cell.z ?? 'General'), is1904);
  if (cell.v instanceof Date) return cell.v.toISOString().slice(0, 10);
  return typeof cell.v === 'boolean' ? String(cell.v).toUpperCase() : cell.v.trim();
}
