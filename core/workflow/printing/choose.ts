import { isForeign } from '../../model/values/address.ts';
import type { CalendarDate } from '../../model/values/dates.ts';
import type { Audience, PrintOrder } from '../../model/outputs/printing.ts';
import { compareKeys, foldText } from '../../model/values/text.ts';
import type { Form1095 } from '../../returns/return.ts';
import type { Statement } from '../../returns/statement.ts';
import { locationsBySsn } from '../../store/queries/furnishing.ts';
import type { YearOfEmployer } from '../../store/queries/furnishing-scope.ts';
import type { Store } from '../../store/store.ts';
import { consentsInForce } from '../furnishing/consent.ts';
import { trackRequests } from '../furnishing/on-request.ts';
import type { Standing } from '../furnishing/standing.ts';

export function audienceTest(
  store: Store,
  year: YearOfEmployer,
  audience: Audience,
  today: CalendarDate,
): (standing: Standing) => boolean {
  switch (audience) {
    case 'everyone':
      return () => true;
    case 'unfurnished':
      return ({ received }) => received === undefined;
    case 'changed':
      return ({ changes }) => changes.length > 0;
    case 'returned':
      return ({ returned }) => returned !== undefined;
    case 'requested': {
      const open = trackRequests(store, year).filter(({ answeredOn }) => answeredOn === null);
      const waiting = new Set(open.map(({ acaNumber }) => acaNumber));
      return ({ statement }) => waiting.has(statement.form.acaNumber);
    }
    case 'consented':
    case 'no-consent': {
      const consented = consentsInForce(store, year, today);
      return ({ statement }) => consented.has(statement.form.acaNumber) === (audience === 'consented');
    }
  }
}

/** Sorts after every folded key, so that people with no such value come last. */
const LAST = '~';

function sortKeyFor(
  store: Store,
  year: YearOfEmployer,
  order: Exclude<PrintOrder, 'name'>,
): (form: Form1095) => string {
  if (order === 'ssn') return ({ ssn }) => ssn ?? LAST;
  if (order === 'zip')
    return ({ address }) =>
      isForeign(address) ? LAST + foldText(address.country) : foldText(address.zip) || LAST;
  const locations = locationsBySsn(store, year);
  // Padded, so that location 9 comes before location 10.
  return ({ ssn }) =>
    foldText(locations.get(ssn) ?? '').replace(/\d+/g, (digits) => digits.padStart(12, '0')) || LAST;
}

/** `copies` come in name order, which settles ties. */
export function inPrintOrder<Item extends { statement: Statement }>(
  store: Store,
  year: YearOfEmployer,
  copies: Item[],
  order: PrintOrder,
): Item[] {
  if (order === 'name') return copies;
  const keyOf = sortKeyFor(store, year, order);
  return copies
    .map((copy) => ({ copy, key: keyOf(copy.statement.form) }))
    .toSorted((a, b) => compareKeys(a.key, b.key))
    .map(({ copy }) => copy);
}
