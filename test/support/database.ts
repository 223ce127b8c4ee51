import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { withConnection, type DatabaseKey } from '../../core/store/file/encryption.ts';

/** Tables that hold times, random ids or compressed copies of files with those in them. */
const COUNTED_ONLY = /^(change_set|transmission|transmission_piece|print_run)$/;

/** Everything in a database that two runs of the same command have in common, after checking that it is sound. */
export function contentsOf(file: string, key: DatabaseKey | null = null) {
  return withConnection(file, key, (db) => {
    const soundness = db.pragma('integrity_check', { simple: true });
    if (soundness !== 'ok') throw new Error(`${file} is damaged: ${String(soundness)}`);
    const names = db
      .prepare("SELECT name FROM sqlite_schema WHERE type = 'table' ORDER BY name")
      .pluck()
      .all() as string[];
    const tables = names.map((name) => {
      const rows = db.prepare(`SELECT * FROM ${name}`).all();
      return [name, COUNTED_ONLY.test(name) ? rows.length : rows] as const;
    });
    return { version: db.pragma('user_version', { simple: true }), ...Object.fromEntries(tables) };
  });
}

export function filesUnder(folder: string) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
}

/** The files under `folder` in which any of `texts` can be read. */
export function filesShowing(folder: string, texts: string[]) {
  return filesUnder(folder).filter((file) => texts.some((text) => readFileSync(file).includes(text)));
}
