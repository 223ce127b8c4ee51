import { HOUR } from '../../../model/facts/roster.ts';
import { daysBetween, firstDayOf, lastDayOf, type CalendarDate } from '../../../model/values/dates.ts';
import type { Cents } from '../../../model/values/money.ts';
import { RowLeft, RowProblem } from '../../import-run.ts';
import { distinctValues, type Column } from '../columns/column.ts';
import { datesIn, monthInLines, looseDate, type YearMonth } from '../columns/shapes.ts';
import { isCategorical } from '../columns/topics.ts';
import { traitByWordsOrCode } from '../columns/traits.ts';
import { needed } from '../questions.ts';
import { NOT_RECORDS } from '../records/row-kinds.ts';
import { monthOfRow } from './coverage.ts';
import type { HoursRow, Mention, PayDates } from './line.ts';
import type { RecordReader } from './record.ts';

const LONGEST_PERIOD = 35;
const LEAVE = /\b(?:pto|vac|sick|hol|leave)/i;
const MOST_HOURS = 366 * 24;
const NO_DATES: PayDates = { checkDate: null, start: null, end: null, checkNumber: '' };

/** The pay period and pay day that lines above the rows give. The date on which a report was run is neither. */
function datesInLines(lines: readonly string[]): PayDates {
  const dates = { ...NO_DATES };
  for (const line of lines) {
    const { year, month } = monthInLines([line]) ?? {};
    if (year && month) Object.assign(dates, { start: firstDayOf(year, month), end: lastDayOf(year, month) });
    const [first, second, third] = datesIn(line).map(
      (text) => (looseDate(text) ?? null) as CalendarDate | null,
    );
    if (first && second && first <= second)
      Object.assign(dates, { start: first, end: second }, third && { checkDate: third });
    else if (first && /end/i.test(line)) dates.end = first;
    else if (first && /pay ?da|check|paid/i.test(line)) dates.checkDate = first;
  }
  return dates;
}

function isDated({ checkDate, start, end }: PayDates): boolean {
  return (checkDate ?? start ?? end) !== null;
}

/** Reads rows of hours: in several columns or on earnings lines, for a check, a day or a month. */
export class HoursReader {
  readonly lacksLeave: boolean;
  readonly #record: RecordReader;
  readonly #usualYear: () => number;
  readonly #shared = new Map<string, PayDates>();
  #unknownKinds: string[] | undefined;
  /** The lines read so far for the present person: their latest dates, and the hours of that check and of all. */
  #run = { mention: undefined as Mention | undefined, dates: NO_DATES, ofCheck: 0, ofPerson: 0, lines: 0 };

  constructor(record: RecordReader, usualYear: () => number) {
    this.#record = record;
    this.#usualYear = usualYear;
    const words = record.understood.columns.flatMap((column) => [
      column.heading,
      ...(isCategorical(column) ? distinctValues(column) : []),
    ]);
    this.lacksLeave = record.columns('workDate').length > 0 && !words.some((text) => LEAVE.test(text));
  }

  /** `isNamed` is false for a row that only goes on from the one above. */
  read(mention: Mention, isNamed: boolean): HoursRow[] {
    const record = this.#record;
    const columns = record.columns('hours');
    if (columns.some(({ when }) => when)) {
      if (!isNamed) throw new RowLeft(NOT_RECORDS.total);
      this.#checkKind();
      return columns.flatMap((column) => {
        const hours = this.#hoursIn([column]);
        return hours === null || !column.when
          ? []
          : [{ dates: this.#datesAcross(column.when), hours, grossPay: null }];
      });
    }
    const [hours, own] = [this.#hoursIn(columns), this.#ownDates()];
    const dates = this.#datesOf(own, mention, hours ?? 0, isNamed);
    this.#checkKind();
    const gross = record.optional(() => record.number(record.columns('grossPay')[0]));
    return [{ dates, hours, grossPay: gross === undefined ? null : (Math.round(gross * 100) as Cents) }];
  }

  #hoursIn(columns: readonly Column[]): number | null {
    let sum: number | null = null;
    for (const column of columns) {
      const hours = this.#record.number(column);
      if (Math.abs(hours ?? 0) > MOST_HOURS)
        throw new RowProblem(column.heading, 'This is more hours than a year has. Check the figure.');
      if (hours !== undefined) sum = (sum ?? 0) + Math.round(hours * HOUR);
    }
    return sum;
  }

  #share(dates: PayDates): PayDates {
    const key = `${dates.checkDate}${dates.start}${dates.end}${dates.checkNumber}`;
    const known = this.#shared.get(key);
    if (!known) this.#shared.set(key, dates);
    return known ?? dates;
  }

  #datesAcross({ year = this.#usualYear(), month, day }: YearMonth & { day?: string }): PayDates {
    const days = day
      ? { end: day as CalendarDate }
      : { start: firstDayOf(year, month), end: lastDayOf(year, month) };
    return this.#share({ ...NO_DATES, ...days });
  }

