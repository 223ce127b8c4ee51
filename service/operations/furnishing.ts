import { z } from 'zod';
import type { CalendarDate } from '../../core/model/values/dates.ts';
import { employeeLabel } from '../../core/model/aca-file/employee.ts';
import type { Employer } from '../../core/model/aca-file/employer.ts';
import { DELIVERY_METHODS, parseEmail } from '../../core/model/outputs/furnishing.ts';
import { maskSsn } from '../../core/model/values/identifiers.ts';
import { orBlank } from '../../core/model/values/parsed.ts';
import type { PrintRun } from '../../core/model/outputs/printing.ts';
import { Refusal } from '../../core/model/refusal.ts';
import { employersFor } from '../../core/store/queries/aca-file.ts';
import { change } from '../../core/store/journal/change-set.ts';
import { countRecorded, searchLog } from '../../core/store/queries/furnishing.ts';
import { rowsOf, scopeOf } from '../../core/store/queries/furnishing-scope.ts';
import { recordEvent } from '../../core/store/journal/ledger.ts';
import type { Store } from '../../core/store/store.ts';
import {
  consents,
  copyRequests,
  furnishedCopies,
  notices,
  printRuns,
} from '../../core/store/tables/furnishing.ts';
import { giveConsent, withdrawConsent } from '../../core/workflow/furnishing/consent.ts';
import { checkNotFuture } from '../../core/workflow/furnishing/dates.ts';
import { logLinesFor, markReturned } from '../../core/workflow/furnishing/log.ts';
import { trackRequests, websiteNotice } from '../../core/workflow/furnishing/on-request.ts';
import { findPerson } from '../../core/workflow/furnishing/people.ts';
import { furnishingStatus } from '../../core/workflow/furnishing/status.ts';
import { job, query, write } from '../operation.ts';
import * as given from './inputs.ts';
import { method, person } from './print-inputs.ts';

const oneEmployer = z.object({ taxYear: given.taxYear, ein: given.ein });
/** `on` is the day on which it happened; today unless given. */
const aboutPerson = z.object({ ...given.yearScope, person, on: given.date.optional() });

function employerOf(store: Store, { taxYear, ein }: z.output<typeof oneEmployer>): Employer {
  return employersFor(store, taxYear, ein)[0] as Employer;
}

function personOf(store: Store, input: z.output<typeof aboutPerson>): ReturnType<typeof findPerson> {
  return findPerson(store, employersFor(store, input.taxYear, input.ein), input.person);
}

function pastDay(day: CalendarDate | undefined, today: CalendarDate): CalendarDate {
  checkNotFuture(day ?? today, today);
  return day ?? today;
}

function runNumbered(store: Store, runId: number): PrintRun {
  const run = store.find(printRuns, runId);
  if (!run) throw new Refusal(`There is no print run ${runId}. The number is on the run’s totals page.`);
  return run;
}

