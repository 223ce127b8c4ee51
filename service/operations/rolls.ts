import { z } from 'zod';
import { parseDriftKind } from '../../core/model/facts/drift.ts';
import { parseProviderCode } from '../../core/model/aca-file/employer.ts';
import { formatEin } from '../../core/model/values/identifiers.ts';
import { monthName, MONTHS } from '../../core/model/values/months.ts';
import { Refusal } from '../../core/model/refusal.ts';
import { RunNotes, type RunNote } from '../../core/model/run-notes.ts';
import { annualRollTitle } from '../../core/store/journal/provenance.ts';
import { employersFor } from '../../core/store/queries/aca-file.ts';
import { change, type Changed, type ChangeOptions } from '../../core/store/journal/change-set.ts';
import { rosterEins } from '../../core/store/queries/roster.ts';
import { employers } from '../../core/store/tables/aca-file.ts';
import type { Run } from '../../core/workflow/rolls/carry.ts';
import { writeCounts } from '../../core/workflow/rolls/counts.ts';
import { acceptDrift, findDrift, isChosen } from '../../core/workflow/rolls/drift.ts';
import { carryEmployer } from '../../core/workflow/rolls/employer.ts';
import { loadEmployees } from '../../core/workflow/rolls/load.ts';
import { monthsOfRoll, rollMonths } from '../../core/workflow/rolls/month.ts';
import { rollProgress } from '../../core/workflow/rolls/progress.ts';
import { rollYear } from '../../core/workflow/rolls/year.ts';
import { job, write, type Context } from '../operation.ts';
import * as given from './inputs.ts';
import { rosterFilter } from './roster-filter.ts';

const newLines = {
  offer: given.offerCode.optional(),
  amount: given.cents.optional(),
  safeHarbor: given.safeHarborCode.optional(),
};
const rollOptions = {
  covered: given.flag,
  nonEmployees: given.flag,
  overwrite: given.flag,
  ...given.changeOptions,
};
const driftChoice = {
  ...given.yearScope,
  kinds: z.array(given.parsedBy(parseDriftKind)).optional(),
  acaNumbers: z.array(given.count).optional(),
};

/** One change set, with what it has to say about the people that it passed over. */
function changeWithNotes<Result extends object>(
  { store, progress }: Context,
  title: string,
  options: ChangeOptions,
  work: (run: Run) => Result,
): Promise<Changed<Result & { notes: RunNote[] }>> {
  return change(store, title, options, (changes) => {
    const notes = new RunNotes();
    return { ...store.withWideCache(() => work({ changes, notes, progress })), notes: notes.list() };
  });
}

