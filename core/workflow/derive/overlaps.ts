import { isSamePlan, type Offer } from '../../model/facts/benefits.ts';
import { formatSpan, touches } from '../../model/facts/spans.ts';
import { addDays, firstDayOf, formatDate, lastDayOf, type CalendarDate } from '../../model/values/dates.ts';
import type { Employer } from '../../model/aca-file/employer.ts';
import { formatMonths, type Month } from '../../model/values/months.ts';
import type { Finding } from '../../rules/checks/rule.ts';
import { coverageTaken } from '../coverage/covered-months.ts';

interface Overlap {
  earlier: Offer;
  later: Offer;
  /** The day before the later coverage starts. */
  lastDay: CalendarDate;
  months: Month[];
}

/** One person's coverage that runs on after coverage in another plan has begun. */
export function overlapsOf(
  offers: readonly Offer[],
  { ein, taxYear }: Employer,
  checked: readonly Month[],
): Overlap[] {
  const taken = offers.filter((offer) => offer.ein === ein && !offer.cobra);
  return taken.flatMap((earlier) =>
    taken.flatMap((later) => {
      const [old, start] = [coverageTaken(earlier), later.coverageStart];
      if (!old.start || !start || start <= old.start || isSamePlan(earlier.plan, later.plan)) return [];
      if (!touches(old, start, start)) return [];
      const months = checked.filter((month) =>
        [old, coverageTaken(later)].every((span) =>
          touches(span, firstDayOf(taxYear, month), lastDayOf(taxYear, month)),
        ),
      );
      return months.length > 0 ? [{ earlier, later, lastDay: addDays(start, -1), months }] : [];
    }),
  );
}

export function describeOverlap({ earlier, later, lastDay, months }: Overlap): Finding {
  const [old, next] = [earlier, later].map(
    (offer) => `${offer.plan} (${formatSpan(coverageTaken(offer)).toLowerCase()})`,
  );
  const message = `Coverage in ${old} overlaps ${next} in ${formatMonths(months)}. The earlier may end on ${formatDate(lastDay)}.`;
  return { field: 'offer', months, message };
}