export const furnishingOperations = {
  /** The employers that a command's `--year` and `--ein` choose. */
  'furnishing.employers': query(z.object(given.yearScope), ({ taxYear, ein }, { store }) =>
    employersFor(store, taxYear, ein),
  ),

  'furnishing.status': job(oneEmployer, (input, { store, progress }) =>
    furnishingStatus(store, employerOf(store, input), progress),
  ),

  'furnishing.runs': query(oneEmployer, (input, { store }) =>
    rowsOf(store, printRuns, input).map((run) => ({ ...run, recordedCount: countRecorded(store, run.id) })),
  ),

  'furnishing.record': write(
    z.object({
      runId: given.id,
      method,
      on: given.date.optional(),
      people: z.array(person).min(1).optional(),
      dryRun: z.boolean().optional(),
    }),
    async (input, context) => {
      const { store, today } = context;
      const run = runNumbered(store, input.runId);
      const acaNumbers = input.people?.map((key) =>
        'ssn' in key ? personOf(store, { ...run, person: key }).employee.acaNumber : key.acaNumber,
      );
      const delivery = { method: input.method, furnishedOn: input.on ?? today, acaNumbers };
      if (input.dryRun) return { count: logLinesFor(store, run, delivery, context).length };
      const title = `Record run ${run.id} as furnished ${DELIVERY_METHODS[input.method].toLowerCase()}`;
      return recordEvent(store, title, (ledger) => {
        const lines = logLinesFor(store, run, delivery, context);
        for (const line of lines) ledger.insert(furnishedCopies, line);
        return { count: lines.length };
      });
    },
  ),

  /** Takes out what was recorded by mistake: one line of the log, or all those of a run. */
  'furnishing.strike': write(
    z
      .union([z.object({ copyId: given.id }), z.object({ runId: given.id })])
      .and(z.object({ dryRun: z.boolean().optional() })),
    async (input, { store }) => {
      const lines =
        'copyId' in input
          ? [store.get(furnishedCopies, input.copyId)]
          : store.all(furnishedCopies, { runId: input.runId });
      if (!lines[0]) throw new Refusal('Nothing from that run is in the log.');
      const what = 'copyId' in input ? `the copy for ACA number ${lines[0].acaNumber}` : `run ${input.runId}`;
      if (!input.dryRun) {
        await recordEvent(store, `Strike ${what} from the furnishing log`, (ledger) => {
          for (const { id } of lines) ledger.remove(furnishedCopies, id);
        });
      }
      return { count: lines.length };
    },
  ),

  'furnishing.log': query(
    oneEmployer.extend({ ...given.page, search: z.string().default('') }),
    (input, { store }) => {
      const { total, copies } = searchLog(store, scopeOf(store, input), input);
      return {
        total,
        offset: input.offset,
        rows: copies.map((copy) => ({
          ...copy,
          ssn: copy.ssn && maskSsn(copy.ssn),
          who: employeeLabel(copy),
        })),
      };
    },
  ),

  /** With `on: null`, it did not come back after all. */
  'furnishing.markReturned': write(
    z.object({ copyId: given.id, on: given.date.nullish() }),
    ({ copyId, on }, { store, today }) =>
      recordEvent(
        store,
        `Mark furnished copy ${copyId} as ${on === null ? 'delivered' : 'returned'}`,
        (ledger) => markReturned(ledger, copyId, on === undefined ? today : on, today),
      ),
  ),

  'furnishing.reprint': job(z.object({ copyId: given.id }), async ({ copyId }, context) =>
    (await import('../printing/single.ts')).reprint(context, copyId),
  ),

  'furnishing.notice': query(oneEmployer, (input, { store }) =>
    websiteNotice(store, employerOf(store, input)),
  ),

  'furnishing.saveNotice': write(
    oneEmployer.extend({
      ...given.changeOptions,
      email: given.parsedBy(orBlank(parseEmail, '')).optional(),
      postedOn: given.date.nullish(),
    }),
    (input, { store, today }) =>
      change(store, 'Edit the website notice', input, (changes) => {
        const { ein, taxYear } = employerOf(store, input);
        if (input.postedOn) checkNotFuture(input.postedOn, today);
        const notice =
          rowsOf(store, notices, input)[0] ??
          changes.insert(notices, { ein, taxYear, email: '', postedOn: null });
        changes.update(notices, notice.id, { email: input.email, postedOn: input.postedOn });
      }),
  ),

  'furnishing.requests': query(oneEmployer, (input, { store, today }) =>
    trackRequests(store, input).map((request) => ({
      ...request,
      who: employeeLabel(request),
      isLate: (request.answeredOn ?? today) > request.dueOn,
    })),
  ),

  'furnishing.addRequest': write(
    aboutPerson.extend({ note: given.text.default('') }),
    (input, { store, today }) =>
      change(store, 'Log a request for a copy', {}, (changes) => {
        const { employer, employee } = personOf(store, input);
        const [{ ein, taxYear }, { acaNumber, name }] = [employer, employee];
        return changes.insert(copyRequests, {
          ein,
          taxYear,
          acaNumber,
          name,
          receivedOn: pastDay(input.on, today),
          note: input.note,
        });
      }),
  ),

  'furnishing.removeRequest': write(z.object({ requestId: given.id }), ({ requestId }, { store }) =>
    change(store, 'Remove a request for a copy', {}, (changes) => changes.remove(copyRequests, requestId)),
  ),

  'furnishing.consents': query(oneEmployer, (input, { store }) =>
    rowsOf(store, consents, input).map((consent) => ({ ...consent, who: employeeLabel(consent) })),
  ),

  'furnishing.giveConsent': write(
    aboutPerson.extend({ email: given.parsedBy(parseEmail) }),
    (input, { store, today }) =>
      change(store, 'Record consent to electronic delivery', {}, (changes) => {
        const { employer, employee } = personOf(store, input);
        giveConsent(changes, employer, employee, input.email, pastDay(input.on, today));
      }),
  ),

  'furnishing.withdrawConsent': write(aboutPerson, (input, { store, today }) =>
    change(store, 'Withdraw consent to electronic delivery', {}, (changes) => {
      const { employer, employee } = personOf(store, input);
      withdrawConsent(changes, employer, employee, pastDay(input.on, today));
    }),
  ),
};
