import type { Household } from '../../model/aca-file/aca-file.ts';
import type { Status } from '../../model/aca-file/codes.ts';
import {
  BLANK_COVERED,
  coveredLabel,
  isOwnRow,
  type CoveredIndividual,
} from '../../model/aca-file/employee.ts';
import { inMonth, mapMonths } from '../../model/values/months.ts';
import { nameKey } from '../../model/values/names.ts';
import { betterSsn, realSsn } from '../../model/values/identifiers.ts';
import { coveredIndividuals } from '../../store/tables/aca-file.ts';
import { addCovered } from '../households.ts';
import { rolls, statusReason, type Run } from './carry.ts';

interface Options {
  nonEmployees: boolean;
  overwrite: boolean;
}

/** A roll never writes Inactive or Terminated, so these are news from the new year, and stand. */
export function overwrittenStatus(existing: Status, rolled: Status): Status {
  return rolled !== 'O' && (existing === 'I' || existing === 'T') ? existing : rolled;
}

/** Takes this person's row out of `unpaired`. A baby may have gained an SSN, or a name, since the last roll. */
function takeMatch(
  person: CoveredIndividual,
  old: Household,
  target: Household,
  unpaired: Set<CoveredIndividual>,
): CoveredIndividual | undefined {
  const sameBirth = (other: CoveredIndividual): boolean =>
    person.birthDate !== null && other.birthDate === person.birthDate;
  const couldBe = (other: CoveredIndividual): boolean =>
    sameBirth(other) ||
    ((!other.birthDate || !person.birthDate) && (!realSsn(other.ssn) || !realSsn(person.ssn)));
  const sameName = (other: CoveredIndividual): boolean => nameKey(other.name) === nameKey(person.name);
  const others = [...unpaired];
  const match =
    others.find((other) => realSsn(person.ssn) !== null && other.ssn === person.ssn) ??
    others.find((other) => isOwnRow(person, old.employee) && isOwnRow(other, target.employee)) ??
    others.find((other) => sameName(other) && couldBe(other)) ??
    others.find(
      (other) =>
        realSsn(other.ssn) === null &&
        other.sequence === person.sequence &&
        sameBirth(other) &&
        !old.covered.some((twin) => nameKey(twin.name) === nameKey(other.name)),
    );
  if (match) unpaired.delete(match);
  return match;
}

/** Coverage that starts after January was not rolled from last year, and Omit would take it off the form. */
function hasRejoined({ months }: CoveredIndividual): boolean {
  return months[0] !== 'X' && months.includes('X');
}

function updateCovered(
  run: Run,
  existing: CoveredIndividual,
  rolled: CoveredIndividual,
  overwrite: boolean,
): void {
  const [january] = existing.months;
  const isCovered = rolled.months[0] === 'X';
  if (isCovered && january === 'K') {
    if (overwrite) run.notes.check('X overwrote K (known not to be covered) in Jan', coveredLabel(existing));
    else run.notes.skip('Coverage stops at the K in Jan', coveredLabel(existing));
  }
  const takesX = isCovered && (overwrite || (january === null && rolls(existing.status, true)));
  const months = mapMonths(existing.months, (mark, month) => (month === 1 && takesX ? 'X' : mark));
  const { type, title, name } = rolled;
  const details = {
    type,
    title,
    name,
    ssn: betterSsn(rolled.ssn, existing.ssn),
    birthDate: rolled.birthDate ?? undefined,
    status:
      rolled.status === 'O' && hasRejoined(existing)
        ? existing.status
        : overwrittenStatus(existing.status, rolled.status),
  };
  run.changes.update(coveredIndividuals, existing.id, { ...(overwrite && details), months });
}

/** Carries a family into the new year, where December's X becomes January's. */
export function carryCovered(run: Run, old: Household, target: Household, roll: Options): void {
  const unpaired = new Set(target.covered);
  const taken = new Set(target.covered.map(({ sequence }) => sequence));
  for (const person of old.covered) {
    if (person.status === 'O') continue;
    const isLeftOut = target.employee.status === 'O';
    const status = !isLeftOut && rolls(person.status, roll.nonEmployees) ? person.status : 'O';
    const january = status !== 'O' && inMonth(person.months, 12) === 'X' ? 'X' : null;
    const months = mapMonths(BLANK_COVERED.months, (_, month) => (month === 1 ? january : null));
    const rolled = { ...person, status, months } satisfies CoveredIndividual;
    const existing = takeMatch(person, old, target, unpaired);
    if (existing) updateCovered(run, existing, rolled, roll.overwrite);
    else
      taken.add(
        addCovered(
          run.changes,
          target.employee.id,
          rolled,
          taken.has(person.sequence) ? undefined : person.sequence,
        ).sequence,
      );
    if (status === 'O' && !isLeftOut && (!existing || (roll.overwrite && !hasRejoined(existing))))
      run.notes.skip(
        `Covered individual set to Omit, because ${statusReason(person.status)}`,
        coveredLabel(person),
      );
  }
}
