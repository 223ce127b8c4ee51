import { ACTIONS, NO_DETAILS, NO_TERMS, type StatedLine } from '../../model/carriers/carriers.ts';
import { addDays, type CalendarDate } from '../../model/values/dates.ts';
import { EMPTY_NAME } from '../../model/values/names.ts';
import { Refusal } from '../../model/refusal.ts';
import { formatCount, tidyText } from '../../model/values/text.ts';
import {
  readDate,
  readSsn,
  tidyAddress,
  type BatchHeader,
  type ReadRecord,
  type RecordSink,
} from '../carriers/batch.ts';
import type { SourceFile } from '../files/source-file.ts';
import { fieldsOf, type FlatField, type FlatKey, type FlatLayout } from './field-table.ts';
import { NEVER_EFFECTIVE, UNCOVERED_SPONSORS } from './tufts.ts';

/** The fields of one record, by what they hold. */
class FlatRecord {
  readonly read: ReadRecord;
  readonly #text: string;
  readonly #fields: ReadonlyMap<FlatKey | undefined, FlatField>;

  constructor(
    text: string,
    number: number,
    isSubscriber: boolean,
    fields: ReadonlyMap<FlatKey | undefined, FlatField>,
  ) {
    this.#text = text;
    this.#fields = fields;
    // prettier-ignore
    const record = {
      isSubscriber, action: '', ssn: null, name: EMPTY_NAME, birthDate: null, subscriberSsn: null, details: NO_DETAILS,
      former: null, eligibleFrom: null, eligibleTo: null, changedOn: null, lines: [],
    };
    this.read = { number, record, problems: [], warnings: [] };
  }

  place(key: FlatKey): string {
    const field = this.#fields.get(key);
    return field ? `${field.name}, column ${field.from}` : '';
  }

