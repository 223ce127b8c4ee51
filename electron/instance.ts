import { hash } from 'node:crypto';
import { dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { DATABASE_VARIABLE } from '../service/launch/shell-protocol.ts';
import { defaultDatabaseFile } from '../service/paths.ts';

export interface Instance {
  databaseFile: string;
  /** Electron allows one running instance for each such folder, so each database has its own. */
  profileFolder: string;
  placementFile: string;
}

/** The launcher names the database in a variable; a shortcut to the installed app, with `--db`. */
export function instanceFor(args: string[], variables: NodeJS.ProcessEnv): Instance {
  const { db } = parseArgs({ args, strict: false, options: { db: { type: 'string' } } }).values;
  const named = typeof db === 'string' ? db : variables[DATABASE_VARIABLE];
  const databaseFile = resolve(named || defaultDatabaseFile());
  const folder = join(dirname(defaultDatabaseFile()), 'window');
  return {
    databaseFile,
    profileFolder: join(folder, hash('sha256', databaseFile).slice(0, 16)),
    placementFile: join(folder, 'placement.json'),
  };
}
