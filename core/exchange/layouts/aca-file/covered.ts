import { listName, type PersonName } from '../../../model/names.ts';
import { readAcaFile } from '../../../store/aca-file.ts';
import { employees } from '../../../store/tables/aca-file.ts';
import { isFillerSsn } from '../../cells.ts';
import { tableLayout } from '../../layout.ts';
import { employersIn } from '../../records.ts';
import { sameName, splitListName } from '../../split-name.ts';
import { COVERED_FIELDS } from './covered-fields.ts';
import { CoveredWriter } from './covered-writer.ts';
import { employeeIndexes, occurrences } from './employee-index.ts';

/** The parts are written only when splitting the Name column would not give them back. */
function partsIfNeeded(name: PersonName): PersonName | undefined {
  const split = splitListName(listName(name));
  return split.ok && sameName(split.value, name) ? undefined : name;
}

export const coveredLayout = tableLayout({
  name: 'covered',
  title: 'Covered individuals',
  description:
    'One row for each covered individual, as in Zortec’s generic import. The employees must be on file.',
  fields: COVERED_FIELDS,
  recognises: (has) =>
    (has('employeeSsn') || has('employeeNumber')) &&
    (has('listName') || has('name') || has('ssn')) &&
    (has('months') || has('sequence') || has('type') || (has('employeeSsn') && has('ssn'))),
  begin(run) {
    const indexOf = employeeIndexes(run.store);
    const writer = new CoveredWriter(run);
    return {
      row(row, source) {
        run.who = row.listName ?? '';
        const employer = run.employer(row);
        const { employeeSsn: ssn, employeeNumber, occurrence } = row;
        const identity = { ssn, employeeNumber, name: row.employeeName || undefined, occurrence };
        const { id } = indexOf(employer.id).require(identity, 'Employee SSN');
        return writer.save(row, source.number, run.store.get(employees, id), employer);
      },
      end: () => writer.end(),
    };
  },
  *rows(store, scope) {
    for (const employer of employersIn(store, scope)) {
      const { households } = readAcaFile(store, employer);
      const all = households.map(({ employee }) => employee);
      const numbered = occurrences(all);
      const bySsn = Map.groupBy(all, ({ ssn }) => ssn);
      for (const { employee, covered } of households) {
        const isKnownBySsn =
          employee.ssn !== null && !isFillerSsn(employee.ssn) && bySsn.get(employee.ssn)?.length === 1;
        const whose = {
          taxYear: employer.taxYear,
          ein: employer.ein,
          employeeSsn: employee.ssn,
          employeeNumber: isKnownBySsn ? '' : employee.employeeNumber,
          employeeName: isKnownBySsn ? '' : listName(employee.name),
          occurrence: numbered.get(employee.id),
        };
        for (const person of covered)
          yield { ...person, ...whose, listName: listName(person.name), name: partsIfNeeded(person.name) };
      }
    }
  },
});
