import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { writeWhole } from '../core/store/file/private-files.ts';
import { defaultDatabaseFile } from './paths.ts';

const preferences = z.object({
  /** 0 is never. */
  idleLockMinutes: z.number().min(0).catch(15),
  recentDatabases: z.array(z.string()).catch([]),
  outputFolder: z.string().nullable().catch(null),
  /** Kept apart, because whatever lands in a carrier's folder may be uploaded. */
  carrierFolder: z.string().nullable().catch(null),
});

/** Settings of this user on this computer, which hold for every database. */
export type Preferences = z.infer<typeof preferences>;

function preferencesFile(): string {
  return join(dirname(defaultDatabaseFile()), 'preferences.json');
}

export function readPreferences(): Preferences {
  try {
    return preferences.parse(JSON.parse(readFileSync(preferencesFile(), 'utf8')));
  } catch {
    return preferences.parse({});
  }
}

export function changePreferences(patch: Partial<Preferences>): void {
  const json = JSON.stringify({ ...readPreferences(), ...patch }, null, 2);
  writeWhole(preferencesFile(), (partialPath) => writeFileSync(partialPath, json));
}
