import { z } from 'zod';
import type { Exception } from '../../core/model/exceptions.ts';
import { formatSsn, maskSsn } from '../../core/model/values/identifiers.ts';
import { Refusal } from '../../core/model/refusal.ts';
import { employersFor } from '../../core/store/queries/aca-file.ts';
import { change } from '../../core/store/journal/change-set.ts';
import { employers } from '../../core/store/tables/aca-file.ts';
import { chooseFix, groupByRule, RULE_SUMMARIES } from '../../core/workflow/exceptions/fixes.ts';
import { markChecked, reopen } from '../../core/workflow/exceptions/reviews.ts';
import {
  openExceptionsOfEmployee,
  openExceptionsOfEmployer,
  selectWorkItems,
} from '../../core/workflow/exceptions/work-list.ts';
import { job, query, write, type Context } from '../operation.ts';
import { checkEmployers, exceptionCriteria, readWorkItems, ruleId } from './exception-criteria.ts';
import * as given from './inputs.ts';

const listing = z.object({ ...given.yearScope, ...exceptionCriteria });
/** With `keys`, only those of the listed exceptions. */
const selection = listing.extend({ keys: z.array(z.string()).optional(), ...given.changeOptions });

/** It holds the message, so a selection made before the facts changed no longer matches. */
function keyOf({ ruleId: rule, employerId, employeeId, coveredId, message }: Exception): string {
  return [rule, employerId, employeeId, coveredId, message].join('|');
}

function selected(input: z.output<typeof selection>, context: Context): Exception[] {
  const items = checkEmployers(employersFor(context.store, input.taxYear, input.ein), input, context);
  const keys = input.keys && new Set(input.keys);
  return selectWorkItems(items, input)
    .map(({ exception }) => exception)
    .filter((exception) => keys?.has(keyOf(exception)) ?? true);
}

function titleFor(action: string, id: string | undefined): string {
  const rule = RULE_SUMMARIES.find((one) => one.id === id);
  return rule ? `${action}: ${rule.title}` : action;
}

export const exceptionOperations = {
  'exceptions.ofEmployee': query(z.object({ employeeId: given.id }), ({ employeeId }, { store, today }) =>
    openExceptionsOfEmployee(store, employeeId, today),
  ),

  'exceptions.ofEmployer': job(z.object({ employerId: given.id }), ({ employerId }, { store, today }) =>
    openExceptionsOfEmployer(store, store.get(employers, employerId), today),
  ),

  'exceptions.rules': query(z.object({}), () => RULE_SUMMARIES),

  'exceptions.groups': job(listing, (input, context) => {
    const items = readWorkItems(employersFor(context.store, input.taxYear, input.ein), input, context);
    return { groups: groupByRule(items) };
  }),

  'exceptions.list': job(
    listing.extend({
      includeSsn: given.flag,
      ...given.page,
    }),
    ({ offset, limit, includeSsn, ...input }, context) => {
      const items = readWorkItems(employersFor(context.store, input.taxYear, input.ein), input, context);
      const rows = items.slice(offset, offset + limit).map(({ exception, employee }) => ({
        ...exception,
        key: keyOf(exception),
        employeeNumber: employee?.employeeNumber ?? '',
        ssn: employee?.ssn ? (includeSsn ? formatSsn : maskSsn)(employee.ssn) : '',
      }));
      return { total: items.length, offset, rows };
    },
  ),

  'exceptions.fix': write(
    selection.extend({ ruleId, fixId: z.string().optional(), values: given.monthLines.default({}) }),
    (input, context) => {
      const fix = chooseFix(input.ruleId, input.fixId, input.values);
      return change(context.store, titleFor('Fix exceptions', input.ruleId), input, (changes) => {
        const exceptions = selected(input, context);
        for (const [at, exception] of exceptions.entries()) {
          context.progress('Fixing', at, exceptions.length);
          fix.apply({ changes, exception, values: input.values });
        }
        return { count: exceptions.length };
      });
    },
  ),

  'exceptions.check': write(selection, (input, context) => {
    const level = RULE_SUMMARIES.find(({ id }) => id === input.ruleId)?.level ?? input.level ?? 'advice';
    if (level !== 'advice')
      throw new Refusal('Only advice can be marked as checked. The others have to be fixed.');
    return change(context.store, titleFor('Mark advice as checked', input.ruleId), input, (changes) => {
      const advice = selected({ ...input, level, checked: false }, context);
      markChecked(changes, advice);
      return { count: advice.length };
    });
  }),

  'exceptions.reopen': write(selection, (input, context) =>
    change(context.store, titleFor('Reopen advice', input.ruleId), input, (changes) => {
      const advice = selected({ ...input, checked: true }, context);
      reopen(changes, advice);
      return { count: advice.length };
    }),
  ),
};
