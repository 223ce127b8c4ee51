import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { TestContext } from 'vitest';
import { PROJECT_ROOT } from './scratch.ts';

const SHARED = join(PROJECT_ROOT, '../shared');

/** Skips the running test when something that it needs is absent. In CI, fails it. */
export function skipWithout(context: Pick<TestContext, 'skip'>, isPresent: boolean, what: string) {
  if (isPresent) return;
  if (process.env.CI) throw new Error(`CI needs ${what}.`);
  context.skip(`needs ${what}`);
}

/** A path in the reference material beside the project: IRS schemas, blank forms and example files. */
export function sharedPath(context: Pick<TestContext, 'skip'>, ...parts: string[]) {
  skipWithout(context, existsSync(SHARED), 'the reference material in ../shared');
  return join(SHARED, ...parts);
}
