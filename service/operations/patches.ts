import { z } from 'zod';
import { mapMonths, type ByMonth, type Month } from '../../core/model/values/months.ts';
import * as given from './inputs.ts';

/** Lays the given parts of a name, address or contact over the stored whole. */
export function withParts<T extends object>(stored: T, parts: Partial<T> | undefined): T | undefined {
  return parts && { ...stored, ...parts };
}

interface MonthValue<T> {
  month: Month;
  value: T;
}

/** New values for some months. Sending only those keeps two quick edits from overwriting each other. */
export function someMonths<Schema extends z.ZodType>(
  value: Schema,
): z.ZodArray<z.ZodObject<{ month: typeof given.month; value: Schema }>> {
  return z.array(z.object({ month: given.month, value }));
}

export function withMonths<T>(
  stored: ByMonth<T>,
  edits: readonly MonthValue<T>[] | undefined,
): ByMonth<T> | undefined {
  return (
    edits &&
    mapMonths(stored, (value, month) => (edits.findLast((edit) => edit.month === month) ?? { value }).value)
  );
}
