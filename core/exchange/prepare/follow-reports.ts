import type { Employer } from '../../model/aca-file/employer.ts';
import { findInFamily } from '../../model/aca-file/same-person.ts';
import { isBlankAddress } from '../../model/values/address.ts';
import type { CalendarDate } from '../../model/values/dates.ts';
import { listName } from '../../model/values/names.ts';
import { countOf } from '../../model/values/text.ts';
import type { ChangeSet } from '../../store/journal/change-set.ts';
import { wasSetByRule } from '../../store/journal/provenance.ts';
import { readFamily } from '../../store/queries/benefits.ts';
import { periodsBySsn } from '../../store/queries/roster.ts';
import { coveredIndividuals, employees } from '../../store/tables/aca-file.ts';
import { participants } from '../../store/tables/benefits.ts';
import { editEmployee } from '../../workflow/households.ts';
import { findDrift } from '../../workflow/rolls/drift.ts';
import type { Questions } from '../reading/questions.ts';

const TYPED = {
  about: 'A name or address that was typed on the form, and differs from payroll’s',
  source: '',
  text: (count: number) =>
    `${countOf(count, 'name or address was', 'names or addresses were')} typed or imported on the forms, and payroll has another. The form’s is kept for now. Which is right?`,
  choices: { form: 'The one on the form', payroll: 'Payroll’s' },
};

function followPayroll(
  changes: ChangeSet,
  employer: Employer,
  today: CalendarDate,
  questions: Questions,
): void {
  const { store } = changes;
  for (const { drift, patch } of findDrift(store, employer, today)) {
    const employee = store.get(employees, drift.employeeId);
    const [key] = Object.keys(patch) as (keyof typeof patch)[];
    if (!key || employee.status === 'O') continue;
    const isEmpty = drift.inAcaFile === '' || (key === 'address' && isBlankAddress(employee.address));
    const isTaken =
      isEmpty ||
      wasSetByRule(store, employees, employee.id, key, employer.taxYear) ||
      ((key === 'name' || key === 'address') &&
        questions.askOf(
          TYPED,
          `${employee.ssn} ${drift.inAcaFile} ${drift.onRoster}`,
          `${drift.person}: ${drift.inAcaFile}, or ${drift.onRoster}`,
        ).reply === 'payroll');
    if (isTaken) editEmployee(changes, employee, patch);
  }
}

/** The insurer's report is the only source for dependents, and for subscribers who are not on the payroll. */
function followInsurer(changes: ChangeSet, { id: employerId, ein, taxYear }: Employer): void {
  const { store } = changes;
  const jobs = periodsBySsn(store, ein);
  for (const employee of store.all(employees, { employerId })) {
    const { id, ssn, status } = employee;
    if (!ssn) continue;
    const periods = jobs.get(ssn);
    if (
      (status === 'T' || status === 'N') &&
      periods?.at(-1)?.terminationDate === null &&
      wasSetByRule(store, employees, id, 'status', taxYear)
    )
      editEmployee(changes, employee, { status: 'A' });
    const [participant] = periods ? [] : store.all(participants, { ein, ssn });
    for (const key of ['name', 'address'] as const)
      if (
        participant &&
        JSON.stringify(participant[key]) !== JSON.stringify(employee[key]) &&
        wasSetByRule(store, employees, id, key, taxYear)
      )
        editEmployee(changes, store.get(employees, id), { [key]: participant[key] });
    const rows = store.all(coveredIndividuals, { employeeId: id }).filter(({ type }) => type !== 'E');
    const family = rows.length > 0 ? readFamily(store, ein, ssn).filter(({ spans }) => spans.length > 0) : [];
    for (const row of rows) {
      const [found, another] = findInFamily(
        family.map(({ member }) => member),
        row,
      );
      if (!found || another) continue;
      const isRenamed = found.name.first !== '' && listName(found.name) !== listName(row.name);
      if (isRenamed && wasSetByRule(store, coveredIndividuals, row.id, 'name', taxYear))
        changes.update(coveredIndividuals, row.id, { name: found.name });
      if (
        found.birthDate &&
        found.birthDate !== row.birthDate &&
        wasSetByRule(store, coveredIndividuals, row.id, 'birthDate', taxYear)
      )
        changes.update(coveredIndividuals, row.id, { birthDate: found.birthDate });
    }
  }
}

/** Carries a new name, address or status to the forms that were made from the reports. What the clerk typed stays. */
export function followReports(
  changes: ChangeSet,
  employer: Employer,
  today: CalendarDate,
  questions: Questions,
): void {
  if (changes.store.count(employees, { employerId: employer.id }) === 0) return;
  followPayroll(changes, employer, today, questions);
  followInsurer(changes, employer);
}
