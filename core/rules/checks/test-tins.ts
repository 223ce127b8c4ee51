import { isTestTin } from '../../model/outputs/filing.ts';
import { businessNameControl, personNameControl } from '../../model/values/irs-spelling.ts';
import { listName } from '../../model/values/names.ts';
import { countOf } from '../../model/values/text.ts';
import type { Irs1094, Irs1095, IrsBusiness, IrsPerson } from '../../returns/irs-return.ts';

/** The rules by which the test site refuses any other TIN. They warn here, so that a test file can still be looked at. */
export const TEST_TIN_RULES: readonly string[] =
  '1094B-022 1094C-096 1094C-098 1094C-099 1095B-092 1095B-093 1095B-094 1095C-071 Shared-009-01'.split(' ');

// The name control for each hundred TINs: Publication 5164, tables 5-1 and 5-2.
const BUSINESS_CONTROLS = 'HELP HIDE WORK SELI GAMM DARR PARK CARR PATT SACR'.split(' ');
const PERSON_CONTROLS = 'HERR MART WILL SOUT GAVI DAVI NICH CAME JONE SCOT'.split(' ');

/** Why the test site would not accept these forms. */
export function testTinWarnings(transmittals: readonly Irs1094[], forms: Iterable<Irs1095>): string[] {
  const others = new Set<string>();
  const mismatches = new Set<string>();
  function check(tin: string | null, who: string, control: string, controls: readonly string[]): void {
    if (tin === null) return;
    const expected = isTestTin(tin) ? controls[Math.floor((Number(tin) - 1) / 100)] : undefined;
    if (expected === undefined) others.add(tin);
    else if (expected !== control)
      mismatches.add(`${who}: that test TIN belongs to a name that starts with ${expected}.`);
  }
  const checkPerson = ({ ssn, name }: IrsPerson): void =>
    check(ssn, listName(name), personNameControl(name.last), PERSON_CONTROLS);
  const checkBusiness = (business: IrsBusiness | null): void => {
    if (business)
      check(business.ein, business.name[0], businessNameControl(business.name[0]), BUSINESS_CONTROLS);
  };

  for (const { filer, governmentEntity, member } of transmittals)
    [filer, governmentEntity, ...(member?.otherMembers ?? [])].forEach(checkBusiness);
  for (const form of forms) {
    [form, ...form.covered].forEach(checkPerson);
    if (form.formType === 'B') [form.sponsor, form.issuer].forEach(checkBusiness);
  }
  const live = `${countOf(others.size, 'SSN or EIN is', 'SSNs and EINs are')} not among the IRS’s test TINs, 000000001 to 000001000. The test site is not secure and rejects all others: do not upload real people’s data there.`;
  return [...(others.size > 0 ? [live] : []), ...mismatches];
}
