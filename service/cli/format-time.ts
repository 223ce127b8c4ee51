import { formatDate, localDate } from '../../core/model/values/dates.ts';

/** An ISO instant as "12/18/2026 14:05". Scripts read these lists, so they keep the 24-hour clock. */
export function formatTime(instant: string): string {
  const at = new Date(instant);
  return `${formatDate(localDate(at))} ${at.toTimeString().slice(0, 5)}`;
}
