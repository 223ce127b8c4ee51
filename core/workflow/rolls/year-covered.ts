import type { Household } from '../../model/aca-file/aca-file.ts';
import type { Status } from '../../model/aca-file/codes.ts';
import {
  BLANK_COVERED,
  coveredLabel,
  isOwnRow,
  type CoveredIndividual,
} from '../../model/aca-file/employee.ts';
import { inMonth, mapMonths } from '../../model/values/months.ts';
import {
  findInFamily,
  FIT,
  mayBeNamedSince,
  mayBeRenamed,
  pairFamilies,
  shareBirth,
  shareSsn,
} from '../../model/aca-file/same-person.ts';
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

/** Each person's row in the new year, where an SSN may have been corrected or a baby named since the last roll. */
function pairYears(old: Household, target: Household): Map<CoveredIndividual, CoveredIndividual> {
  const pairs = new Map<CoveredIndividual, CoveredIndividual>();
  if (target.covered.length === 0) return pairs;
  const listed = old.covered.filter(({ status }) => status !== 'O');
  const free = new Set(target.covered);
  const pair = (person: CoveredIndividual, row: CoveredIndividual | null | undefined | 'unclear'): void => {
    if (row && row !== 'unclear' && free.delete(row)) pairs.set(person, row);
  };
  const isInPlace = (person: CoveredIndividual, row: CoveredIndividual): boolean =>
    person.sequence === row.sequence;

  for (const person of listed.filter((one) => isOwnRow(one, old.employee)))
    pair(
      person,
      [...free].find((row) => isOwnRow(row, target.employee) || shareSsn(row, person)),
    );
  const rest = listed.filter((person) => !pairs.has(person));
  // A son with no SSN may have the name of the employee.
  const rows = [...free].filter(
    (row) => !isOwnRow(row, target.employee) || rest.some((one) => shareSsn(one, row)),
  );
  const found = pairFamilies(rest, rows, FIT.otherSsn, isInPlace);
  for (const [at, person] of rest.entries()) pair(person, found[at]);

  const isRenamed = (person: CoveredIndividual, row: CoveredIndividual): boolean =>
    isInPlace(person, row) &&
    realSsn(row.ssn) === null &&
    (mayBeRenamed(person, row) || mayBeNamedSince(person, row) || mayBeNamedSince(row, person)) &&
    findInFamily(old.covered, row).length === 0;
  for (const person of rest.filter((one) => !pairs.has(one)))
    pair(
      person,
      [...free].find((row) => isRenamed(person, row)),
    );
  return pairs;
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
  const pairs = pairYears(old, target);
  const unpaired = target.covered.filter((row) => !pairs.values().some((one) => one === row));
  const taken = new Set(target.covered.map(({ sequence }) => sequence));
  for (const person of old.covered) {
    if (person.status === 'O') continue;
    const isLeftOut = target.employee.status === 'O';
    const status = !isLeftOut && rolls(person.status, roll.nonEmployees) ? person.status : 'O';
    const january = status !== 'O' && inMonth(person.months, 12) === 'X' ? 'X' : null;
    const months = mapMonths(BLANK_COVERED.months, (_, month) => (month === 1 ? january : null));
    const rolled = { ...person, status, months } satisfies CoveredIndividual;
    const existing = pairs.get(person);
    if (
      !existing &&
      unpaired.some((row) => shareBirth(row, person) && !(realSsn(row.ssn) && realSsn(person.ssn)))
    )
      run.notes.check(
        'Added beside someone born that day, who may be a twin or the same person',
        coveredLabel(person),
      );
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