  #ownDates(): PayDates {
    const record = this.#record;
    const [period] = record.columns('period');
    const [from, to] = period ? datesIn(record.raw(period)).map((text) => record.dateIn(period, text)) : [];
    const worked = record.date('workDate');
    const dates = {
      checkDate: record.date('checkDate'),
      start: worked ?? record.date('periodStart') ?? from ?? null,
      end: worked ?? record.date('periodEnd') ?? to ?? null,
      checkNumber: record.text('checkNumber'),
    };
    const month = dates.end || !record.raw(record.columns('month')[0]) ? undefined : monthOfRow(record);
    return month && !dates.checkDate ? this.#datesAcross(month) : dates;
  }

  #datesOf(own: PayDates, mention: Mention, hours: number, isNamed: boolean): PayDates {
    const record = this.#record;
    if (this.#run.mention !== mention)
      this.#run = { mention, dates: NO_DATES, ofCheck: 0, ofPerson: 0, lines: 0 };
    const run = this.#run;
    const kinds = record.columns('earning');
    const hasKind = kinds.some((column) => record.raw(column) !== '');
    // A total need not say so. It lacks the kind or the date that lines have, and repeats their sum.
    const isBare =
      kinds.length > 0
        ? !hasKind
        : !isDated(own) && isDated(run.dates) && (!isNamed || this.#hasDateColumn());
    if (
      isBare &&
      run.lines > 0 &&
      ((!isNamed && !isDated(own)) ||
        [run.ofCheck, run.ofPerson].some((sum) => Math.abs(sum - hours) < HOUR / 50))
    ) {
      run.ofCheck = 0;
      throw new RowLeft(NOT_RECORDS.total);
    }
    const above = hasKind && this.#hasDateColumn() ? run.dates : NO_DATES;
    const lines = (): PayDates =>
      datesInLines([
        record.understood.table.sheet.name,
        ...record.understood.table.titles,
        ...record.groups.labels,
      ]);
    const dates = this.#share(
      isDated(own) ? own : isDated(above) ? above : this.#hasDateColumn() ? own : lines(),
    );
    this.#checkDates(dates);
    Object.assign(run, {
      dates,
      ofCheck: (dates === run.dates ? run.ofCheck : 0) + hours,
      ofPerson: run.ofPerson + hours,
      lines: run.lines + 1,
    });
    return dates;
  }

  #hasDateColumn(): boolean {
    return (['checkDate', 'periodStart', 'periodEnd', 'period', 'workDate', 'month'] as const).some(
      (meaning) => this.#record.columns(meaning).length > 0,
    );
  }

  #checkDates(dates: PayDates): void {
    const { start, end } = dates;
    const { questions, run } = this.#record;
    if (!isDated(dates))
      throw new RowProblem(
        '',
        'Nothing says when these hours were worked. Run the report with its pay dates or pay periods.',
      );
    if (start && end && end < start)
      throw new RowProblem('', 'The pay period ends before it starts. Check both dates.');
    if (!start || !end || daysBetween(start, end) <= LONGEST_PERIOD) return;
    const asked = questions.ask({
      about: 'Hours that are totals for more than a month',
      source: run.source,
      text: 'These hours are totals for more than a month, so they do not show which months were full-time. What should be done with them?',
      choices: { ignore: 'Leave them out', spread: 'Spread them evenly over their days' },
    });
    if (needed(asked) === 'ignore') throw new RowLeft('Totals for more than a month.');
  }

  /** Hours worked and paid leave count: 26 CFR 54.4980H-1(a)(24). A kind that is not known counts until the clerk says. */
  #checkKind(): void {
    const record = this.#record;
    const [column] = record.columns('earning');
    let kind = record.trait('earning');
    if (!kind && column && record.raw(column) !== '') kind = this.#askAboutKinds(column);
    if (kind === 'unpaid') throw new RowLeft('Not hours worked or paid leave.');
  }

  #askAboutKinds(column: Column): 'paid' | 'unpaid' | undefined {
    const record = this.#record;
    if (!this.#hoursIn(record.columns('hours'))) return undefined;
    const unknown = (this.#unknownKinds ??= distinctValues(column).filter(
      (text) => !traitByWordsOrCode('earning', text),
    ));
    const all =
      unknown.length < 2
        ? 'each'
        : record.questions.ask({
            about: `The values ${unknown.toSorted().join(', ').slice(0, 300)} under ${column.heading}`,
            source: record.run.source,
            text: `Are all of these kinds under “${column.heading}” hours worked or paid leave? They are counted for now.`,
            samples: unknown,
            choices: { yes: 'Yes, count them all', each: 'No, ask about each' },
          }).reply;
    return all === 'each'
      ? (record.traits.askAbout('earning', column.heading, record.raw(column)).reply as
          'paid' | 'unpaid' | undefined)
      : undefined;
  }
}
