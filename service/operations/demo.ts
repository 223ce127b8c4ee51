import { z } from 'zod';
import { yearOf } from '../../core/model/values/dates.ts';
import { nearestTaxYear } from '../../core/model/tax-years.ts';
import { countOf } from '../../core/model/values/text.ts';
import { change } from '../../core/store/journal/change-set.ts';
import { addDemoTown } from '../../core/workflow/demo/town.ts';
import { write } from '../operation.ts';
import * as given from './inputs.ts';

export const demoOperations = {
  'demo.fill': write(
    z.object({
      employees: z.int().min(1).max(1_000_000).default(120),
      taxYear: given.taxYear.optional(),
      seed: z.int().default(1),
      ein: given.ein.optional(),
      payroll: z.boolean().optional(),
      ...given.changeOptions,
    }),
    (input, { store, today, progress }) => {
      const taxYear = input.taxYear ?? nearestTaxYear(yearOf(today));
      return change(
        store,
        `Demo: ${countOf(input.employees, 'employee')} for ${taxYear}`,
        input,
        (changes) => {
          const { name, ein } = addDemoTown(changes, { ...input, taxYear }, progress);
          return { name, ein, taxYear };
        },
      );
    },
  ),
};
