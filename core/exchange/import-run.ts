import type { CalendarDate } from '../model/values/dates.ts';
import type { Employer } from '../model/aca-file/employer.ts';
import { formatEin, type Ein } from '../model/values/identifiers.ts';
import type {
  DateOrder,
  ImportReport,
  ReportList,
  RowGroup,
  RowMessage,
  ValueMappings,
} from '../model/imports.ts';
import type { ReportProgress } from '../model/progress.ts';
import type { Replies } from '../model/reading.ts';
import { Refusal } from '../model/refusal.ts';
import { formatCount } from '../model/values/text.ts';
import type { ChangeSet } from '../store/journal/change-set.ts';
import type { Store } from '../store/store.ts';
import { employers } from '../store/tables/aca-file.ts';
import { DateHabits } from './cells/cell-dates.ts';
import type { Remarks } from './cells/fields.ts';
import { LIMITS } from './limits.ts';
import type { SourceRow } from './tables/sheet.ts';

export interface ImportOptions {
  /** For rows that give no year. */
  taxYear?: number | undefined;
  /** For rows that give no EIN. Rows of other employers are skipped. */
  ein?: Ein | undefined;
  /** For rows that give no EIN, without skipping the others. */
  defaultEin?: Ein | undefined;
  /** A carrier profile. */
  source?: string | undefined;
  /** The day on which a roster was received. */
  asOf?: CalendarDate | undefined;
  dateOrder?: DateOrder | undefined;
  values?: ValueMappings | undefined;
  /** Answers to the questions that an earlier try asked. */
  replies?: Replies | undefined;
  /** The order of lists of people. */
  sort?: 'name' | 'ssn' | undefined;
}

export interface ImportContext {
  changes: ChangeSet;
  options: ImportOptions;
  today: CalendarDate;
  progress: ReportProgress;
}

export type Outcome = 'added' | 'changed' | 'unchanged' | { skipped: string };

export function changedIf(isChanged: boolean): Outcome {
  return isChanged ? 'changed' : 'unchanged';
}

/** What became of a row that wrote several records. */
export function strongest(outcomes: readonly Outcome[]): Outcome {
  return outcomes.includes('added') ? 'added' : changedIf(outcomes.includes('changed'));
}

/** Makes the row a bad one. The message gives the cause and the fix, and holds no SSN. */
export class RowProblem extends Error {
  /** The layout's heading, or empty. */
  readonly column: string;

  constructor(column: string, message: string) {
    super(message);
    this.column = column;
  }
}

/** Ends the work on a row: as skipped when there is a reason, or else as bad for the problems already given. */
export class RowLeft extends Error {}

const MOST_LISTED = 20_000;
const ROWS_IN_A_GROUP = 10;

function addToGroup(groups: Map<string, RowGroup>, text: string, row: number): void {
  const group = groups.get(text) ?? { text, count: 0, rows: [] };
  groups.set(text, group);
  if (++group.count <= ROWS_IN_A_GROUP) group.rows.push(row);
}

/** The import of one file or sheet: what a layout works with, and the account of its rows. */
export class ImportRun implements Remarks {
  readonly changes: ChangeSet;
  readonly store: Store;
  readonly options: ImportOptions;
  readonly today: CalendarDate;
  readonly source: string;
  readonly dates: DateHabits;
  readonly tally = { added: 0, changed: 0, unchanged: 0, skipped: 0, bad: 0 };
  /** By row number. `problem` is empty for a sound row that a bad one depends on. */
  readonly badRows = new Map<number, { row: SourceRow; problem: string }>();
  /** The people whom the bad rows name. */
  readonly badNames = new Set<string>();
  /** The file's own heading for each of the layout's columns that it has. */
  headings: ReadonlyMap<string, string> = new Map();
  /** Set this to the person whom the present row is about, and its messages name them. */
  who = '';
  /** Set this to the record that the present row wrote, and its warnings link to it. */
  record: RowMessage['record'];

