import type { Employee, MonthLines } from '../../../model/aca-file/employee.ts';
import * as cell from '../../cells/cells.ts';
import { nameColumns } from '../../cells/common-fields.ts';
import { column, columnGroup, type Field } from '../../cells/fields.ts';
import { monthColumns } from '../../cells/month-columns.ts';
import { RowProblem, strongest } from '../../import-run.ts';
import { tableLayout } from '../../layout.ts';
import { CoveredWriter, type CoveredRow } from '../aca-file/covered-writer.ts';
import { LINE_FIELDS, PERSON_FIELDS } from '../aca-file/employee-fields.ts';
import { EmployeeWriter, type EmployeeRow } from '../aca-file/employee-writer.ts';

/** As many as the first page of Part III holds. More go on further rows. */
const PEOPLE_ON_A_ROW = 13;
const WORDS = ['Covered', 'Dependent', 'Covered Individual'];

type Person = Pick<CoveredRow, 'name' | 'ssn' | 'birthDate' | 'type' | 'months'>;

function personColumns(place: number): Field<Partial<Person> | undefined> {
  const [own = '', ...others] = [...WORDS.map((word) => `${word} ${place}`), ...(place === 1 ? WORDS : [])];
  const synonyms = (...ends: string[]): { synonyms: string[] } => ({
    synonyms: [own, ...others].flatMap((start) => ends.map((end) => `${start} ${end}`)),
  });
  const group = columnGroup<Person>({
    name: nameColumns(own, others),
    ssn: column(`${own} SSN`, cell.tin, synonyms('SSN', 'TIN')),
    birthDate: column(`${own} Birth Date`, cell.birthDate, synonyms('Birth Date', 'DOB')),
    type: column(`${own} Type`, cell.coveredType, synonyms('Type', 'Relationship')),
    months: monthColumns(own, cell.coverageMark, {
      labels: others,
      allWords: ['All', 'All 12 Months', 'All Months'],
    }),
  });
  return { ...group, columns: group.columns.map((one) => ({ ...one, place })) };
}

function peopleColumns(): Field<Partial<Person>[] | undefined> {
  const groups = Array.from({ length: PEOPLE_ON_A_ROW }, (_, at) => personColumns(at + 1));
  return {
    columns: groups.flatMap((group) => group.columns),
    read: (values, at, remarks) =>
      groups.flatMap((group, place) => group.read(values, at + place * group.columns.length, remarks) ?? []),
    write: () => [],
  };
}

function isFilled({ name, ssn, birthDate }: Partial<Person>): boolean {
  return Boolean(name?.first || name?.last || ssn || birthDate);
}

/** A further row for one employee may repeat the codes or leave them empty, but not change them. */
function checkSameCodes(row: EmployeeRow, { months }: Employee, earlierRow: number): void {
  const differs = (line: keyof MonthLines): boolean =>
    row[line]?.some((value, at) => (value ?? null) !== null && value !== months[at]?.[line]) ?? false;
  if ((['offer', 'amount', 'safeHarbor', 'zip'] as const).some(differs))
    throw new RowProblem('', `Row ${earlierRow} gives this employee other codes. Make the two rows agree.`);
}

export const familiesAcrossLayout = tableLayout({
  name: 'families-across',
  title: 'Employees with dependents across',
  description:
    'One row for each employee, with covered individuals in further columns. The row may be repeated for each of them.',
  fields: { ...PERSON_FIELDS, ...LINE_FIELDS, people: peopleColumns() },
  isWorthTrying: (heading) => /covered|dep/i.test(heading),
  recognizes: (has) =>
    has('people') && has('name') && (has('ssn') || has('employeeNumber')) && (has('offer') || has('address')),
  begin(run) {
    const employees = new EmployeeWriter(run);
    const covered = new CoveredWriter(run, { marksSelfInsured: true });
    return {
      row(row, source) {
        const people = (row.people ?? []).filter(isFilled);
        if (people.some(({ name }) => !name?.first && !name?.last))
          throw new RowProblem('', 'A covered individual on this row has no name. Fill it in.');
        const earlier = employees.earlierRowFor(row);
        if (earlier) checkSameCodes(row, earlier.employee, earlier.row);
        const { outcome, employee } = earlier
          ? { ...earlier, outcome: 'unchanged' as const }
          : employees.save(row, source.number);
        const employer = run.employer(row);
        const ownMonths =
          people.length === 0 && row.people?.[0]?.months?.some(Boolean)
            ? [{ type: 'E' as const, months: row.people[0].months }]
            : [];
        return strongest([
          outcome,
          ...[...ownMonths, ...people].map((person) =>
            covered.save(person, source.number, employee, employer, true),
          ),
        ]);
      },
      end: () => covered.end(),
    };
  },
});
