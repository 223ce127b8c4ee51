import { spawnSync } from 'node:child_process';
import { expect, type TestContext } from 'vitest';
import { sharedPath, skipWithout } from './shared.ts';

let hasTools: boolean | undefined;

/** Checks a folder of AIR files with a checker that shares no code with the product. */
export function expectAirPasses(context: Pick<TestContext, 'skip'>, folder: string) {
  const checker = sharedPath(context, 'tools/check-air');
  hasTools ??= ['python3', 'xmllint'].every((program) => spawnSync(program, ['--version']).status === 0);
  skipWithout(context, hasTools, 'python3 and xmllint');
  const { status, stdout, stderr } = spawnSync('python3', [checker, folder], { encoding: 'utf8' });
  expect(stdout, stderr).toMatch(/^[1-9]\d* transmissions, 0 problems\n$/);
  expect(status).toBe(0);
}
