import { z } from 'zod';
import { monthOf, yearOf, type CalendarDate } from '../../core/model/values/dates.ts';
import type { Month } from '../../core/model/values/months.ts';
import { describeFacts } from '../../core/model/facts/person-facts.ts';
import { Refusal } from '../../core/model/refusal.ts';
import { employersFor } from '../../core/store/queries/aca-file.ts';
import { einsWithFacts, readPersonFacts } from '../../core/store/queries/benefits.ts';
import { change } from '../../core/store/journal/change-set.ts';
import { fillCoveredMonths } from '../../core/workflow/coverage/fill.ts';
import { query, write } from '../operation.ts';
import * as given from './inputs.ts';

/** Coverage with no end says nothing yet about months that have not begun. */
function latestBegun(taxYear: number, today: CalendarDate): Month {
  if (taxYear > yearOf(today))
    throw new Refusal(
      `${taxYear} has not begun. To fill months ahead of time, choose the last month to fill.`,
    );
  return taxYear === yearOf(today) ? monthOf(today) : 12;
}

export const coverageOperations = {
  'coverage.fill': write(
    z.object({
      ...given.yearScope,
      through: given.month.optional(),
      overwrite: given.flag,
      markEnded: given.flag,
      assumeSelfInsured: given.flag,
      addUnknown: given.flag,
      ...given.changeOptions,
    }),
    (input, { store, today, progress }) =>
      change(store, `Fill covered months for ${input.taxYear}`, input, (changes) => {
        const employers = employersFor(store, input.taxYear, input.ein);
        const through = input.through ?? latestBegun(input.taxYear, today);
        return { through, ...fillCoveredMonths(changes, employers, { ...input, through }, progress) };
      }),
  ),

  'coverage.ofSsn': query(
    z.object({ ein: given.ein.optional(), ssn: given.ssn }),
    ({ ein, ssn }, { store }) =>
      (ein ? [ein] : einsWithFacts(store, ssn)).map((one) => ({
        ein: one,
        tables: describeFacts(readPersonFacts(store, one, ssn)),
      })),
  ),
};
