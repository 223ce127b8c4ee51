import { isSamePlan, type Offer, type OfferTerms, type RecordedAt } from '../../model/facts/benefits.ts';
import { addDays, type CalendarDate } from '../../model/values/dates.ts';
import type { Ein, Ssn } from '../../model/values/identifiers.ts';
import type { ChangeSet } from '../../store/journal/change-set.ts';
import type { Values } from '../../store/table.ts';
import { offers } from '../../store/tables/benefits.ts';
import { BLANK_OFFER } from '../benefits.ts';
import { endBefore, inRecordedOrder, isRecordedAfter, saveTimeline, untilNext } from './timeline.ts';

/** From `date`, these are the plans on offer under COBRA. With none, eligibility is lost. */
export interface OfferEvent {
  date: CalendarDate;
  at: RecordedAt;
  plans: (Partial<OfferTerms> & { plan: string })[];
}

type Draft = Values<Offer>;

function isSuperseded(drafts: readonly Draft[], { date, at }: OfferEvent): boolean {
  const onTheDay = drafts.filter(({ start }) => start === date);
  const rivals = onTheDay.length > 0 ? onTheDay : drafts.filter(({ end }) => end === addDays(date, -1));
  return rivals.some((offer) => isRecordedAfter(offer, at));
}

function apply(drafts: Draft[], person: { ein: Ein; ssn: Ssn }, { date, at, plans }: OfferEvent): Draft[] {
  const ended = endBefore(drafts, date);
  if (plans.length === 0) for (const offer of ended) offer.recordedAt = at ?? offer.recordedAt;
  const offered = plans.map((terms) => ({
    ...BLANK_OFFER,
    ...drafts.find(({ start, plan }) => start === date && isSamePlan(plan, terms.plan)),
    ...person,
    ...terms,
    start: date,
    end: untilNext(drafts, date),
    cobra: true,
    recordedAt: at,
  }));
  return [...drafts.filter(({ start }) => start !== date), ...offered];
}

/** Returns whether anything changed, and the events that a later one of the same day had already replaced. */
export function replayOffers<Event extends OfferEvent>(
  changes: ChangeSet,
  person: { ein: Ein; ssn: Ssn },
  events: readonly Event[],
): { changed: boolean; superseded: Event[] } {
  const stored = changes.store.all(offers, { ...person, cobra: true });
  let drafts: Draft[] = stored.map((offer) => ({ ...offer }));
  const superseded: Event[] = [];
  for (const event of inRecordedOrder(events)) {
    if (isSuperseded(drafts, event)) superseded.push(event);
    else drafts = apply(drafts, person, event);
  }
  const isSame = (a: Draft, b: Draft): boolean => a.start === b.start && isSamePlan(a.plan, b.plan);
  return { changed: saveTimeline(changes, offers, stored, drafts, isSame), superseded };
}
