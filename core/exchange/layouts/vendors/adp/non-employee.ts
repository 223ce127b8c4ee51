import { keysOf } from '../../../../model/keys.ts';
import { Refusal } from '../../../../model/refusal.ts';
import { countOf } from '../../../../model/values/text.ts';
import { sumOf } from '../../../../model/values/sums.ts';
import { columnsOf } from '../../../cells/fields.ts';
import { RowProblem, type ImportRun } from '../../../import-run.ts';
import type { RecordLayout } from '../../../layout.ts';
import { byPosition } from '../../../row-reader.ts';
import type { SourceRow } from '../../../tables/sheet.ts';
import { exportNonEmployees } from './non-employee-export.ts';
import { RECORDS, type ParticipantRecords, type RecordType } from './non-employee-fields.ts';
import { saveParticipant } from './save-participant.ts';

interface Gathered {
  records: ParticipantRecords;
  sources: SourceRow[];
  firstBadRow: number | null;
}

const TYPES = keysOf(RECORDS);

function typeOf({ cells }: SourceRow): string {
  return cells[0]?.toUpperCase() ?? '';
}

/** Sorts the records by participant, as the file need not. */
class Gatherer {
  readonly people = new Map<string, Gathered>();
  readonly #run: ImportRun;
  readonly #readers;

  constructor(run: ImportRun) {
    this.#run = run;
    this.#readers = new Map(
      TYPES.map((type) => [
        type,
        { read: byPosition(RECORDS[type], run, 1), width: columnsOf(RECORDS[type]).length + 1 },
      ]),
    );
  }

  add(source: SourceRow): void {
    const key = (source.cells[1] ?? '').replace(/\D/g, '').padStart(9, '0');
    const person = this.people.get(key) ?? {
      records: { EEID: [], ADDR: [], OFFR: [], ELIG: [], COVG: [], DEPI: [], DEPC: [] },
      sources: [],
      firstBadRow: null,
    };
    this.people.set(key, person);
    const badBefore = this.#run.tally.bad;
    this.#run.attempt(source, () => this.#read(source, person.records));
    if (this.#run.tally.bad > badBefore) person.firstBadRow ??= source.number;
    else person.sources.push(source);
  }

  #read(source: SourceRow, records: ParticipantRecords): 'deferred' {
    const type = typeOf(source) as RecordType;
    const reader = this.#readers.get(type);
    if (!reader)
      throw new RowProblem(
        'Record Type',
        `Start the line with HEAD, ${TYPES.join(', ')} or FOOT. If a line was broken in two, join it.`,
      );
    if (source.cells.slice(reader.width).some((text) => text !== ''))
      throw new RowProblem(
        '',
        `This ${type} record has more than its ${reader.width} fields. Take out any | within a value.`,
      );
    (records[type] as object[]).push({ ...reader.read(source.cells), row: source.number });
    return 'deferred';
  }
}

/** A file of rows that were set aside has neither a header nor a footer, and is taken without them. */
function checkFooter(
  run: ImportRun,
  hasHeader: boolean,
  footers: readonly SourceRow[],
  participants: number,
): void {
  if (!hasHeader && footers.length === 0)
    return run.note('The file has no HEAD or FOOT record, so its count was not checked.');
  if (footers.length === 0)
    throw new Refusal(
      `${run.source} has no FOOT record, so it may have been cut short. Ask for the file again.`,
    );
  const stated = sumOf(footers, ({ cells }) => (/^\d+$/.test(cells[1] ?? '') ? Number(cells[1]) : NaN));
  if (stated === participants) return;
  throw new Refusal(
    `${run.source}, row ${footers.at(-1)?.number}: the FOOT record counts ${Number.isNaN(stated) ? 'no number of participants' : countOf(stated, 'participant')}, but the file has ${countOf(participants, 'EEID record')}. Ask for the file again, or correct the count.`,
  );
}

export const adpNonEmployeeLayout: RecordLayout = {
  kind: 'records',
  name: 'adp-non-employee',
  title: 'ADP non-employee',
  description:
    'ADP Health Compliance’s file of COBRA participants, retirees and survivors, with their dependents.',
  accountLabel: 'ADP Organization OID',
  recognizes(top) {
    const types = top.map(typeOf);
    const known = types.filter((type) => type === 'HEAD' || type === 'FOOT' || type in RECORDS);
    return (
      (known.length * 2 > types.length && known.length >= 2) ||
      (types[0] === 'EEID' && /^\d{3}/.test(top[0]?.cells[1] ?? ''))
    );
  },
  async read(sheet, run) {
    const gatherer = new Gatherer(run);
    const footers: SourceRow[] = [];
    let [hasHeader, participants] = [false, 0];
    await sheet.forEachRow((source) => {
      const type = typeOf(source);
      if (type === 'EEID') participants++;
      if (type === 'HEAD') hasHeader = true;
      if (type === 'FOOT') footers.push(source);
      if (type === 'HEAD' || type === 'FOOT') run.skip(source, 'The header or footer.');
      else gatherer.add(source);
    }, run.progress);
    checkFooter(run, hasHeader, footers, participants);
    let done = 0;
    for (const { records, sources, firstBadRow } of gatherer.people.values()) {
      run.progress(done++ / gatherer.people.size);
      if (sources.length === 0) continue;
      run.attempt(sources, () => {
        if (firstBadRow === null) return saveParticipant(run, records);
        throw new RowProblem(
          '',
          `This participant’s other records wait for row ${firstBadRow} to be corrected.`,
        );
      });
    }
  },
  export: exportNonEmployees,
};
