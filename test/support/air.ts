import { spawnSync } from 'node:child_process';
import { expect, type TestContext } from 'vitest';
import { sharedPath, skipWithout } from './shared.ts';

let tools: { python: string | undefined; hasXmllint: boolean } | undefined;

function findTools() {
  // Python's own path, because a version manager's stand-in takes longer to start than the check does.
  const python = spawnSync('python3', ['-c', 'import sys; print(sys.executable)'], { encoding: 'utf8' });
  return { python: python.stdout?.trim(), hasXmllint: spawnSync('xmllint', ['--version']).status === 0 };
}

/** Checks a folder of AIR files with a checker that shares no code with the product. */
export function expectAirPasses(context: Pick<TestContext, 'skip'>, folder: string) {
  const checker = sharedPath(context, 'tools/check-air');
  const { python, hasXmllint } = (tools ??= findTools());
  skipWithout(context, Boolean(python) && hasXmllint, 'python3 and xmllint');
  const { status, stdout, stderr } = spawnSync(python!, [checker, folder], { encoding: 'utf8' });
  expect(stdout, stderr).toMatch(/^[1-9]\d* transmissions, 0 problems\n$/);
  expect(status).toBe(0);
}