  text(key: FlatKey): string {
    const field = this.#fields.get(key);
    return field ? tidyText(this.#text.slice(field.from - 1, field.from - 1 + field.length).trim()) : '';
  }

  /** The X12 equal of the layout's code. A code that is not in the table is kept, unless it `decides` the coverage. */
  code(key: FlatKey, decides = false): string {
    const [own, field] = [this.text(key).toUpperCase(), this.#fields.get(key)];
    const known = field?.codes?.find(([code]) => code === own)?.[1];
    if (known === undefined && decides && field?.codes && (own !== '' || field.required)) {
      const choices = [...new Set(field.codes.map(([code]) => code))].join(', ');
      this.read.problems.push({ place: this.place(key), message: `This must be one of ${choices}.` });
    }
    return known ?? own;
  }

  date(key: FlatKey): CalendarDate | null {
    return readDate(this.text(key), this.place(key), this.read);
  }

  ssn(key: FlatKey): ReadRecord['record']['ssn'] {
    // A field wider than an SSN may be filled with zeros on the left.
    return readSsn(this.text(key).replace(/^0+(?=\d{9}$)/, ''), this.place(key), this.read);
  }
}

function lineOf(flat: FlatRecord, layout: FlatLayout, action: string): StatedLine {
  const start = flat.date('start');
  const isVoid = flat.text('reason') === NEVER_EFFECTIVE && start !== null;
  return {
    ...NO_TERMS,
    action,
    line: flat.code('line', true) || layout.line,
    tier: UNCOVERED_SPONSORS.includes(flat.text('relationship')) ? 'DEP' : flat.code('tier'),
    group: flat.text('group'),
    division: flat.text('division'),
    benefitStatus: flat.code('benefitStatus'),
    start,
    end: isVoid ? addDays(start, -1) : flat.date('end'),
    changedOn: flat.date('changedOn'),
  };
}

function readRecord(flat: FlatRecord, layout: FlatLayout): ReadRecord {
  const { record, problems } = flat.read;
  const text = (key: FlatKey): string => flat.text(key);
  record.action = flat.code('action', true) || ACTIONS.audit;
  record.subscriberSsn = flat.ssn('subscriberSsn');
  record.ssn = flat.ssn('ssn');
  if (record.isSubscriber) record.ssn = record.subscriberSsn ??= record.ssn;
  record.name = { first: text('first'), middle: text('middle'), last: text('last'), suffix: text('suffix') };
  record.birthDate = flat.date('birthDate');
  const [line1, line2, city, state] = [text('line1'), text('line2'), text('city'), text('state')];
  record.details = {
    ...NO_DETAILS,
    relationshipCode: flat.code('relationship', true) || '18',
    sex: text('sex'),
    maritalStatus: text('maritalStatus'),
    subscriberId: text('subscriberId') || (record.subscriberSsn ?? ''),
    memberId: text('memberId'),
    hireDate: record.isSubscriber ? flat.date('hireDate') : null,
    address: tidyAddress({ line1, line2, city, state, zip: text('zip'), country: text('country') }),
    phone: text('phone'),
  };
  record.lines = [lineOf(flat, layout, record.action)];
  if (record.name.last === '')
    problems.push({ place: flat.place('last'), message: 'This cannot be left empty.' });
  if (record.details.subscriberId === '')
    problems.push({
      place: flat.place('subscriberSsn'),
      message: 'The subscriber’s SSN is needed to place this person.',
    });
  return flat.read;
}

/** Records are lines, or follow each other with nothing between. A line may have lost its trailing spaces. */
async function* recordsIn(
  file: SourceFile,
  { width, title }: FlatLayout,
  sink: RecordSink,
): AsyncGenerator<string[]> {
  const firstLine = /^[\r\n]*([^\r\n]*)[\r\n]/.exec(file.head)?.[1];
  const hasLines = firstLine !== undefined && firstLine.length < 2 * width;
  let rest = '';
  for await (const { text, bytesRead } of file.pieces()) {
    rest += hasLines ? text : text.replace(/[\r\n]/g, '');
    const records = hasLines
      ? rest.split(/\r\n?|\n/)
      : (rest.match(new RegExp(`[^]{1,${width}}`, 'g')) ?? []);
    rest = records.pop() ?? '';
    yield records;
    sink.progress(bytesRead / file.content.size);
  }
  if (isBlank(rest)) return;
  if (rest.length < width && (firstLine?.length ?? width) >= width) {
    throw new Refusal(
      `${file.name} is cut off: its last record has ${formatCount(rest.length)} of the ${formatCount(width)} columns of a ${title}. Part of a roster would look as if everyone else had left, so none of it was used. Get a whole copy from the sender.`,
    );
  }
  yield [rest];
}

/** Also true of the end-of-file mark that old systems add. */
function isBlank(text: string): boolean {
  return !/[!-\uffff]/.test(text);
}

export function looksLike(layout: FlatLayout, head: string): boolean {
  return layout.pattern.test(head.replace(/^(?: *[\r\n])+/, ''));
}

export async function readFlat(file: SourceFile, layout: FlatLayout, sink: RecordSink): Promise<void> {
  const [ofSubscriber, ofDependent] = [true, false].map(
    (isSubscriber) => new Map(fieldsOf(layout, isSubscriber).map((field) => [field.key, field])),
  );
  const profile = sink.profileFor([], [], layout.name);
  const batch: BatchHeader = {
    profile,
    kind: 'full',
    sponsorIds: [],
    carrierName: '',
    payerId: layout.name,
    masterPolicy: '',
    date: null,
    sequence: '',
  };
  const take = sink.batch(batch);
  let number = 0;
  for await (const records of recordsIn(file, layout, sink)) {
    for (const text of records) {
      if (isBlank(text)) continue;
      const isSubscriber = layout.isSubscriber(text);
      const flat = new FlatRecord(
        text,
        ++number,
        isSubscriber,
        (isSubscriber ? ofSubscriber : ofDependent) ?? new Map(),
      );
      const read = readRecord(flat, layout);
      if (text.trimEnd().length > layout.width)
        read.problems.push({
          place: '',
          message: `The record is longer than the layout’s ${formatCount(layout.width)} columns.`,
        });
      if (read.record.action !== ACTIONS.audit) batch.kind = 'changes';
      batch.masterPolicy ||= flat.text('controlNumber');
      take(read);
    }
  }
}
