import { formatDate, type CalendarDate } from '../../model/dates.ts';
import { employeeLabel, type Employee } from '../../model/employee.ts';
import { isInForce, type Consent } from '../../model/furnishing.ts';
import type { Ein } from '../../model/identifiers.ts';
import { Refusal } from '../../model/refusal.ts';
import type { ChangeSet } from '../../store/change-set.ts';
import type { Store } from '../../store/store.ts';
import { consents } from '../../store/tables/furnishing.ts';

type Person = Pick<Employee, 'acaNumber' | 'name'>;

/** By ACA number. */
export function consentsInForce(store: Store, ein: Ein, day: CalendarDate): Map<number, Consent> {
  const inForce = store.all(consents, { ein }).filter((consent) => isInForce(consent, day));
  return new Map(inForce.map((consent) => [consent.acaNumber, consent]));
}

export function withdrawConsent(
  changes: ChangeSet,
  ein: Ein,
  person: Person,
  withdrawnOn: CalendarDate,
): void {
  const [standing] = changes.store.all(consents, { ein, acaNumber: person.acaNumber, withdrawnOn: null });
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
  ein: Ein,
  person: Person,
  email: string,
  givenOn: CalendarDate,
): void {
  const { acaNumber, name } = person;
  const [standing] = changes.store.all(consents, { ein, acaNumber, withdrawnOn: null });
  if (standing?.email === email && standing.givenOn <= givenOn) return;
  if (standing) withdrawConsent(changes, ein, person, givenOn);
  changes.insert(consents, { ein, acaNumber, name, email, givenOn, withdrawnOn: null });
}
