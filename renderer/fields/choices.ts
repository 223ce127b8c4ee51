import { ORIGIN_CODES, type OriginCode } from '../../core/model/aca-file/codes.ts';
import {
  formatPlanStartMonth,
  providerLabel,
  type PlanStartMonth,
  type Provider,
} from '../../core/model/aca-file/employer.ts';
import { monthName, MONTHS, type Month } from '../../core/model/values/months.ts';
import { codeChoices, type Choice } from './SavedChoice.tsx';

export const MONTH_CHOICES: Choice<Month>[] = MONTHS.map((value) => ({ value, label: monthName(value) }));

export function planStartChoices(whenEmpty: string): Choice<PlanStartMonth | null>[] {
  return [
    { value: null, label: whenEmpty },
    ...MONTHS.map((month) => ({
      value: month,
      label: `${formatPlanStartMonth(month)} – ${monthName(month)}`,
    })),
    { value: 0, label: '00 – No plan is offered' },
  ];
}

export function originChoices(whenEmpty: string): Choice<OriginCode | null>[] {
  return [{ value: null, label: whenEmpty }, ...codeChoices(ORIGIN_CODES)];
}

export function providerChoices(providers: readonly Provider[]): Choice<number | null>[] {
  return [
    { value: null, label: 'None: the employer' },
    ...providers.map((provider) => ({ value: provider.id, label: providerLabel(provider) })),
  ];
}
