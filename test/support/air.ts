import { spawnSync } from 'node:child_process';
import { expect, type TestContext } from 'vitest';
import { sharedPath, skipWithout } from './shared.ts';

function isInstalled(program: string) {
  return spawnSync(program, ['--version']).status === 0;
}

/** Checks a folder of AIR files with a checker that shares no code with the product. */
export function expectAirPasses(context: Pick<TestContext, 'skip'>, folder: string) {
  const checker = sharedPath(context, 'tools/check-air');
  skipWithout(context, isInstalled('python3') && isInstalled('xmllint'), 'python3 and xmllint');
  const { status, stdout, stderr } = spawnSync('python3', [checker, folder], { encoding: 'utf8' });
  expect(stdout, stderr).toMatch(/^[1-9]\d* transmissions, 0 problems\n$/);
  expect(status).toBe(0);
}
