import { mapMonths } from '../../../model/values/months.ts';
import { employeeIdentities } from '../../../store/queries/employee-lists.ts';
import { employees, providers } from '../../../store/tables/aca-file.ts';
import { tableLayout } from '../../layout.ts';
import { employersIn } from '../../export-scope.ts';
import { EXTRA_FIELDS, LINE_FIELDS, PERSON_FIELDS } from './employee-fields.ts';
import { occurrences } from './employee-index.ts';
import { EmployeeWriter } from './employee-writer.ts';

export const formsLayout = tableLayout({
  name: 'forms',
  title: 'Employees and monthly codes',
  description: 'One row for each employee, EIN and year, with the months of lines 14 to 17 across.',
  fields: { ...PERSON_FIELDS, ...LINE_FIELDS, ...EXTRA_FIELDS },
  recognizes: (has) => has('ssn') || has('employeeNumber') || (has('name') && has('offer')),
  begin(run) {
    const writer = new EmployeeWriter(run);
    return { row: (row, source) => writer.save(row, source.number).outcome };
  },
  *rows(store, scope) {
    for (const { id: employerId, taxYear, ein } of employersIn(store, scope)) {
      const all = [...employeeIdentities(store, employerId)];
      const numbered = occurrences(all);
      const codes = new Map(store.all(providers, { employerId }).map(({ id, code }) => [id, code]));
      for (const { id } of all) {
        const employee = store.get(employees, id);
        const { months } = employee;
        yield {
          ...employee,
          taxYear,
          ein,
          offer: mapMonths(months, (month) => month.offer),
          amount: mapMonths(months, (month) => month.amount),
          safeHarbor: mapMonths(months, (month) => month.safeHarbor),
          zip: mapMonths(months, (month) => month.zip),
          provider: codes.get(employee.providerId ?? 0),
          occurrence: numbered.get(employee.id),
        };
      }
    }
  },
});
