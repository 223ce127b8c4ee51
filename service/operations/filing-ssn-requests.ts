import { z } from 'zod';
import { parseRequestMethod } from '../../core/model/outputs/filing.ts';
import { Refusal } from '../../core/model/refusal.ts';
import { employersFor } from '../../core/store/queries/aca-file.ts';
import { recordEvent } from '../../core/store/journal/ledger.ts';
import { ssnRequests } from '../../core/store/tables/filings.ts';
import { logRequest, peopleToAsk, requestLog } from '../../core/workflow/filing/ssn-requests.ts';
import { job, write, type Download } from '../operation.ts';
import * as given from './inputs.ts';

/** With no ACA numbers, everyone for whom the IRS has reported a mismatch. */
const whom = z.object({ ...given.yearScope, acaNumbers: z.array(given.id).default([]) });

export const ssnRequestOperations = {
  'ssnRequest.list': job(z.object(given.yearScope), ({ taxYear, ein }, { store }) =>
    employersFor(store, taxYear, ein).flatMap((employer) => requestLog(store, employer)),
  ),

  'ssnRequest.log': write(
    whom.extend({
      on: given.date.optional(),
      method: given.parsedBy(parseRequestMethod),
      note: given.text.default(''),
    }),
    ({ taxYear, ein, acaNumbers, on, method, note }, { store, today }) =>
      recordEvent(store, 'Log a request to confirm a name and SSN', (ledger) => {
        if (on !== undefined && on > today)
          throw new Refusal('That day has not come yet. Log a request once it has been made.');
        const people = peopleToAsk(store, employersFor(store, taxYear, ein), acaNumbers);
        for (const person of people) logRequest(ledger, person, { askedOn: on ?? today, method, note });
        return { count: people.length };
      }),
  ),

  'ssnRequest.remove': write(z.object({ id: given.id }), ({ id }, { store }) =>
    recordEvent(store, 'Remove a request from the log', (ledger) =>
      ledger.remove(ssnRequests, store.get(ssnRequests, id).id),
    ),
  ),

  'ssnRequest.letters': job(
    whom,
    async ({ taxYear, ein, acaNumbers }, { store, today }): Promise<Download & { count: number }> => {
      const letters = peopleToAsk(store, employersFor(store, taxYear, ein), acaNumbers);
      const { ssnLetters } = await import('../../forms/pdf/letters/ssn-request.ts');
      return {
        name: `ssn-letters-${taxYear}.pdf`,
        bytes: await ssnLetters(letters, today),
        count: letters.length,
      };
    },
  ),
};
