import type { Ein } from '../../../model/values/identifiers.ts';
import type { Cents } from '../../../model/values/money.ts';
import { listName } from '../../../model/values/names.ts';
import * as cell from '../../cells/cells.ts';
import { RowLeft, RowProblem, type ImportRun } from '../../import-run.ts';
import { hasTooManyCells, TOO_MANY_VALUES } from '../../row-checks.ts';
import type { SourceRow } from '../../tables/sheet.ts';
import type { KnownPeople } from '../columns/identities.ts';
import { needed, type Questions } from '../questions.ts';
import { NOT_RECORDS } from '../records/row-kinds.ts';
import { labelOf } from '../records/tables.ts';
import { kindQuestion, type Understood } from '../understand.ts';
import { doubtAboutFile } from '../wrong-file.ts';
import { coverageReader } from './coverage.ts';
import { Families, type Head } from './families.ts';
import { HoursReader } from './hours.ts';
import { jobReader } from './job.ts';
import type { Line, Mention } from './line.ts';
import { isAnyone, mentionInLabel, NO_MENTION, PersonReader, together } from './person.ts';
import { RecordReader } from './record.ts';

export interface TableSetting {
  run: ImportRun;
  questions: Questions;
  known: KnownPeople;
  ein: Ein | undefined;
  /** For a table that does not say which year it is for. */
  taxYear: number;
  /** The subscribers of all the tables, by contract number. */
  contracts: Map<string, Head>;
}

class LineReader {
  readonly record: RecordReader;
  readonly families: Families | undefined;
  readonly #people: PersonReader;
  readonly #titleYear: number;
  readonly #readJob: ReturnType<typeof jobReader> | undefined;
  readonly #readCoverage: ReturnType<typeof coverageReader> | undefined;
  readonly #hours: HoursReader | undefined;
  /** An earnings report names each person hundreds of times. */
  readonly #mentions = new Map<string, Mention>();
  #above: Mention | undefined;

  constructor(understood: Understood, { run, questions, known, taxYear, contracts }: TableSetting) {
    const { kinds, table } = understood;
    const record = (this.record = new RecordReader(understood, run, questions));
    const years = new Set(
      [table.sheet.name, ...table.titles].flatMap(
        (line) => line.match(/(?<![\d/-])20[2-4]\d(?![\d/-])/g) ?? [],
      ),
    );
    this.#titleYear =
      years.size === 1 && !table.titles.some((line) => /[a-z]\.? \d\d?, 20/i.test(line))
        ? Number([...years][0])
        : taxYear;
    this.#people = new PersonReader(record, known);
    if (kinds.includes('people')) this.#readJob = jobReader(record);
    if (kinds.includes('hours')) this.#hours = new HoursReader(record, this.#year);
    if (kinds.includes('enrollments')) {
      this.#readCoverage = coverageReader(record, this.#year);
      this.families = new Families(record, this.#people, contracts);
    }
  }

  readonly #year = (): number => this.record.number(this.record.columns('year')[0]) ?? this.#titleYear;

  /** A group heading may name the person whose lines follow. */
  passLabel(label: string): void {
    this.record.groups.add(label);
    const named = this.#hours ? mentionInLabel(label) : NO_MENTION;
    if (isAnyone(named)) this.#above = named;
  }

  read({ number: row, cells }: SourceRow): Line {
    const { record, families } = this;
    const { run } = record;
    const { kinds } = record.understood;
    if (kinds.length === 0) {
      needed(record.questions.ask(kindQuestion(record.understood.table)));
      throw new RowLeft('Nothing that the forms need.');
    }
    record.cells = cells;
    record.groups.reachRecord();
    const key = this.#people.key();
    if (key === '' && !this.#hours && !cells.some((text) => /\p{L}|\d[-/]\d/u.test(text)))
      throw new RowLeft(NOT_RECORDS.total);
    const member = families?.identify();
    const mention = member?.subscriber ?? this.#mentionOf(key);
    const line: Line = {
      run,
      row,
      ein: run.ein(record.parsed(record.columns('ein')[0], cell.ein) ?? undefined),
      mention,
      isFromPayroll: kinds[0] === 'people',
      outcome: 'unchanged',
    };
    if (!member || member.relationship === 'self' || member.relationship === undefined) {
      line.address = this.#people.address();
      line.job = this.#readJob?.();
      if (
        line.job &&
        member &&
        !line.job.ends.length &&
        ['cobra', 'retiree'].includes(record.trait('basis') ?? '')
      )
        line.job = undefined;
      line.wages = this.#wages();
    }
    try {
      if (member && this.#readCoverage) line.coverage = families?.coverageOf(member, this.#readCoverage);
      line.hours = this.#hours?.read(mention, key !== '');
      if (this.#hours?.lacksLeave) line.lacksLeave = true;
    } catch (error) {
      // A dental row still tells of the job.
      if (!(error instanceof RowLeft) || !line.job) throw error;
    }
    if (member) families?.tie(line, member);
    return line;
  }

  #mentionOf(key: string): Mention {
    if (key === '' && this.#above) return this.#above;
    this.#above = undefined;
    const mention = this.#mentions.get(key) ?? together(this.#people.mention(''), this.#people.numbers());
    if (!isAnyone(mention))
      throw new RowProblem(
        '',
        'The row does not say whom it is about. Give the SSN, the employee number or the name.',
      );
    if (this.#hours) this.#mentions.set(key, mention);
    this.record.run.who ||= listName(mention.name);
    return (this.#above = mention);
  }

  #wages(): Line['wages'] {
    const dollars = this.record.number(this.record.columns('wages')[0]);
    return dollars === undefined
      ? undefined
      : { taxYear: this.#year(), amount: Math.round(dollars * 100) as Cents };
  }
}

/** Reads a table's records. Rows that are left out, or cannot be read, are accounted for in `run`. */
export async function readTable(
  understood: Understood,
  setting: TableSetting,
): Promise<{ lines: Line[]; families: Families | undefined }> {
  const { table } = understood;
  const { run } = setting;
  const reader = new LineReader(understood, setting);
  const lines: Line[] = [];
  const doubt = doubtAboutFile(understood, setting.ein, setting.taxYear);
  const asked = doubt && setting.questions.ask(doubt);
  const width = table.headings.row.number > 0 ? table.headings.row.cells.length : Infinity;
  await table.sheet.forEachRow((source) => {
    if (source.number < table.first || source.number > table.last) return;
    if (table.headings.lines.some(({ number }) => number === source.number)) return;
    const kind = table.kindOf(source);
    if (kind === 'label') reader.passLabel(labelOf(source));
    if (kind !== 'record') return run.skip(source, NOT_RECORDS[kind]);
    run.attempt(source, () => {
      if (asked && needed(asked) === 'no') throw new RowLeft('Nothing that the forms need.');
      if (hasTooManyCells(source, width, table.sheet)) throw new RowProblem('', TOO_MANY_VALUES);
      try {
        lines.push(reader.read(source));
      } catch (error) {
        if (error instanceof RowProblem) reader.families?.fail(error);
        throw error;
      }
      return 'deferred';
    });
  }, run.progress);
  return { lines, families: reader.families };
}
