import { z } from 'zod';
import type { Employer } from '../../core/model/aca-file/employer.ts';
import { LEVELS, type ExceptionCriteria } from '../../core/model/exceptions.ts';
import { oneOf } from '../../core/model/values/parsed.ts';
import { PERSON_ORDERS } from '../../core/model/aca-file/person-order.ts';
import { readAcaFile } from '../../core/store/queries/aca-file.ts';
import { rememberLatest } from '../../core/store/remember.ts';
import { RULE_SUMMARIES } from '../../core/workflow/exceptions/fixes.ts';
import {
  findWorkItems,
  selectWorkItems,
  type Period,
  type WorkItem,
} from '../../core/workflow/exceptions/work-list.ts';
import type { Context } from '../operation.ts';
import * as given from './inputs.ts';

export const ruleId = z
  .string()
  .refine(
    (id) => RULE_SUMMARIES.some((rule) => rule.id === id),
    'There is no such rule. The command “exceptions rules” lists them.',
  );

export const personOrder = given.parsedBy(oneOf('an order', PERSON_ORDERS));

/** Spread into an input; parses to `ExceptionCriteria`. */
export const exceptionCriteria = {
  month: given.month.optional(),
  allMonths: z.boolean().optional(),
  statuses: z.array(given.status).optional(),
  level: given.parsedBy(oneOf('a level', LEVELS)).optional(),
  ruleId: ruleId.optional(),
  search: given.text.optional(),
  checked: z.boolean().optional(),
  order: personOrder.optional(),
};

export function checkEmployers(employers: readonly Employer[], period: Period, context: Context): WorkItem[] {
  const { store, today, progress } = context;
  return employers.flatMap((employer, at) => {
    progress('Reading the records', 2 * at, 2 * employers.length);
    const file = readAcaFile(store, employer);
    progress('Checking the records', 2 * at + 1, 2 * employers.length);
    return findWorkItems(store, file, today, period);
  });
}

const latestCheck = rememberLatest<WorkItem[]>({ isLarge: true });

/** For reads. The records are checked again only after a write, or for other employers or months. */
export function readWorkItems(
  employers: readonly Employer[],
  criteria: ExceptionCriteria,
  context: Context,
): WorkItem[] {
  const question = [
    employers.map(({ id }) => id),
    criteria.month,
    criteria.allMonths ?? false,
    context.today,
  ];
  const items = latestCheck(context.store, question, () => checkEmployers(employers, criteria, context));
  return selectWorkItems(items, criteria);
}
