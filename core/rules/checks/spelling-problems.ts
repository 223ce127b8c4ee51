import { isForeign, type Address } from '../../model/values/address.ts';
import { irsCountryCode } from '../../model/values/countries.ts';
import { TEXT_KINDS, type TextKind } from '../../model/values/irs-spelling.ts';
import type { PersonName } from '../../model/values/names.ts';
import type { Speller } from '../../model/values/speller.ts';

function lacking(kind: TextKind, typed: string): string {
  const label = TEXT_KINDS[kind].label.toLowerCase();
  return typed === '' ? `the ${label} is empty` : `the ${label} “${typed}” has nothing that the IRS can take`;
}

export function nameProblems(speller: Speller, name: Pick<PersonName, 'first' | 'last'>): string[] {
  return (['first', 'last'] as const)
    .filter((part) => speller.text(part, name[part]) === '')
    .map((part) => lacking(part, name[part]));
}

export function businessNameProblems(speller: Speller, name: string): string[] {
  return speller.text('business', name) === '' ? [lacking('business', name)] : [];
}

/** A wholly blank address is left out of the file, and has rules of its own. */
export function addressProblems(speller: Speller, typed: Address): string[] {
  const spelled = speller.address(typed);
  if (!spelled) return [];
  const problems = spelled.line1 === '' ? [lacking('street', typed.line1)] : [];
  if (isForeign(typed)) {
    const code = irsCountryCode(typed.country);
    if (!code.ok) problems.push(`${code.problem.replace(/\.$/, '')}, so write the country’s name in full`);
    else if (spelled.country === '') problems.push(lacking('country', typed.country));
    return problems;
  }
  if (spelled.city === '') problems.push(lacking('city', typed.city));
  if (spelled.state === '')
    problems.push(
      typed.state === '' ? 'the state is empty' : `“${typed.state}” is not a two-letter state code`,
    );
  if (spelled.zip === '')
    problems.push(
      typed.zip === '' ? 'the ZIP code is empty' : `the ZIP code “${typed.zip}” is not five or nine digits`,
    );
  return problems;
}
