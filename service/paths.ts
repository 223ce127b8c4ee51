import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import envPaths from 'env-paths';
import { PACKAGE_ROOT } from '../core/package-files.ts';

export function packageVersion(): string {
  return (JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8')) as { version: string })
    .version;
}

export function defaultDatabaseFile(): string {
  return join(envPaths('aca-desk', { suffix: '' }).data, 'aca-desk.db');
}

/** Where the screens offer to save forms and e-files. */
export function defaultOutputFolder(): string {
  const documents = join(homedir(), 'Documents');
  return join(existsSync(documents) ? documents : homedir(), 'ACA Desk');
}
