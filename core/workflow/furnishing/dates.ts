import { formatDate, type CalendarDate } from '../../model/values/dates.ts';
import { Refusal } from '../../model/refusal.ts';

/** The furnishing records say what has happened, not what is planned. */
export function checkNotFuture(day: CalendarDate, today: CalendarDate): void {
  if (day > today) throw new Refusal(`${formatDate(day)} has not come yet. Record it once it has happened.`);
}
