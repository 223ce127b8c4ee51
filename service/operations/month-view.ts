import { z } from 'zod';
import { employeeLabel } from '../../core/model/aca-file/employee.ts';
import { countOf } from '../../core/model/values/text.ts';
import { change } from '../../core/store/journal/change-set.ts';
import { searchEmployeeIds } from '../../core/store/queries/employee-search.ts';
import { employees } from '../../core/store/tables/aca-file.ts';
import { applyMassEdits } from '../../core/workflow/mass-edit.ts';
import { query, write } from '../operation.ts';
import { employeeFilter } from './employees.ts';
import * as given from './inputs.ts';

const massEdit = z.object({
  employeeIds: z.array(given.id),
  details: z
    .object({ status: given.status, selfInsured: z.boolean(), providerId: given.id.nullable() })
    .partial()
    .optional(),
  months: z.array(given.month).optional(),
  lines: given.monthLines.optional(),
  fitToCode: z.boolean().optional(),
});

export const monthViewOperations = {
  /** Who a range of the list holds. With no `limit`, everyone who matches. */
  'employee.ids': query(
    employeeFilter.extend({ offset: given.page.offset, limit: z.int().min(0).optional() }),
    (input, { store }) => searchEmployeeIds(store, input, input.offset, input.limit),
  ),

  'employee.massEdit': write(
    z.object({ edits: z.array(massEdit), ...given.changeOptions }),
    (input, { store, progress }) => {
      const [first, ...others] = new Set(input.edits.flatMap(({ employeeIds }) => employeeIds));
      const title =
        first !== undefined && others.length === 0
          ? `Edit ${employeeLabel(store.get(employees, first))}`
          : `Mass edit of ${countOf(others.length + 1, 'employee')}`;
      return change(store, title, input, (changes) => applyMassEdits(changes, input.edits, progress));
    },
  ),
};
