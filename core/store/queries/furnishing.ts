import { hash } from 'node:crypto';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { FurnishedCopy } from '../../model/outputs/furnishing.ts';
import { FILLERS, type Ssn } from '../../model/values/identifiers.ts';
import type { CorrectedMark } from '../../model/outputs/printing.ts';
import { foldText } from '../../model/values/text.ts';
import { substanceOf, type Statement } from '../../returns/statement.ts';
import { einTest, type FurnishingScope, type YearOfEmployer } from './furnishing-scope.ts';
import type { Ledger } from '../journal/ledger.ts';
import { searchWords } from './search-words.ts';
import type { Store } from '../store.ts';
import { furnishedCopies } from '../tables/furnishing.ts';

/** A statement is about a kilobyte, and zlib's usual tables take twice as long over it. */
const SMALL_TABLES = { level: 2, windowBits: 11, memLevel: 4, chunkSize: 1024 };

function digestOf(json: string): string {
  return hash('sha256', json, 'base64').slice(0, 22);
}

/** Equal for two statements of the same substance, so that most need not be thawed to be compared. */
export function substanceDigest(statement: Statement): string {
  return digestOf(JSON.stringify(substanceOf(statement)));
}

/** Keeps a form exactly as it was printed in a run. */
export function freezeCopy(
  { store }: Ledger,
  runId: number,
  statement: Statement,
  mark: CorrectedMark,
): void {
  const json = JSON.stringify(statement);
  const key = [statement.form.acaNumber, digestOf(json)];
  const known = store
    .sql('SELECT id FROM printed_form WHERE aca_number = ? AND digest = ?')
    .pluck()
    .get(...key);
  const formId =
    known ??
    store
      .sql('INSERT INTO printed_form (aca_number, digest, substance_digest, statement) VALUES (?, ?, ?, ?)')
      .run(...key, substanceDigest(statement), deflateRawSync(json, SMALL_TABLES)).lastInsertRowid;
  store.sql('INSERT INTO printed_copy VALUES (?, ?, ?)').run(runId, Number(formId), mark);
}

export function thawStatement(store: Store, formId: number): Statement {
  const frozen = store.sql('SELECT statement FROM printed_form WHERE id = ?').pluck().get(formId);
  return JSON.parse(inflateRawSync(frozen as Uint8Array).toString()) as Statement;
}

export function frozenSubstanceDigest(store: Store, formId: number): string {
  return store.sql('SELECT substance_digest FROM printed_form WHERE id = ?').pluck().get(formId) as string;
}

export interface PrintedCopy {
  formId: number;
  acaNumber: number;
  mark: CorrectedMark;
  isRecorded: 0 | 1;
}

export function printedCopies(store: Store, runId: number): PrintedCopy[] {
  return store
    .sql(
      `SELECT form_id AS formId, aca_number AS acaNumber, mark,
              EXISTS (SELECT 1 FROM furnished_copy WHERE run_id = copy.run_id AND form_id = copy.form_id) AS isRecorded
       FROM printed_copy AS copy JOIN printed_form ON id = form_id WHERE run_id = ?`,
    )
    .all(runId) as PrintedCopy[];
}

/** How many of a run's forms are in the log. */
export function countRecorded(store: Store, runId: number): number {
  return store
    .sql('SELECT count(DISTINCT form_id) FROM furnished_copy WHERE run_id = ?')
    .pluck()
    .get(runId) as number;
}

const HAS_REAL_SSN = `furnished_copy.ssn NOT IN (${[...FILLERS].map((filler) => `'${filler}'`).join(', ')})`;
const STILL_ON_FILE =
  'EXISTS (SELECT 1 FROM employee WHERE employer_id = ? AND aca_number = furnished_copy.aca_number)';

/** What was furnished to one person, oldest first. The SSN outlasts an undo and a new import, which renumber people. */
export function copiesOf(
  store: Store,
  scope: FurnishingScope,
  { acaNumber, ssn = null }: { acaNumber: number; ssn?: Ssn | null },
): FurnishedCopy[] {
  // The plus keeps SQLite from reading the whole year through the index by name.
  const clause = `WHERE (aca_number = ? OR (ssn = ? AND ${HAS_REAL_SSN} AND NOT ${STILL_ON_FILE}))
    AND +${einTest(scope)} AND tax_year = ? ORDER BY furnished_on, id`;
  return store.select(
    furnishedCopies,
    clause,
    acaNumber,
    ssn,
    scope.employerId,
    ...scope.eins,
    scope.taxYear,
  );
}

/** Everyone in the log by present ACA number, with the id of a copy that did not come back if they hold one. */
export function copyHeldByAcaNumber(store: Store, scope: FurnishingScope): Map<number, number | null> {
  const rows = store
    .sql(
      `SELECT CASE WHEN ${STILL_ON_FILE} THEN aca_number ELSE coalesce(
                (SELECT aca_number FROM employee WHERE ssn = furnished_copy.ssn AND ${HAS_REAL_SSN} AND employer_id = ?),
                aca_number) END,
              max(id) FILTER (WHERE returned_on IS NULL)
       FROM furnished_copy WHERE ${einTest(scope)} AND tax_year = ? GROUP BY 1`,
    )
    .raw()
    .all(scope.employerId, scope.employerId, ...scope.eins, scope.taxYear);
  return new Map(rows as [number, number | null][]);
}

/** A page of the log in name order. Each word of `search` must match part of the name, or the ACA number. */
export function searchLog(
  store: Store,
  scope: FurnishingScope,
  { search, offset, limit }: { search: string; offset: number; limit: number },
): { total: number; copies: FurnishedCopy[] } {
  const words = searchWords(search, foldText);
  const where = `WHERE ${einTest(scope)} AND tax_year = ?${' AND (instr(name_key, ?) OR aca_number = ?)'.repeat(words.length)}`;
  const parameters = [...scope.eins, scope.taxYear, ...words.flatMap((word) => [word, word])];
  const order = 'ORDER BY name_key, aca_number, furnished_on, id LIMIT ? OFFSET ?';
  return {
    total: store
      .sql(`SELECT count(*) FROM furnished_copy ${where}`)
      .pluck()
      .get(...parameters) as number,
    copies: store.select(furnishedCopies, `${where} ${order}`, ...parameters, limit, offset),
  };
}

/** Each SSN's location in its latest period of employment begun by the end of `taxYear`. */
export function locationsBySsn(store: Store, { ein, taxYear }: YearOfEmployer): Map<string | null, string> {
  const rows = store
    .sql(
      `SELECT ssn, location FROM worker JOIN employment ON worker_id = worker.id
       WHERE ein = ? AND hire_date <= ? ORDER BY hire_date`,
    )
    .raw()
    .all(ein, `${taxYear}-12-31`);
  return new Map(rows as [string, string][]);
}