export const rollOperations = {
  'employer.loadFromLastYear': write(
    z.object({ ...given.yearScope, overwrite: given.flag, ...given.changeOptions }),
    (input, context) =>
      changeWithNotes(
        context,
        `Copy the employer from ${input.taxYear - 1} into ${input.taxYear}`,
        input,
        (run) => ({
          employerIds: employersFor(context.store, input.taxYear - 1, input.ein).map((old) => {
            if (
              !input.overwrite &&
              context.store.count(employers, { taxYear: input.taxYear, ein: old.ein }) > 0
            )
              run.notes.skip(
                `${old.name} is already set up for ${input.taxYear}. Overwrite to take last year’s details`,
              );
            return carryEmployer(run, old, input.overwrite).employer.id;
          }),
        }),
      ),
  ),

  'rolls.load': write(
    z.object({
      ...given.yearScope,
      ...newLines,
      month: given.month.optional(),
      hiredFrom: given.date.optional(),
      hiredThru: given.date.optional(),
      filter: rosterFilter,
      overwrite: given.flag,
      selfInsured: given.flag,
      providerCode: given.parsedBy(parseProviderCode).optional(),
      codeNotEmployed: given.flag,
      ...given.changeOptions,
    }),
    (input, context) => {
      const when = input.month ? `${monthName(input.month)} ${input.taxYear}` : input.taxYear;
      return changeWithNotes(context, `Load employees for ${when}`, input, (run) => {
        const chosen = employersFor(context.store, input.taxYear, input.ein);
        for (const employer of chosen) loadEmployees(run, employer, input);
        for (const ein of input.ein ? [] : rosterEins(context.store)) {
          if (!chosen.some((employer) => employer.ein === ein))
            run.notes.skip(
              `The roster of EIN ${formatEin(ein)} has no employer in ${input.taxYear} to load into`,
            );
        }
        return {};
      });
    },
  ),

  'rolls.month': write(
    z.object({
      ...given.yearScope,
      from: given.month,
      to: given.month,
      amount: newLines.amount,
      counts: z.boolean().default(true),
      overwriteCounts: given.flag,
      ...rollOptions,
    }),
    (input, context) => {
      const months = monthsOfRoll(input);
      const title = `Roll ${monthName(input.from)} to ${monthName(input.to)} ${input.taxYear}`;
      return changeWithNotes(context, title, input, (run) => ({
        counts: employersFor(context.store, input.taxYear, input.ein).map((employer) => {
          rollMonths(run, employer, input);
          const counted = input.counts ? writeCounts(run, employer, months, input.overwriteCounts) : [];
          return { ein: employer.ein, months: counted };
        }),
      }));
    },
  ),

  'rolls.year': write(
    z.object({
      from: given.taxYear,
      to: given.taxYear,
      ein: given.ein.optional(),
      ...newLines,
      ...rollOptions,
    }),
    (input, context) => {
      if (input.to !== input.from + 1)
        throw new Refusal(
          `The annual roll goes from December into the next January. Roll ${input.from} to ${input.from + 1}.`,
        );
      const ended = employersFor(context.store, input.from, input.ein);
      if (!input.dryRun) context.backUp('annual-roll');
      return changeWithNotes(context, annualRollTitle(input.from, input.to), input, (run) => ({
        employerIds: ended.map(({ id }) => rollYear(run, context.store.get(employers, id), input).id),
      }));
    },
  ),

  'rolls.writeCounts': write(
    z.object({
      ...given.yearScope,
      month: given.month.optional(),
      overwrite: given.flag,
      ...given.changeOptions,
    }),
    (input, context) =>
      changeWithNotes(context, `Count employees from the paychecks of ${input.taxYear}`, input, (run) => ({
        counts: employersFor(context.store, input.taxYear, input.ein).map((employer) => ({
          ein: employer.ein,
          months: writeCounts(run, employer, input.month ? [input.month] : MONTHS, input.overwrite),
        })),
      })),
  ),

  /** How far the year has been rolled, beside what the paychecks and Part III say of each month. */
  'rolls.progress': job(z.object({ employerId: given.id }), ({ employerId }, { store }) =>
    rollProgress(store, store.get(employers, employerId)),
  ),

  'drift.list': job(
    z.object({ ...driftChoice, offset: given.page.offset, limit: z.int().positive().optional() }),
    ({ offset, limit = Infinity, ...input }, { store, today }) => {
      const all = employersFor(store, input.taxYear, input.ein)
        .flatMap((employer) => findDrift(store, employer, today).map(({ drift }) => drift))
        .filter((drift) => isChosen(drift, input));
      return { total: all.length, offset, rows: all.slice(offset, offset + limit) };
    },
  ),

  'drift.accept': write(
    z.object({ ...driftChoice, codeNotEmployed: given.flag, ...given.changeOptions }),
    (input, context) =>
      changeWithNotes(context, 'Accept changes from the payroll roster', input, (run) => {
        for (const employer of employersFor(context.store, input.taxYear, input.ein)) {
          const chosen = findDrift(context.store, employer, context.today).filter(({ drift }) =>
            isChosen(drift, input),
          );
          acceptDrift(run, employer, chosen, input.codeNotEmployed);
        }
        return {};
      }),
  ),
};
