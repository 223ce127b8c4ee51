import { SSF, type CellObject } from '@e965/xlsx';
import { serialToIso } from '../read-workbook.ts';

export type Cell = Pick<CellObject, 't' | 'v' | 'z' | 'f'>;

const DAYS_BEFORE_1904 = 1462;

const formats = SSF as { is_date(format: string): boolean; format(format: string, value: number): string };

function numberText(value: number, format: string, is1904: boolean): string {
  if (format !== 'General' && value >= 1 && value < 2_900_000 && formats.is_date(format)) {
    const iso = serialToIso(value + (is1904 ? DAYS_BEFORE_1904 : 0));
    return Number.isInteger(value) ? iso.slice(0, 10) : `${iso.slice(0, 10)} ${iso.slice(11, 23)}`;
  }
  // A format such as 00000 or 000-00-0000 shows the leading zeros that the number lacks.
  if (Number.isInteger(value) && /^00[0\\-]*$/.test(format)) return formats.format(format, value);
  return String(Number(value.toPrecision(15)));
}

/** `is1904` is for a workbook that counts its days from that year. */
export function cellText(cell: Cell | undefined, is1904: boolean): string {
  if (cell?.t === 'e') return '#ERROR!';
  if (cell?.v === undefined) return cell?.f ? '#ERROR!' : '';
  if (typeof cell.v === 'number') return numberText(cell.v, String(cell.z ?? 'General'), is1904);
  if (cell.v instanceof Date) return cell.v.toISOString().slice(0, 10);
  return typeof cell.v === 'boolean' ? String(cell.v).toUpperCase() : cell.v.trim();
}
