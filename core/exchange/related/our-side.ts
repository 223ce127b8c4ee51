import type { Member } from '../../model/facts/benefits.ts';
import type { Span } from '../../model/facts/spans.ts';
import type { Ein, Ssn } from '../../model/values/identifiers.ts';
import type { PersonName } from '../../model/values/names.ts';
import { foldText, looseKey } from '../../model/values/text.ts';
import { readFamily } from '../../store/queries/benefits.ts';
import { carrierFactsOf, memberEins } from '../../store/queries/carriers.ts';
import type { Store } from '../../store/store.ts';
import { connections } from '../../store/tables/carrier-outbound.ts';
import { destinationOf, findConnection, type Destination } from '../../workflow/outbound/connections.ts';
import { carriedSpans } from '../../workflow/outbound/coverage.ts';
import type { ReadingContext } from './transaction.ts';

/** The enrollments that a file is compared with: one connection's plans, or else all medical coverage. */
export interface OurSide {
  ein: Ein;
  destination: Destination | undefined;
}

/** `ids` are those of the parties that the file names. */
export function ourSide(
  { store, ein: chosen, connection }: ReadingContext,
  ids: readonly string[],
): OurSide | undefined {
  if (connection !== undefined) {
    const found = findConnection(store, connection, chosen);
    return { ein: found.ein, destination: destinationOf(store, found) };
  }
  const bare = ids.map(foldText).filter(Boolean);
  const eins = memberEins(store);
  const ein = chosen ?? eins.find((one) => bare.includes(one)) ?? (eins.length === 1 ? eins[0] : undefined);
  if (ein === undefined) return undefined;
  const [only, another] = store
    .all(connections, { ein })
    .map((one) => destinationOf(store, one))
    .filter(({ settings }) =>
      [settings.payerId, settings.receiverId].some((id) => bare.includes(foldText(id))),
    );
  return { ein, destination: another ? undefined : only };
}

export const NOT_COMPARED = 'It was not compared: choose an employer who has enrollments.';

export function describeSide({ destination }: OurSide): string {
  return destination ? `the plans of ${destination.connection.name}` : 'all medical enrollments';
}

export function familySpans(
  store: Store,
  { ein, destination }: OurSide,
  ssn: Ssn,
): { member: Member; spans: Span[] }[] {
  return readFamily(store, ein, ssn).map(({ member, spans }) => {
    if (!destination) return { member, spans };
    return {
      member,
      spans: carriedSpans({ spans, lines: carrierFactsOf(store, member.id)?.lines ?? [] }, destination.plans),
    };
  });
}

export function nameLetters({ first, last }: PersonName): string {
  return [last, first].map(looseKey).join(' ');
}