  readonly #progress: ReportProgress;
  readonly #messages = { problems: [] as RowMessage[], warnings: [] as RowMessage[] };
  readonly #unlisted = { problems: 0, warnings: 0 };
  readonly #skipped = new Map<string, RowGroup>();
  readonly #repairs = new Map<string, RowGroup>();
  readonly #notes = new Set<string>();
  readonly #lists: ReportList[] = [];
  readonly #employers = new Map<string, Employer>();
  #onlyEin: Ein | undefined;
  #row: number | null = null;
  #pending: { kind: 'problems' | 'warnings'; column: string; message: string }[] = [];

  constructor(source: string, { changes, options, today, progress }: ImportContext, is1904 = false) {
    this.source = source;
    this.changes = changes;
    this.store = changes.store;
    this.options = options;
    this.today = today;
    this.dates = new DateHabits(options.dateOrder, is1904);
    this.#progress = progress;
  }

  /** Does the work of one row and accounts for it. Several rows may stand or fall together. */
  attempt(source: SourceRow | readonly SourceRow[], work: () => Outcome | 'deferred'): void {
    const rows = 'cells' in source ? [source] : source;
    this.#row = rows[0]?.number ?? null;
    this.who = '';
    const outcome = this.#outcomeOf(work);
    if (this.hasProblems) this.#reject(rows);
    else if (typeof outcome === 'object') for (const row of rows) this.skip(row, outcome.skipped);
    else {
      if (outcome !== 'deferred') this.tally[outcome] += rows.length;
      this.#listPending('warnings');
    }
    if (this.#pending.length > 0) this.#pending = [];
    this.#row = null;
    this.who = '';
    this.record = undefined;
  }

  /** Accounts for a row that is left out on purpose. Rows with the same reason are listed together. */
  skip(row: SourceRow, reason: string): void {
    this.tally.skipped++;
    addToGroup(this.#skipped, reason, row.number);
  }

  /** Copies a sound row into the file of bad rows, because one of those cannot be imported without it. */
  keepWithBadRows(row: SourceRow): void {
    if (!this.badRows.has(row.number)) this.badRows.set(row.number, { row, problem: '' });
  }

  get hasProblems(): boolean {
    return this.#pending.some(({ kind }) => kind === 'problems');
  }

  problem(column: string, message: string): void {
    this.#pending.push({ kind: 'problems', column, message });
  }

  /** Flags something that was stored but deserves a look. Outside `attempt` it is about no one row. */
  warn(column: string, message: string): void {
    if (this.#row === null) this.#list('warnings', column, message);
    else this.#pending.push({ kind: 'warnings', column, message });
  }

  /** The same, for a row that was read earlier. */
  warnOfRow(row: number, who: string, message: string): void {
    [this.#row, this.who] = [row, who];
    this.#list('warnings', '', message);
    [this.#row, this.who] = [null, ''];
  }

  repaired(column: string, note: string): void {
    addToGroup(this.#repairs, `${this.headings.get(column) ?? column}: ${note}`, this.#row ?? 0);
  }

  /** Says something about the whole file, once. */
  note(text: string): void {
    this.#notes.add(text);
  }

  addList(list: ReportList): void {
    if (list.rows.length > 0) this.#lists.push(list);
  }

  /** `share` runs from 0 to 1. Throws when the user has cancelled. */
  readonly progress = (share: number): void => {
    this.#progress(`Reading ${this.source}`, Math.round(share * 100), 100);
  };

  /** The row's year, or else the one given for the import. */
  taxYear(given: number | null | undefined): number {
    const { taxYear: usual } = this.options;
    if (given && usual && given !== usual)
      this.note(`Rows that give the year ${given} went to ${given}, not to ${usual}.`);
    const taxYear = given ?? usual;
    if (taxYear !== undefined) return taxYear;
    if (given === null) throw new RowProblem('Tax Year', 'This cannot be left empty. Fill in the year.');
    throw new Refusal(
      `${this.source} has no Tax Year column. Choose the year; on the command line, add --year.`,
    );
  }

  /** The row's EIN, or else the one given for the import, or else the only one on file. Skips other employers' rows under `--ein`. */
  ein(given: Ein | null | undefined): Ein {
    const { ein: only, defaultEin } = this.options;
    if (given && only && given !== only) throw new RowLeft(`For an employer other than ${formatEin(only)}.`);
    return given ?? only ?? defaultEin ?? this.#soleEin(given === null);
  }

  /** The employer that a row belongs to, as it was when first asked for. */
  employer(row: { taxYear?: number | null | undefined; ein?: Ein | null | undefined }): Employer {
    const [ein, taxYear] = [this.ein(row.ein), this.taxYear(row.taxYear)];
    const employer = this.#employers.get(ein + taxYear) ?? this.store.all(employers, { taxYear, ein })[0];
    if (!employer) {
      throw new RowProblem(
        'EIN',
        `There is no employer with EIN ${formatEin(ein)} for ${taxYear}. Set it up, or import the employers file first.`,
      );
    }
    this.#employers.set(ein + taxYear, employer);
    return employer;
  }

  report(layout: { name: string; title: string }): ImportReport {
    const byRow = (a: RowMessage, b: RowMessage): number => (a.row ?? LIMITS.rows) - (b.row ?? LIMITS.rows);
    return {
      source: this.source,
      layout: layout.name,
      layoutTitle: layout.title,
      tally: this.tally,
      problems: this.#messages.problems.sort(byRow),
      warnings: this.#messages.warnings.sort(byRow),
      unlisted: this.#unlisted,
      skipped: [...this.#skipped.values()],
      repairs: [...this.#repairs.values()],
      notes: [...this.#notes],
      lists: this.#lists,
      kinds: [],
      columns: [],
      employers: [...this.#employers.values()].map(({ taxYear, ein }) => ({ taxYear, ein })),
    };
  }

  #soleEin(hasColumn: boolean): Ein {
    if (this.#onlyEin) return this.#onlyEin;
    const [ein, ...others] = new Set(this.store.all(employers).map((employer) => employer.ein));
    if (ein !== undefined && others.length === 0) return (this.#onlyEin = ein);
    if (hasColumn) throw new RowProblem('EIN', 'This cannot be left empty. Fill in the employer’s EIN.');
    throw new Refusal(
      `${this.source} has no EIN column. Choose the employer; on the command line, add --ein.`,
    );
  }

  #outcomeOf(work: () => Outcome | 'deferred'): Outcome | 'deferred' {
    try {
      return work();
    } catch (error) {
      if (error instanceof RowProblem) this.problem(error.column, error.message);
      else if (!(error instanceof RowLeft)) throw error;
      else if (error.message !== '') this.#pending = [];
      return { skipped: error.message };
    }
  }

  #reject(rows: readonly SourceRow[]): void {
    const problem = this.#pending
      .filter(({ kind }) => kind === 'problems')
      .map(({ column, message }) => (column ? `${this.headings.get(column) ?? column}: ${message}` : message))
      .join(' ');
    this.#listPending('problems');
    this.tally.bad += rows.length;
    if (this.who) this.badNames.add(this.who);
    for (const row of rows) this.badRows.set(row.number, { row, problem });
    if (this.tally.bad > LIMITS.badRows) {
      throw new Refusal(
        `${this.source} has more than ${formatCount(LIMITS.badRows)} rows that cannot be read, so the import stopped. Check that it is the right file.`,
        [`Row ${this.#row}: ${problem}`],
      );
    }
  }

  #listPending(wanted: 'problems' | 'warnings'): void {
    for (const { kind, column, message } of this.#pending)
      if (kind === wanted) this.#list(kind, column, message);
  }

  #list(kind: 'problems' | 'warnings', column: string, message: string): void {
    if (this.#messages[kind].length >= MOST_LISTED) this.#unlisted[kind]++;
    else
      this.#messages[kind].push({
        row: this.#row,
        column: this.headings.get(column) ?? column,
        who: this.who,
        ...(kind === 'warnings' && this.record && { record: this.record }),
        message,
      });
  }
}
