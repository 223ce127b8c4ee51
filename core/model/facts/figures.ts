import rows from '../../../resources/figures.json' with { type: 'json' };
import { formatAmount, formatDollars, type Cents } from '../values/money.ts';

export const FIGURES = {
  affordability: 'Affordability percentage',
  'penalty-a': '4980H(a) payment for a year',
  'penalty-b': '4980H(b) payment for a year',
  poverty: 'Poverty line, 48 states and DC',
  'poverty-ak': 'Poverty line, Alaska',
  'poverty-hi': 'Poverty line, Hawaii',
} as const;
export type FigureName = keyof typeof FIGURES;

export interface Figure {
  year: number;
  name: FigureName;
  /** Hundredths: of a dollar, or of a percentage point. */
  value: number;
  source: string;
}

/** A figure that the user has typed over, or added for a year that lacks it. It holds for every employer. */
export interface FigureOverride extends Figure {
  id: number;
}

export const BUILT_IN_FIGURES: readonly Figure[] = rows.flatMap(({ year, values, source }) =>
  Object.entries(values).map(([name, value]) => ({ year, name, value, source }) as Figure),
);

export type FigureOf = (name: FigureName, year: number) => Figure | undefined;

export function figuresWith(overrides: readonly Figure[]): FigureOf {
  const known = new Map([...BUILT_IN_FIGURES, ...overrides].map((one) => [one.name + one.year, one]));
  return (name, year) => known.get(name + year);
}

export function formatPercent(hundredths: number): string {
  return `${formatAmount(hundredths as Cents)}%`;
}

export function formatFigure({ name, value }: Pick<Figure, 'name' | 'value'>): string {
  return name === 'affordability' ? formatPercent(value) : formatDollars(value);
}
