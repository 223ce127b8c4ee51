/** Counts are numbers. Identifiers, dates, money and hours are text, so that no digit is lost. */
export type Cell = string | number | null;

export interface ReportColumn {
  /** The property's name in JSON. */
  key: string;
  heading: string;
  /** Its share of the page, in characters. Longer text wraps. */
  width: number;
  /** Right is for figures, which Excel then gets as numbers. */
  align?: 'right' | 'center';
  /** Its numbers name things, and so get no thousands separators. */
  isIdentifier?: boolean;
}

const LONG_DECIMAL = /^-?\d{4,}\.\d+$/;

/** A cell as a screen or a PDF shows it. Text of digits alone, such as a ZIP code among amounts, is no figure. */
export function showCell(cell: Cell | undefined, { align, isIdentifier }: ReportColumn): string {
  const text = String(cell ?? '');
  const isFigure =
    align === 'right' && !isIdentifier && (typeof cell === 'number' || LONG_DECIMAL.test(text));
  return isFigure ? text.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ',')) : text;
}

/** Figures end at the right of their column, so text that follows them needs more room on its left. */
export function followsFigures(columns: readonly ReportColumn[], at: number): boolean {
  return columns[at]?.align === undefined && columns[at - 1]?.align === 'right';
}
