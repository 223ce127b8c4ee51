import { formatDate, type CalendarDate } from '../../model/values/dates.ts';
import { employeeLabel, type Employee } from '../../model/aca-file/employee.ts';
import { isInForce, type Consent } from '../../model/outputs/furnishing.ts';
import { Refusal } from '../../model/refusal.ts';
import type { ChangeSet } from '../../store/journal/change-set.ts';
import { rowsOf, type YearOfEmployer } from '../../store/queries/furnishing-scope.ts';
import type { Store } from '../../store/store.ts';
import { consents } from '../../store/tables/furnishing.ts';

type Person = Pick<Employee, 'acaNumber' | 'name'>;

/** By ACA number. */
export function consentsInForce(store: Store, year: YearOfEmployer, day: CalendarDate): Map<number, Consent> {
  const inForce = rowsOf(store, consents, year).filter((consent) => isInForce(consent, day));
  return new Map(inForce.map((consent) => [consent.acaNumber, consent]));
}

function standingConsent(store: Store, year: YearOfEmployer, person: Person): Consent | undefined {
  return rowsOf(store, consents, year).find(
    ({ acaNumber, withdrawnOn }) => acaNumber === person.acaNumber && withdrawnOn === null,
  );
}

export function withdrawConsent(
  changes: ChangeSet,
  year: YearOfEmployer,
  person: Person,
  withdrawnOn: CalendarDate,
): void {
  const standing = standingConsent(changes.store, year, person);
  if (!standing) throw new Refusal(`${employeeLabel(person)} has no consent on record to withdraw.`);
  if (withdrawnOn < standing.givenOn)
    throw new Refusal(
      `The consent on record was given on ${formatDate(standing.givenOn)}. Give that day or a later one.`,
    );
  changes.update(consents, standing.id, { withdrawnOn });
}

/** A new consent, as for a new email address, ends the one before it. */
export function giveConsent(
  changes: ChangeSet,
  year: YearOfEmployer,
  person: Person,
  email: string,
  givenOn: CalendarDate,
): void {
  const { acaNumber, name } = person;
  const standing = standingConsent(changes.store, year, person);
  if (standing?.email === email && standing.givenOn <= givenOn) return;
  if (standing) withdrawConsent(changes, year, person, givenOn);
  changes.insert(consents, { ein: year.ein, acaNumber, name, email, givenOn, withdrawnOn: null });
}
