import { formatEin, type Ein } from '../../model/values/identifiers.ts';
import { employedRanges } from './career.ts';
import { monthRange, showDay, totalDays, within, type Day, type YearMonth } from './days.ts';
import { INSTRUCTIONS, reason, type Why } from './facts.ts';
import type { Status } from './measure.ts';
import type { MonthOffer } from './offers.ts';
import { reliefIn, returnedWithOffer, type Relief, type Subject } from './relief.ts';

/** What is true of a month in which this employer is the one to report the person. */
export interface Situation {
  month: YearMonth;
  status: Status;
  offer: MonthOffer;
  relief: Relief | undefined;
  /** Full-time and outside any limited non-assessment period; `null` when not known. */
  isCounted: boolean | null;
  /** The last day employed, when it falls before the month's end. */
  leftOn: Day | undefined;
  returnedOn: Day | undefined;
}

export type Circumstances = Omit<Situation, 'month'>;

export function sameCircumstances(a: Circumstances, b: Circumstances): boolean {
  return (
    a.status === b.status &&
    a.offer === b.offer &&
    a.relief === b.relief &&
    a.isCounted === b.isCounted &&
    a.leftOn === b.leftOn &&
    a.returnedOn === b.returnedOn
  );
}

export interface Absence {
  why: Why;
}

/** The member with the most hours, or failing that the most days; on a tie, the lowest EIN. */
export function reportingMember({ career, measurement }: Subject, month: YearMonth): Ein {
  const { person } = career;
  const range = monthRange(month);
  const hours = measurement.hours.byMember(range);
  const [top] = [person, ...person.elsewhere]
    .map(({ ein, periods }, at) => ({
      ein,
      hours: hours[at] ?? 0,
      days: totalDays(within(employedRanges(periods), range)),
    }))
    .filter(({ days }) => days > 0)
    .sort((a, b) => b.hours - a.hours || b.days - a.days || a.ein.localeCompare(b.ein));
  return top?.ein ?? person.ein;
}

function notEmployed({ career }: Subject, month: YearMonth): Absence {
  const { first } = monthRange(month);
  return {
    why() {
      const left = career.employed.findLast(({ last }) => last < first);
      const hired = career.employed.find((range) => range.first > first);
      const dates = [
        left && ` The job ended on ${showDay(left.last)}.`,
        hired && ` The hire date is ${showDay(hired.first)}.`,
      ];
      return [reason(`Not employed on any day of the month.${dates.filter(Boolean).join('')}`, INSTRUCTIONS)];
    },
  };
}

export function situationIn(subject: Subject, month: YearMonth): Situation | Absence {
  const { career, measurement, offers } = subject;
  const range = monthRange(month);
  const day = career.firstDayIn(range);
  if (day === undefined) return notEmployed(subject, month);
  const member = career.person.elsewhere.length > 0 ? reportingMember(subject, month) : career.person.ein;
  if (member !== career.person.ein) {
    const text = `Worked more for the group member with EIN ${formatEin(member)}, which reports this month.`;
    return { why: () => [reason(text, '4(d)')] };
  }
  const relief = reliefIn(subject, month, day);
  let status = measurement.statusIn(month);
  // Without the relief, the months of an initial period are as exposed as any full-time month.
  if (status.basis === 'measuring' && relief?.outcome === 'lost') status = { ...status, fullTime: true };
  if (status.basis === 'measuring' && relief?.outcome === 'open') status = { ...status, fullTime: null };
  const isRelieved = relief?.outcome === 'both' || relief?.outcome === 'a';
  const isOpen = relief?.outcome === 'open' && status.fullTime !== false;
  const offer = offers.inMonth(month);
  return {
    month,
    status,
    offer,
    relief,
    isCounted: isRelieved ? false : isOpen ? null : status.fullTime,
    leftOn: career.isEmployedOn(range.last)
      ? undefined
      : career.inGroup.findLast(({ last }) => last < range.last)?.last,
    returnedOn: offer.whole ? undefined : returnedWithOffer(subject, month),
  };
}
