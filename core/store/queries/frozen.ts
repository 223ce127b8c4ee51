import type { FiledPerson, RecordKey } from '../../model/outputs/filing.ts';
import type { Ssn } from '../../model/values/identifiers.ts';
import { inflate, type TextBlock } from '../deflate.ts';
import type { Ledger } from '../journal/ledger.ts';
import type { Store } from '../store.ts';

/** One 1095 as it went out. */
export interface FiledRecord extends RecordKey, FiledPerson {
  corrects: RecordKey | null;
  block: FrozenBlock;
}

interface NewRecord extends Pick<FiledRecord, keyof FiledPerson | 'corrects'> {
  json: string;
}

/** A block has a line for each record, with tabs between its ACA number, SSN, the record that it corrects and its JSON. */
export function packRecord(block: TextBlock, { acaNumber, ssn, corrects, json }: NewRecord): void {
  const key = [acaNumber, ssn, corrects?.submissionId, corrects?.recordId].join('\t');
  block.add(`${block.byteSize > 0 ? '\n' : ''}${key}\t${json}`);
}

interface BlockRow {
  first_record_id: number;
  deflated: Uint8Array;
}

/** Forms stay deflated, a tenth of their size, but for the block that one reader last asked for. */
interface FrozenBlock extends BlockRow {
  open: { of?: BlockRow; lines: string[] };
}

function linesOf(block: FrozenBlock): string[] {
  const { open } = block;
  if (open.of !== block)
    Object.assign(open, { of: block, lines: inflate(block.deflated).toString().split('\n') });
  return open.lines;
}

/** The record's `Irs1095`, as text because most are only ever compared. Quickest when asked in record order. */
export function frozenJson({ block, recordId }: FiledRecord): string {
  const line = linesOf(block)[recordId - block.first_record_id] ?? '';
  return line.slice(line.lastIndexOf('\t') + 1);
}

function unpackRecords(submissionId: number, block: FrozenBlock): FiledRecord[] {
  return linesOf(block).map((line, at) => {
    const [acaNumber, ssn, correctedSubmission, correctedRecord] = line.split('\t', 4);
    return {
      submissionId,
      recordId: block.first_record_id + at,
      acaNumber: Number(acaNumber),
      ssn: ssn ? (ssn as Ssn) : null,
      corrects: correctedSubmission
        ? { submissionId: Number(correctedSubmission), recordId: Number(correctedRecord) }
        : null,
      block,
    };
  });
}

export function freezeRecords(
  { store }: Ledger,
  submissionId: number,
  firstRecordId: number,
  packed: Uint8Array,
): void {
  store.sql('INSERT INTO filed_block VALUES (?, ?, ?)').run(submissionId, firstRecordId, packed);
}

export function freezeCorrection({ store }: Ledger, submissionId: number, correctedId: number): void {
  store.sql('INSERT INTO corrected_submission VALUES (?, ?)').run(correctedId, submissionId);
}

export function freezePiece({ store }: Ledger, transmissionId: number, deflated: Uint8Array): void {
  store
    .sql('INSERT INTO transmission_piece (transmission_id, deflated) VALUES (?, ?)')
    .run(transmissionId, deflated);
}

/** A transmission's data file, in deflated pieces. */
export function frozenPieces(store: Store, transmissionId: number): Uint8Array[] {
  return store
    .sql('SELECT deflated FROM transmission_piece WHERE transmission_id = ? ORDER BY id')
    .pluck()
    .all(transmissionId) as Uint8Array[];
}

export function frozenRecords(store: Store, submissionId: number): FiledRecord[] {
  const blocks = store
    .sql('SELECT * FROM filed_block WHERE submission_id = ? ORDER BY first_record_id')
    .all(submissionId) as BlockRow[];
  const open = { lines: [] };
  return blocks.flatMap((block) => unpackRecords(submissionId, { ...block, open }));
}

/** Finds single records. It keeps the last block open, so ask in record order. */
export function recordFinder(store: Store): (key: RecordKey) => FiledRecord | undefined {
  let open: FiledRecord[] = [];
  const inOpen = ({ submissionId, recordId }: RecordKey): FiledRecord | undefined =>
    open[0]?.submissionId === submissionId ? open[recordId - open[0].recordId] : undefined;
  return (key) => {
    if (inOpen(key)) return inOpen(key);
    const block = store
      .sql(
        'SELECT * FROM filed_block WHERE submission_id = ? AND first_record_id <= ? ORDER BY first_record_id DESC',
      )
      .get(key.submissionId, key.recordId) as BlockRow | undefined;
    open = block ? unpackRecords(key.submissionId, { ...block, open: { lines: [] } }) : [];
    return inOpen(key);
  };
}

/** The submissions that correct or replace this one, or correct any of its 1095s. */
export function submissionsBuiltOn(store: Store, submissionId: number): number[] {
  return store
    .sql(
      `SELECT id FROM submission WHERE ? IN (corrects_id, replaces_id)
       UNION SELECT submission_id FROM corrected_submission WHERE corrected_id = ?`,
    )
    .pluck()
    .all(submissionId, submissionId) as number[];
}

export function clearIrsErrors({ store }: Ledger, transmissionId: number): void {
  store.sql('DELETE FROM irs_error WHERE transmission_id = ?').run(transmissionId);
}
