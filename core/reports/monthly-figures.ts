import type { AcaFile, Household } from '../model/aca-file/aca-file.ts';
import type { FormType } from '../model/aca-file/codes.ts';
import { isOwnRow } from '../model/aca-file/employee.ts';
import { byMonth, inMonth, type ByMonth, type Month } from '../model/values/months.ts';
import { tallyMonths } from '../returns/part-three.ts';

export interface MonthFigures {
  /** Records that should have this month entered. */
  expected: number;
  entered: number;
  /** Active records that have the month before, but not this one. */
  rollable: number;
  /** As Part III column (b) counts them. */
  fullTime: number;
  /** Line 14 shows an offer. */
  offered: number;
  /** Line 16 is 2C; on Form 1095-B, the employee is covered. */
  enrolled: number;
  /** Covered individuals, employees included. */
  covered: number;
}

/** Line 14 has a code; on Form 1095-B, somebody is marked X or K. */
function isEntered({ employee, covered }: Household, formType: FormType, month: Month): boolean {
  return formType === 'C'
    ? inMonth(employee.months, month).offer !== null
    : covered.some((person) => inMonth(person.months, month) !== null);
}

function figuresFor(
  households: readonly Household[],
  formType: FormType,
  month: Month,
  fullTime: number,
): MonthFigures {
  const figures = { expected: 0, entered: 0, rollable: 0, fullTime, offered: 0, enrolled: 0, covered: 0 };
  for (const household of households) {
    const { employee, covered } = household;
    const { offer, safeHarbor } = inMonth(employee.months, month);
    const entered = isEntered(household, formType, month);
    // Every 1095-C needs all twelve months. On a 1095-B, someone who has left needs no more marks.
    if (formType === 'C' || entered || (employee.status === 'A' && covered.length > 0)) figures.expected += 1;
    if (entered) figures.entered += 1;
    else if (employee.status === 'A' && month > 1 && isEntered(household, formType, (month - 1) as Month))
      figures.rollable += 1;
    if (offer !== null && offer !== '1H' && offer !== '1G') figures.offered += 1;
    if (formType === 'C' && safeHarbor === '2C') figures.enrolled += 1;
    for (const person of covered) {
      if (inMonth(person.months, month) !== 'X') continue;
      if (formType === 'B' || employee.selfInsured) figures.covered += 1;
      if (formType === 'B' && isOwnRow(person, employee)) figures.enrolled += 1;
    }
  }
  return figures;
}

/** Omit is left out throughout. */
export function monthlyFigures({ employer, households }: AcaFile): ByMonth<MonthFigures> {
  const kept = households
    .filter(({ employee }) => employee.status !== 'O')
    .map(({ employee, covered }) => ({ employee, covered: covered.filter(({ status }) => status !== 'O') }));
  const tallies = tallyMonths(kept.map(({ employee }) => employee));
  return byMonth((month) => figuresFor(kept, employer.formType, month, inMonth(tallies, month).fullTime));
}
