import { EMPTY_NAME, listName, type PersonName } from '../../../model/values/names.ts';
import { isFiller } from '../../../model/values/identifiers.ts';
import { employeeIdentities } from '../../../store/queries/employee-lists.ts';
import { coveredIndividuals, employees } from '../../../store/tables/aca-file.ts';
import type { ImportRun, Outcome } from '../../import-run.ts';
import { tableLayout, type RowImporter } from '../../layout.ts';
import { sameName, splitListName } from '../../cells/split-name.ts';
import type { SourceRow } from '../../tables/sheet.ts';
import { employersIn } from '../../export-scope.ts';
import { COVERED_FIELDS } from './covered-fields.ts';
import { checkCoverageDates, isSpanRow, monthsOfSpans, spanKey } from './covered-spans.ts';
import { CoveredWriter, type CoveredRow } from './covered-writer.ts';
import { employeeIndexes, occurrences } from './employee-index.ts';

/** The parts are written only when splitting the Name column would not give them back. */
function partsIfNeeded(name: PersonName): PersonName | undefined {
  const split = splitListName(listName(name));
  return split.ok && sameName(split.value, name) ? undefined : name;
}

/** Columns headed with months may hold codes or amounts instead. */
function areMarks(values: readonly string[]): boolean {
  return values.filter((value) => /^\d\w|^\$|\./.test(value)).length * 2 <= values.length;
}

function coveredImporter(run: ImportRun): RowImporter<CoveredRow> {
  const indexOf = employeeIndexes(run.store);
  const writer = new CoveredWriter(run);
  // One person's spans make one set of months, so they wait for each other.
  const spans = new Map<string, { rows: CoveredRow[]; sources: SourceRow[] }>();
  const withBadSpan = new Set<string>();

  function save(rows: readonly CoveredRow[], rowNumber: number): Outcome {
    const [row = {}] = rows;
    run.who = row.listName || listName({ ...EMPTY_NAME, ...row.name });
    const employer = run.employer(row);
    const { employeeSsn: ssn, employeeNumber, occurrence } = row;
    const identity = { ssn, employeeNumber, name: row.employeeName || undefined, occurrence };
    const employee = run.store.get(employees, indexOf(employer.id).require(identity, 'Employee SSN').id);
    const months = isSpanRow(row) ? monthsOfSpans(rows, employee, employer.taxYear, run) : row.months;
    return writer.save({ ...row, months }, rowNumber, employee, employer);
  }

  function unreadable(row: CoveredRow): void {
    if (run.headings.has('Coverage Start')) withBadSpan.add(spanKey(row));
  }

  return {
    row(row, source) {
      if (!isSpanRow(row)) return save([row], source.number);
      try {
        checkCoverageDates(row.start, row.end);
      } catch (error) {
        unreadable(row);
        throw error;
      }
      const group = spans.get(spanKey(row)) ?? { rows: [], sources: [] };
      spans.set(spanKey(row), { rows: [...group.rows, row], sources: [...group.sources, source] });
      return 'deferred';
    },
    unreadable,
    end() {
      // Rows without dates take the employee's, so those come first.
      const lacksDates = ({ rows }: { rows: CoveredRow[] }): number =>
        Number(rows.some(({ start }) => !start));
      for (const [key, { rows, sources }] of [...spans].sort(
        ([, a], [, b]) => lacksDates(a) - lacksDates(b),
      )) {
        run.attempt(sources, () => save(rows, sources[0]?.number ?? 0));
        if (withBadSpan.has(key)) for (const source of sources) run.keepWithBadRows(source);
      }
      writer.end();
    },
  };
}

export const coveredLayout = tableLayout({
  name: 'covered',
  title: 'Covered individuals',
  description:
    'One row for each covered individual, as in Zortec’s generic import. The employees must be on file.',
  fields: COVERED_FIELDS,
  recognizes: (has, sample) =>
    (has('employeeSsn') || has('employeeNumber')) &&
    (has('listName') || has('name') || has('ssn')) &&
    (has('months') ||
      has('sequence') ||
      has('type') ||
      (has('employeeSsn') && has('ssn')) ||
      (has('start') && has('birthDate'))) &&
    areMarks(sample.valuesOf('months')),
  begin: coveredImporter,
  *rows(store, scope) {
    for (const employer of employersIn(store, scope)) {
      const all = [...employeeIdentities(store, employer.id)];
      const numbered = occurrences(all);
      const bySsn = Map.groupBy(all, ({ ssn }) => ssn);
      for (const employee of all) {
        const isKnownBySsn =
          employee.ssn !== null && !isFiller(employee.ssn) && bySsn.get(employee.ssn)?.length === 1;
        const whose = {
          taxYear: employer.taxYear,
          ein: employer.ein,
          employeeSsn: employee.ssn,
          employeeNumber: isKnownBySsn ? '' : employee.employeeNumber,
          employeeName: isKnownBySsn ? '' : listName(employee.name),
          occurrence: numbered.get(employee.id),
        };
        for (const person of store.all(coveredIndividuals, { employeeId: employee.id }))
          yield { ...person, ...whose, listName: listName(person.name), name: partsIfNeeded(person.name) };
      }
    }
  },
});
