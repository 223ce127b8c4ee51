import { z } from 'zod';
import type { Employer } from '../../core/model/aca-file/employer.ts';
import { maskSsn, type Ssn } from '../../core/model/values/identifiers.ts';
import { Refusal } from '../../core/model/refusal.ts';
import { employeesWithSsn, employersFor } from '../../core/store/queries/aca-file.ts';
import { change } from '../../core/store/journal/change-set.ts';
import { DERIVE_TITLE } from '../../core/store/journal/provenance.ts';
import { rememberLatest } from '../../core/store/remember.ts';
import { findWorker } from '../../core/store/queries/roster.ts';
import { employees, employers } from '../../core/store/tables/aca-file.ts';
import { workers } from '../../core/store/tables/roster.ts';
import { derive } from '../../core/workflow/derive/derive.ts';
import { explainer } from '../../core/workflow/derive/explain.ts';
import { keepsFacts } from '../../core/workflow/derive/fact-exceptions.ts';
import { lookAhead } from '../../core/workflow/derive/look-ahead.ts';
import { overviewOf, type Overview } from '../../core/workflow/derive/overview.ts';
import { job, query, write, type Context } from '../operation.ts';
import * as given from './inputs.ts';

const MOST_LISTED = 200;
const latestOverview = rememberLatest<(Overview & { name: string })[]>();

/** `null` where the employer keeps no facts, or none about this person. */
function yearByFacts({ store, today }: Context, employer: Employer, ssn: Ssn | null) {
  if (
    !ssn ||
    employer.formType !== 'C' ||
    !keepsFacts(store, employer, employeesWithSsn(store, employer.id, ssn))
  )
    return null;
  const explanation = explainer(store, employer, today)(ssn);
  return (
    explanation && {
      ...explanation,
      taxYear: employer.taxYear,
      workerId: findWorker(store, employer.ein, ssn)?.id ?? null,
    }
  );
}

function firstOf<Row>(rows: readonly Row[]): { total: number; rows: Row[] } {
  return { total: rows.length, rows: rows.slice(0, MOST_LISTED) };
}

function listAhead(context: Context, employerId: number) {
  const { trending, offersDue, turning26, ...premiums } = lookAhead(
    context,
    context.store.get(employers, employerId),
  );
  return {
    ...premiums,
    today: context.today,
    trending: firstOf(trending),
    offersDue: firstOf(offersDue),
    turning26: firstOf(turning26),
  };
}

const latestAhead = rememberLatest<ReturnType<typeof listAhead>>();

export const deriveOperations = {
  'derive.run': write(
    z.object({ ...given.yearScope, ...given.changeOptions }),
    (input, { store, today, progress }) =>
      change(store, `${DERIVE_TITLE} for ${input.taxYear}`, input, (changes) =>
        derive(changes, employersFor(store, input.taxYear, input.ein), today, progress),
      ),
  ),

  'derive.overview': job(z.object(given.yearScope), (input, context) =>
    latestOverview(context.store, [input, context.today], () =>
      employersFor(context.store, input.taxYear, input.ein).map((employer) => ({
        name: employer.name,
        ...overviewOf(context, employer),
      })),
    ),
  ),

  'derive.explain': query(
    z.object({ ...given.yearScope, ssn: given.ssn }),
    ({ taxYear, ein, ssn }, { store, today }) => {
      const found = employersFor(store, taxYear, ein).flatMap((employer) => {
        const explanation = employer.formType === 'C' ? explainer(store, employer, today)(ssn) : null;
        return explanation ? [{ ...explanation, employer: employer.name }] : [];
      });
      if (found.length > 0) return found;
      throw new Refusal(
        `No employer that files the C forms for ${taxYear} has ${maskSsn(ssn)} on its roster. Check the SSN, or import the roster.`,
      );
    },
  ),

  'derive.ofEmployee': query(z.object({ employeeId: given.id }), ({ employeeId }, context) => {
    const { employerId, ssn } = context.store.get(employees, employeeId);
    return yearByFacts(context, context.store.get(employers, employerId), ssn);
  }),

  'derive.ofWorker': query(
    z.object({ workerId: given.id, employerId: given.id }),
    ({ workerId, employerId }, context) =>
      yearByFacts(
        context,
        context.store.get(employers, employerId),
        context.store.get(workers, workerId).ssn,
      ),
  ),

  'derive.lookAhead': job(z.object({ employerId: given.id }), ({ employerId }, context) =>
    latestAhead(context.store, [employerId, context.today], () => listAhead(context, employerId)),
  ),

  'derive.auditPack': job(
    z.object({
      ...given.yearScope,
      folder: given.folder,
      ssns: z.array(given.ssn).default([]),
      fullSsn: given.flag,
    }),
    async (input, context) => {
      const { writeAuditPack } = await import('../audit-pack.ts');
      const all = employersFor(context.store, input.taxYear, input.ein).filter(
        ({ formType }) => formType === 'C',
      );
      if (all.length === 0)
        throw new Refusal('An audit pack is for an employer that files the C forms. Choose one that does.');
      if (input.ssns.length > 0 && all.length > 1)
        throw new Refusal('To name people, choose their employer with --ein.');
      const { result, files } = await context.writeFiles(input.folder, async (output) => {
        let people = 0;
        for (const employer of all) people += await writeAuditPack(context, output, employer, input);
        return people;
      });
      if (input.fullSsn) context.noteFullSsns(`Wrote the audit pack for ${input.taxYear}`);
      return { people: result, files };
    },
  ),
};
