import type { Employee } from '../../../model/aca-file/employee.ts';
import { employees } from '../../../store/tables/aca-file.ts';
import * as cell from '../../cells/cells.ts';
import { nameColumns, SSN_SYNONYMS } from '../../cells/common-fields.ts';
import { column, type RowOf } from '../../cells/fields.ts';
import { strongest, RowProblem, type ImportRun, type Outcome } from '../../import-run.ts';
import { tableLayout, type RowImporter } from '../../layout.ts';
import type { SourceRow } from '../../tables/sheet.ts';
import { COVERED_FIELDS } from '../aca-file/covered-fields.ts';
import { CoveredWriter } from '../aca-file/covered-writer.ts';
import { EXTRA_FIELDS, LINE_FIELDS, PERSON_FIELDS } from '../aca-file/employee-fields.ts';
import type { Identity } from '../aca-file/employee-index.ts';
import { EmployeeWriter } from '../aca-file/employee-writer.ts';

const recordType = cell.choice(
  'a record type',
  { E: 'Employee', C: 'Covered individual' },
  { D: 'C', Dependent: 'C', Covered: 'C', S: 'C', Spouse: 'C', Child: 'C' },
);

const fields = {
  recordType: column('Record Type', recordType, { synonyms: ['Row Type'], note: 'Without it, Type decides' }),
  ...PERSON_FIELDS,
  ssn: column('SSN', cell.tin, {
    synonyms: [
      'Member SSN',
      'Dependent SSN',
      'Covered SSN',
      ...SSN_SYNONYMS.filter((name) => !name.startsWith('Emp')),
    ],
    note: 'Of the person whom the row is about',
  }),
  name: nameColumns('', ['Member']),
  employeeSsn: COVERED_FIELDS.employeeSsn,
  type: COVERED_FIELDS.type,
  ...LINE_FIELDS,
  months: COVERED_FIELDS.months,
  listName: EXTRA_FIELDS.listName,
};
type Row = RowOf<typeof fields>;

function isEmployeeRow({ recordType: given, type }: Row): boolean | undefined {
  const kind = given ?? type;
  return kind ? kind === 'E' : undefined;
}

function identityIn({ employeeSsn: ssn, employeeNumber }: Row): Identity | undefined {
  return ssn || employeeNumber
    ? { ssn: ssn ?? undefined, employeeNumber, name: undefined, occurrence: undefined }
    : undefined;
}

class HouseholdImporter implements RowImporter<Row> {
  readonly #run: ImportRun;
  readonly #employees: EmployeeWriter;
  readonly #covered: CoveredWriter;
  /** The latest employee row. `employee` is missing when that row was bad or skipped. */
  #above: { source: SourceRow; row: Row; employee?: Employee } | undefined;
  readonly #waiting: { row: Row; source: SourceRow }[] = [];

  constructor(run: ImportRun) {
    this.#run = run;
    this.#employees = new EmployeeWriter(run);
    this.#covered = new CoveredWriter(run, { marksSelfInsured: true });
  }

  row(row: Row, source: SourceRow): Outcome | 'deferred' {
    const isEmployee = isEmployeeRow(row);
    if (isEmployee !== false) this.#above = { source, row };
    if (isEmployee === undefined)
      throw new RowProblem(
        'Record Type',
        'The row does not say whether it is an employee (E) or a covered individual (C).',
      );
    if (isEmployee) return this.#saveEmployee(row, source);
    const identity = identityIn(row);
    if (!identity) return this.#saveUnderRowAbove(row, source);
    // A dependent may stand above the employee.
    if (this.#employees.indexOf(this.#run.employer(row).id).candidates(identity).length > 0)
      return this.#saveLinked(row, source, identity);
    this.#waiting.push({ row, source });
    return 'deferred';
  }

  unreadable(row: Row, source: SourceRow): void {
    if (isEmployeeRow(row) !== false) this.#above = { source, row };
    else if (!identityIn(row) && this.#above) this.#run.keepWithBadRows(this.#above.source);
  }

  end(): void {
    for (const { row, source } of this.#waiting) {
      const identity = identityIn(row);
      if (identity) this.#run.attempt(source, () => this.#saveLinked(row, source, identity));
    }
    this.#covered.end();
  }

  #saveEmployee(row: Row, source: SourceRow): Outcome {
    const own = { ...row, ssn: row.ssn ?? row.employeeSsn };
    const { outcome, employee } = this.#employees.save(own, source.number);
    this.#above = { source, row, employee };
    if (!row.months?.some(Boolean)) return outcome;
    const ownRow = { type: 'E', months: row.months } as const;
    return strongest([
      outcome,
      this.#covered.save(ownRow, source.number, employee, this.#run.employer(row), true),
    ]);
  }

  #saveLinked(row: Row, source: SourceRow, identity: Identity): Outcome {
    const { id } = this.#employees.indexOf(this.#run.employer(row).id).require(identity, 'Employee SSN');
    return this.#saveCovered(row, source, id, row);
  }

  #saveUnderRowAbove(row: Row, source: SourceRow): Outcome {
    const above = this.#above;
    if (!above)
      throw new RowProblem(
        'Employee SSN',
        'No employee row stands above this one. Give the employee’s SSN or number.',
      );
    this.#run.ein(above.row.ein);
    try {
      if (!above.employee)
        throw new RowProblem(
          '',
          `The employee’s row, ${above.source.number}, was not imported. Correct that one.`,
        );
      return this.#saveCovered(row, source, above.employee.id, above.row);
    } catch (error) {
      // Without its employee's row, this one would fall to another employee when the bad rows come back.
      this.#run.keepWithBadRows(above.source);
      throw error;
    }
  }

  #saveCovered(row: Row, source: SourceRow, employeeId: number, scope: Row): Outcome {
    const { ssn, name, listName, birthDate, status, type, months } = row;
    const person = { ssn, name, listName, birthDate, status, type, months };
    return this.#covered.save(
      person,
      source.number,
      this.#run.store.get(employees, employeeId),
      this.#run.employer(scope),
    );
  }
}

export const householdsLayout = tableLayout({
  name: 'households',
  title: 'Employees and dependents in one sheet',
  description:
    'A row for each employee and for each covered individual, who belongs to the employee that the row names, or else to the one above.',
  fields,
  recognizes: (has) =>
    (has('name') || has('listName')) && (has('recordType') || (has('type') && has('offer'))),
  begin: (run) => new HouseholdImporter(run),
});
