import { onceEach } from '../../../model/once-each.ts';
import type { Meaning } from '../../../model/reading.ts';
import { addDays, calendarDate, monthOf, yearOf, type CalendarDate } from '../../../model/values/dates.ts';
import type { Parsed } from '../../../model/values/parsed.ts';
import { DateHabits, parseCellDate } from '../../cells/cell-dates.ts';
import * as cell from '../../cells/cells.ts';
import { columnsOf, type Fields, type RowOf } from '../../cells/fields.ts';
import { headingKeys, matchHeadings } from '../../headings.ts';
import { RowProblem, type ImportRun } from '../../import-run.ts';
import { LIMITS } from '../../limits.ts';
import { fieldReader } from '../../row-reader.ts';
import { distinctValues, looksLike, samplesOf, undatedTest, type Column } from '../columns/column.ts';
import { isNothing, looseNumber, withoutRemark } from '../columns/shapes.ts';
import type { Topic, Traits } from '../columns/traits.ts';
import { needed, type Asked, type Questions } from '../questions.ts';
import { Groups } from '../records/tables.ts';
import type { Understood } from '../understand.ts';
import { TraitReader } from './trait-reader.ts';

const MOST_DATES_KEPT = 20_000;

/** A program's day for "no end" is the same in every row, or the year's last. 10/15/2062 is neither. */
function isMistypedYear(text: string, { values }: Column): boolean {
  return /\b20[5-8]\d\b/.test(text) && !/12\D31|31\D12/.test(text) && (values.counts.get(text) ?? 0) <= 1;
}

/** The row of a table that is being read, by what its columns mean. */
export class RecordReader {
  readonly understood: Understood;
  readonly run: ImportRun;
  readonly questions: Questions;
  readonly groups: Groups;
  readonly traits: TraitReader;
  cells: readonly string[] = [];
  readonly #columns: Map<string, Column[]>;
  readonly #dates = new Map<string, Parsed<CalendarDate | null>>();
  readonly #notes: readonly Column[];
  readonly #undated = onceEach(undatedTest);
  readonly #habits: DateHabits;
  readonly #dateOrder: Asked | undefined;

  constructor(understood: Understood, run: ImportRun, questions: Questions) {
    this.understood = understood;
    this.run = run;
    this.questions = questions;
    this.groups = new Groups(understood.table);
    this.traits = new TraitReader(understood, questions);
    this.#columns = Map.groupBy(understood.columns, ({ meaning, whose }) => meaning + whose);
    this.#notes = understood.columns.filter(({ heading }) => /note|comment|remark|reason/i.test(heading));
    const [order, asked] = this.#findDateOrder();
    this.#dateOrder = asked;
    this.#habits = new DateHabits(order, understood.table.sheet.is1904);
  }

  columns(meaning: Meaning, whose = ''): readonly Column[] {
    return this.#columns.get(meaning + whose) ?? [];
  }

  raw(column: Column | undefined): string {
    const text = column ? (this.cells[column.at] ?? '') : '';
    if (column && text.length > LIMITS.cellCharacters)
      throw new RowProblem(column.heading, 'This is too long. Shorten it.');
    return text.length <= 7 && isNothing(text) ? '' : text;
  }

  parsed<T>(column: Column | undefined, type: cell.CellType<T>): T {
    const text = this.raw(column);
    return column && text !== '' ? this.#accepted(column, type.parse(text, this.#habits)) : type.blank;
  }

  text(meaning: Meaning, whose = ''): string {
    return this.parsed(this.columns(meaning, whose)[0], cell.text);
  }

  /** What the row's columns of notes and comments say. */
  note(): string {
    return this.#notes
      .map(({ at }) => this.cells[at] ?? '')
      .join(' ')
      .slice(0, 500);
  }

