import type Database from 'better-sqlite3';
import { keyText, withConnection, type DatabaseKey } from './encryption.ts';

export interface KeyedFile {
  path: string;
  key: DatabaseKey | null;
}

function quoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

function copyAttached(db: Database.Database): void {
  const parts = db
    .prepare(
      `SELECT type, name, sql FROM source.sqlite_schema WHERE sql IS NOT NULL AND name NOT GLOB 'sqlite_*'
       ORDER BY type <> 'table', rowid`,
    )
    .all() as { type: string; name: string; sql: string }[];
  const copyRows = (table: string): unknown =>
    db.exec(`INSERT INTO main.${quoted(table)} SELECT * FROM source.${quoted(table)}`);
  // With its indexes in place, SQLite copies a table and them in order, and sorts nothing.
  const isStorage = ({ type }: { type: string }): boolean => type === 'table' || type === 'index';
  for (const { sql } of parts.filter(isStorage)) db.prepare(sql).run();
  for (const { type, name } of parts) if (type === 'table') copyRows(name);
  for (const { sql } of parts.filter((part) => !isStorage(part))) db.prepare(sql).run();
  // The counters must stay ahead of rows that have been undone.
  db.exec('DELETE FROM main.sqlite_sequence');
  copyRows('sqlite_sequence');
  for (const mark of ['application_id', 'user_version'])
    db.pragma(`main.${mark} = ${db.pragma(`source.${mark}`, { simple: true }) as number}`);
}

/**
 * Fills the empty file `to` with all of `from`, writing only under the key of `to`. SQLite's own ways will not do:
 * VACUUM INTO keeps the source's key, and a rekey that is interrupted leaves a file which neither key opens.
 */
export function copyDatabase(from: KeyedFile, to: KeyedFile): void {
  withConnection(to.path, to.key, (db) => {
    db.pragma('foreign_keys = OFF');
    db.prepare('ATTACH ? AS source KEY ?').run(from.path, keyText(from.key));
    db.transaction(() => copyAttached(db))();
  });
}
