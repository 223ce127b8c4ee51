import type { Employee } from '../../model/aca-file/employee.ts';
import type { Employer } from '../../model/aca-file/employer.ts';
import { describePersonKey, type PersonKey } from '../../model/outputs/printing.ts';
import { Refusal } from '../../model/refusal.ts';
import { employeesWithSsn } from '../../store/queries/aca-file.ts';
import type { Store } from '../../store/store.ts';
import { employees } from '../../store/tables/aca-file.ts';

/** The one record that an ACA number or SSN stands for among these employers. */
export function findPerson(
  store: Store,
  among: readonly Employer[],
  key: PersonKey,
): { employer: Employer; employee: Employee } {
  const found = among.flatMap((employer) =>
    ('ssn' in key
      ? employeesWithSsn(store, employer.id, key.ssn)
      : store.all(employees, { employerId: employer.id, acaNumber: key.acaNumber })
    ).map((employee) => ({ employer, employee })),
  );
  const [only, another] = found.length > 1 ? found.filter(({ employee }) => employee.status !== 'O') : found;
  if (!only) throw new Refusal(`Nobody on file for that year has ${describePersonKey(key)}.`);
  if (another)
    throw new Refusal(
      `More than one record has ${describePersonKey(key)}. Use the ACA number, and add --ein.`,
    );
  return only;
}
