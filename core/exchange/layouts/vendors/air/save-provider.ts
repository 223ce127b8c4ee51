import { EMPTY_ADDRESS } from '../../../../model/values/address.ts';
import { BLANK_EMPLOYEE } from '../../../../model/aca-file/employee.ts';
import type { EmployerSetup } from '../../../../model/aca-file/aca-file.ts';
import { freeProviderCode, MAX_PROVIDER_CODE } from '../../../../model/aca-file/employer.ts';
import { Refusal } from '../../../../model/refusal.ts';
import { form1095 } from '../../../../returns/form-1095.ts';
import type { ChangeSet } from '../../../../store/journal/change-set.ts';
import { employers, providers } from '../../../../store/tables/aca-file.ts';
import type { FiledForm } from './filed.ts';
import type { BetterSpelling } from './spelling.ts';

/** Whether an employee with this provider would get the plan start month, origin and issuer that were filed. */
function gives(
  setup: EmployerSetup,
  providerId: number | null,
  filed: FiledForm,
  better: BetterSpelling,
): boolean {
  const employee = { ...BLANK_EMPLOYEE, id: 0, employerId: setup.employer.id, acaNumber: 0, providerId };
  const form = form1095(setup, { employee, covered: [] });
  if (form.formType === 'C')
    return filed.planStartMonth === null || form.planStartMonth === filed.planStartMonth;
  if (filed.originCode !== null && form.originCode !== filed.originCode) return false;
  const { issuer } = filed;
  return (
    issuer === null ||
    (issuer.ein === form.issuer.ein &&
      better.business(form.issuer.name, issuer.name) === form.issuer.name &&
      better.address(form.issuer.address, issuer.address) === form.issuer.address &&
      better.phone(form.issuer.phone, issuer.contact.phone) === form.issuer.phone)
  );
}

/**
 * The first form gives the employer its plan start month or origin of coverage. A form that differs,
 * or has another issuer, gets a coverage provider. `setup` is kept up to date.
 */
export function providerFor(
  changes: ChangeSet,
  setup: EmployerSetup,
  filed: FiledForm,
  current: number | null,
  better: BetterSpelling,
): number | null {
  const { employer } = setup;
  const { planStartMonth, originCode, issuer } = filed;
  if (gives(setup, current, filed, better)) return current;
  const defaults = {
    planStartMonth: employer.planStartMonth ?? planStartMonth,
    originCode: employer.originCode ?? originCode,
  };
  if (changes.update(employers, employer.id, defaults)) setup.employer = { ...employer, ...defaults };
  const fitting = [null, ...setup.providers.map(({ id }) => id)].find((id) =>
    gives(setup, id, filed, better),
  );
  if (fitting !== undefined) return fitting;

  const code = freeProviderCode(setup.providers);
  if (code === null)
    throw new Refusal(
      `An employer can have ${MAX_PROVIDER_CODE} coverage providers, and this form needs one more.`,
    );
  const provider = changes.insert(providers, {
    employerId: employer.id,
    code,
    name: issuer?.name ?? '',
    ein: issuer?.ein ?? null,
    address: issuer?.address ?? EMPTY_ADDRESS,
    phone: issuer?.contact.phone ?? '',
    originCode,
    planStartMonth,
  });
  setup.providers = [...setup.providers, provider];
  return provider.id;
}
