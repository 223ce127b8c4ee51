import type { CoverageMark } from '../../model/aca-file/codes.ts';
import {
  isOwnRow,
  type CoveredDetails,
  type CoveredIndividual,
  type Employee,
  type EmployeeDetails,
} from '../../model/aca-file/employee.ts';
import { inMonth, mapMonths } from '../../model/values/months.ts';
import { lastDependentMonth } from '../../rules/checks/covered-person-rules.ts';
import { withSuffixApart } from '../../rules/checks/identity.ts';
import type { ChangeSet } from '../../store/journal/change-set.ts';
import { coveredIndividuals, employers } from '../../store/tables/aca-file.ts';
import { addOwnRow, editEmployee } from '../households.ts';
import { employeeOf, type Fix, type FixTarget } from './fix.ts';

type Applying = Pick<Fix, 'asks' | 'apply'>;

function editingEmployee(patchFor: (employee: Employee) => Partial<EmployeeDetails>): Applying {
  return {
    asks: [],
    apply(target) {
      const employee = employeeOf(target);
      editEmployee(target.changes, employee, patchFor(employee));
    },
  };
}

function editingCovered(
  patchFor: (person: CoveredIndividual, target: FixTarget) => Partial<CoveredDetails>,
): Applying {
  return {
    asks: [],
    apply(target) {
      const { changes, exception } = target;
      if (exception.coveredId === undefined)
        throw new Error(`Rule ${exception.ruleId} names no covered individual.`);
      const person = changes.store.get(coveredIndividuals, exception.coveredId);
      changes.update(coveredIndividuals, person.id, patchFor(person, target));
    },
  };
}

function marking(mark: CoverageMark): Applying {
  return editingCovered((person, { exception }) => ({
    months: mapMonths(person.months, (current, month) =>
      exception.months?.includes(month) ? mark : current,
    ),
  }));
}

/** The employee's own covered row: added if there is none, and brought back if it was set to Omit. */
function restoreOwnRow(changes: ChangeSet, employee: Employee): CoveredIndividual {
  const rows = changes.store.all(coveredIndividuals, { employeeId: employee.id });
  const own = rows.filter((person) => isOwnRow(person, employee));
  const row = own.find(({ status }) => status !== 'O') ?? own[0] ?? addOwnRow(changes, employee);
  if (row.status === 'O') changes.update(coveredIndividuals, row.id, { status: employee.status });
  return row;
}

/** Fixes to employees' details and to covered individuals. */
export const PEOPLE_FIXES: readonly Fix[] = [
  {
    id: 'self-insured',
    label: 'Check Self-insured',
    rules: ['covered-but-not-self-insured', 'hra-not-self-insured', 'code-1g-not-self-insured'],
    ...editingEmployee(() => ({ selfInsured: true })),
  },
  {
    id: 'omit-household',
    label: 'Set the covered individuals to Omit',
    rules: ['covered-but-not-self-insured'],
    asks: [],
    apply(target) {
      const { changes } = target;
      for (const { id } of changes.store.all(coveredIndividuals, { employeeId: employeeOf(target).id }))
        changes.update(coveredIndividuals, id, { status: 'O' });
    },
  },
  {
    id: 'add-own-row',
    label: 'Add the employee as a covered individual',
    rules: ['own-row-missing'],
    asks: [],
    apply: (target) => void restoreOwnRow(target.changes, employeeOf(target)),
  },
  {
    id: 'cover-enrolled-months',
    label: 'Cover the employee in the months coded 2C',
    rules: ['nobody-covered'],
    asks: [],
    apply(target) {
      const employee = employeeOf(target);
      const own = restoreOwnRow(target.changes, employee);
      const months = mapMonths(own.months, (mark, month) =>
        inMonth(employee.months, month).safeHarbor === '2C' ? 'X' : mark,
      );
      target.changes.update(coveredIndividuals, own.id, { months });
    },
  },
  {
    id: 'not-self-insured',
    label: 'Uncheck Self-insured',
    rules: ['nobody-covered', 'nobody-covered-b'],
    ...editingEmployee(() => ({ selfInsured: false })),
  },
  {
    id: 'omit-employee',
    label: 'Set the employee to Omit',
    rules: ['form-not-needed', 'line-14-empty', 'nobody-covered-b'],
    ...editingEmployee(() => ({ status: 'O' })),
  },
  {
    id: 'move-suffix',
    label: 'Move the suffix to its own box',
    rules: ['name-parts'],
    ...editingEmployee(({ name }) => ({ name: withSuffixApart(name) ?? undefined })),
  },
  {
    id: 'move-suffix',
    label: 'Move the suffix to its own box',
    rules: ['covered-name-parts'],
    ...editingCovered(({ name }) => ({ name: withSuffixApart(name) ?? undefined })),
  },
  {
    id: 'mark-k',
    label: 'Mark K (not covered)',
    rules: ['covered-month-blank', 'covered-before-birth'],
    ...marking('K'),
  },
  {
    id: 'mark-x',
    label: 'Mark X (covered)',
    rules: ['covered-month-blank', 'enrolled-not-covered'],
    ...marking('X'),
  },
  {
    id: 'omit-covered',
    label: 'Set the covered individual to Omit',
    rules: ['covered-in-no-month'],
    ...editingCovered(() => ({ status: 'O' })),
  },
  {
    id: 'end-at-26',
    label: 'End coverage with the month of the 26th birthday',
    rules: ['dependent-26'],
    ...editingCovered(({ birthDate, months, status }, { changes, exception }) => {
      const { taxYear } = changes.store.get(employers, exception.employerId);
      const last = birthDate ? lastDependentMonth(birthDate, taxYear) : 12;
      return {
        status: status === 'A' ? 'I' : status,
        months: mapMonths(months, (mark, month) => (month > last ? 'K' : mark)),
      };
    }),
  },
  {
    id: 'match-status',
    label: 'Give them the employee’s status',
    rules: ['covered-active-employee-not'],
    ...editingCovered((_, target) => ({ status: employeeOf(target).status })),
  },
  {
    id: 'match-name',
    label: 'Use the employee’s name',
    rules: ['own-row-name-differs'],
    ...editingCovered((_, target) => ({ name: employeeOf(target).name })),
  },
];
