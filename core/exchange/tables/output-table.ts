interface OutputColumn {
  heading: string;
  /** Excel gets this column's plain decimals as numbers. All other text stays text, leading zeros included. */
  numeric?: boolean | undefined;
}

export type OutputCell = string | number | null;

export interface OutputTable {
  /** The sheet's name in a workbook. */
  name: string;
  columns: readonly OutputColumn[];
  rows: Iterable<readonly OutputCell[]>;
}

export const DECIMAL = /^-?(?:0|[1-9]\d{0,12})(?:\.(\d+))?$/;
