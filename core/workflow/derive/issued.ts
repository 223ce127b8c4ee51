import type { Employer } from '../../model/aca-file/employer.ts';
import { scopeOf, type FurnishingScope } from '../../store/queries/furnishing-scope.ts';
import { copiesOf } from '../../store/queries/furnishing.ts';
import type { Store } from '../../store/store.ts';
import { employees } from '../../store/tables/aca-file.ts';
import { standingForms } from '../filing/filed.ts';
import { readSent, sentBy } from '../filing/sent.ts';

/** Says whether an employee's form was filed or furnished. The filings are read only when first asked about. */
export function issuedTest(store: Store, employer: Employer): (employeeId: number) => boolean {
  let filed: ReadonlySet<number | string> | undefined;
  let scope: FurnishingScope | undefined;
  return (employeeId) => {
    const { acaNumber, ssn } = store.get(employees, employeeId);
    filed ??= new Set(
      standingForms(store, sentBy(readSent(store, employer.taxYear), employer)).flatMap((form) =>
        form.ssn ? [form.acaNumber, form.ssn] : [form.acaNumber],
      ),
    );
    if (filed.has(acaNumber) || (ssn !== null && filed.has(ssn))) return true;
    return copiesOf(store, (scope ??= scopeOf(store, employer)), { acaNumber, ssn }).length > 0;
  };
}