  dateIn(column: Column | undefined, text = this.raw(column)): CalendarDate | null {
    if (!column || text === '') return null;
    if (this.#dateOrder) needed(this.#dateOrder);
    // With two digits for the year, this is the last day that an old program knows.
    if (/^12\D31\D99$/.test(text) && (column.values.counts.get(text) ?? 0) >= column.values.filled * 0.3)
      return null;
    if (isMistypedYear(text, column))
      throw new RowProblem(column.heading, 'The year seems to be mistyped. Correct it.');
    if (this.#undated(column)(text)) return null;
    let date = this.#dates.get(text);
    if (!date) {
      date = parseCellDate(withoutRemark(text), this.#habits, false);
      if (this.#dates.size < MOST_DATES_KEPT) this.#dates.set(text, date);
    }
    return this.#accepted(column, date);
  }

  date(meaning: Meaning, whose = ''): CalendarDate | null {
    return this.dateIn(this.columns(meaning, whose)[0]);
  }

  dates(meaning: Meaning): CalendarDate[] {
    return this.columns(meaning).flatMap((column) => this.dateIn(column) ?? []);
  }

  /** Nobody on a report is yet to be born, which settles the century of a two-digit year. */
  birthDate(whose: string): CalendarDate | null {
    const born = this.optional(() => this.date('birthDate', whose));
    if (!born || born <= addDays(this.run.today, 366)) return born ?? null;
    return calendarDate(yearOf(born) - 100, monthOf(born), Number(born.slice(8)));
  }

  number(column: Column | undefined, text = this.raw(column)): number | undefined {
    if (!column || text === '' || /^\$?\s*-$/.test(text)) return undefined;
    const value = looseNumber(text);
    if (value === undefined)
      throw new RowProblem(column.heading, 'This is not a number. Correct it, or leave the cell empty.');
    return value;
  }

  /** For a value without which the row is still worth having. */
  optional<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof RowProblem) || error.column === '') throw error;
      this.run.warn(error.column, `${error.message} The rest of the row was read.`);
      return undefined;
    }
  }

  /** What the row says, or else its group heading or its sheet. */
  trait<T extends Topic>(topic: T): Traits[T] {
    return this.traits.read(topic, this.cells) ?? this.groups.traits[topic];
  }

  /** The same, asking about a code that is not known. With `isNeeded`, the row waits for the answer. */
  askedTrait<T extends Topic>(topic: T, isNeeded: boolean): Traits[T] {
    const known = this.trait(topic);
    const asked = known ? undefined : this.traits.ask(topic, this.cells);
    return asked ? ((isNeeded ? needed(asked) : asked.reply) as Traits[T]) : known;
  }

  /** Reads columns that mean nothing to the codes, and are stored when they have a layout's own headings. */
  passThrough<F extends Fields>(fields: F): () => RowOf<F> {
    const { positions } = matchHeadings(
      columnsOf(fields),
      headingKeys(this.understood.table.headings.row.cells),
    );
    const read = fieldReader(
      fields,
      positions.map((at) => (at < 0 ? undefined : at)),
      undefined,
      this.#habits,
    );
    const remarks = {
      problem: this.run.warn.bind(this.run),
      warn: this.run.warn.bind(this.run),
      repaired() {},
    };
    return () => read(this.cells, remarks);
  }

  #accepted<T>(column: Column, parsed: Parsed<T>): T {
    if (!parsed.ok) throw new RowProblem(column.heading, parsed.problem);
    if (parsed.note !== undefined) this.run.repaired(column.heading, parsed.note);
    return parsed.value;
  }

  #findDateOrder(): [DateHabits['order'], Asked?] {
    const { dateOrder } = this.run.options;
    if (dateOrder) return [dateOrder];
    const trial = new DateHabits(undefined);
    const dated = this.understood.columns.filter(
      (column) => column.meaning !== 'ignore' && looksLike(column, 'plainDate'),
    );
    for (const text of dated.flatMap(distinctValues)) if (text.length < 40) parseCellDate(text, trial, false);
    if (!trial.seen.dayFirst || trial.seen.monthFirst)
      return [trial.seen.monthFirst ? 'month-first' : undefined];
    const asked = this.questions.ask({
      about: `The order of the dates under ${dated.map(({ heading }) => heading).join(', ')}`,
      source: this.run.source,
      text: 'Some dates here have the day first. Is 03/04/2026 in April or in March?',
      samples: dated.flatMap((column) => samplesOf(column, 2)),
      choices: {
        'day-first': 'In April: the day comes first',
        'month-first': 'In March: the month comes first',
      },
    });
    return [asked.reply as DateHabits['order'], asked];
  }
}
