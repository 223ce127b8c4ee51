import type Database from 'better-sqlite3';
import type { ReportProgress } from '../../model/progress.ts';
import { keyText, withConnection, type DatabaseKey } from './encryption.ts';

export interface KeyedFile {
  path: string;
  key: DatabaseKey | null;
}

function quoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

function copyRows(db: Database.Database, table: string): void {
  db.exec(`INSERT INTO main.${quoted(table)} SELECT * FROM source.${quoted(table)}`);
}

function copyTables(db: Database.Database, tables: string[], progress: ReportProgress): void {
  const sized = tables.map((table) => ({
    table,
    rows: db
      .prepare(`SELECT count(*) FROM source.${quoted(table)}`)
      .pluck()
      .get() as number,
  }));
  const total = sized.reduce((sum, { rows }) => sum + rows, 0);
  let done = 0;
  for (const { table, rows } of sized) {
    progress('Copying the records', done, total);
    copyRows(db, table);
    done += rows;
  }
}

function copyAttached(db: Database.Database, progress: ReportProgress): void {
  const parts = db
    .prepare(
      `SELECT type, name, sql FROM source.sqlite_schema WHERE sql IS NOT NULL AND name NOT GLOB 'sqlite_*'
       ORDER BY type <> 'table', rowid`,
    )
    .all() as { type: string; name: string; sql: string }[];
  // With its indexes in place, SQLite copies a table and them in order, and sorts nothing.
  const isStorage = ({ type }: { type: string }): boolean => type === 'table' || type === 'index';
  for (const { sql } of parts.filter(isStorage)) db.prepare(sql).run();
  const tables = parts.filter(({ type }) => type === 'table').map(({ name }) => name);
  copyTables(db, tables, progress);
  for (const { sql } of parts.filter((part) => !isStorage(part))) db.prepare(sql).run();
  // The counters must stay ahead of rows that have been undone.
  db.exec('DELETE FROM main.sqlite_sequence');
  copyRows(db, 'sqlite_sequence');
  for (const mark of ['application_id', 'user_version'])
    db.pragma(`main.${mark} = ${db.pragma(`source.${mark}`, { simple: true }) as number}`);
}

/**
 * Fills the empty file `to` with all of `from`, writing only under the key of `to`. SQLite's own ways will not do:
 * VACUUM INTO keeps the source's key and reports no progress, and a rekey that is interrupted leaves a file which neither key opens.
 */
export function copyDatabase(from: KeyedFile, to: KeyedFile, progress: ReportProgress = () => {}): void {
  withConnection(to.path, to.key, (db) => {
    db.pragma('foreign_keys = OFF');
    db.prepare('ATTACH ? AS source KEY ?').run(from.path, keyText(from.key));
    db.transaction(() => copyAttached(db, progress))();
  });
}
