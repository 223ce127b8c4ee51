import type { PersonName } from '../model/values/names.ts';
import type { AcaReturn, Filer, Form1095 } from './return.ts';

/** All that is printed on one person's Form 1095. */
export interface Statement {
  taxYear: number;
  filer: Filer;
  form: Form1095;
}

/** All that is printed on a Form 1094. */
export type PrintedTransmittal = AcaReturn & { isCorrected?: boolean };

function nameOf({ first, middle, last, suffix }: PersonName): string[] {
  return [first, middle, last, suffix];
}

/** What a recipient must be told of when it changes, by its name on the form. Addresses and phones are not. */
export function substanceOf({ filer, form }: Statement): Record<string, unknown> {
  const common = {
    Name: nameOf(form.name),
    SSN: form.ssn,
    'Covered individuals': form.covered.map(({ name, ssn, birthDate, months }) => [
      nameOf(name),
      ssn,
      birthDate,
      months,
    ]),
  };
  if (form.formType === 'B') {
    return {
      ...common,
      'Date of birth': form.birthDate,
      'Line 8': form.originCode,
      Employer: [form.sponsor?.name, form.sponsor?.ein],
      'Coverage provider': [form.issuer.name, form.issuer.ein],
    };
  }
  return {
    ...common,
    Employer: [filer.name, filer.ein],
    'Plan start month': form.planStartMonth,
    Age: form.age,
    'Line 14': form.offers,
    'Line 15': form.amounts,
    'Line 16': form.safeHarbors,
    'Line 17': form.zips,
  };
}

/** The names of the parts of the substance that differ. */
export function differences(before: Statement, after: Statement): string[] {
  if (before.form.formType !== after.form.formType) return ['Form type'];
  const earlier = substanceOf(before);
  return Object.entries(substanceOf(after))
    .filter(([part, value]) => JSON.stringify(value) !== JSON.stringify(earlier[part]))
    .map(([part]) => part);
}
