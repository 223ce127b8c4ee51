import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT_ROOT, scratchFolder } from '../support/scratch.ts';

const lockFile = readFileSync(join(PROJECT_ROOT, 'package-lock.json'), 'utf8');

test('the lock file tells npm not to compile SQLite', () => {
  // npm drops this line when it rewrites the file, and "npm ci" then needs Python and make. Put it back.
  expect(JSON.parse(lockFile).packages['node_modules/better-sqlite3'].gypfile).toBe(false);
});

test('the lock file ties no package to a registry', () => {
  expect(lockFile).not.toContain('"resolved"');
});

test('the linter refuses imports against the direction of the layers', () => {
  const folder = scratchFolder();
  const imports = {
    'core/model/a.ts': "export { x } from '../store/x.ts';",
    'core/rules/checks/a.ts': "export { readFileSync } from 'node:fs';",
    'core/workflow/a.ts': "export { x } from '../../forms/pdf/x.ts';",
    'forms/pdf/a.ts': "export { x } from '../../service/x.ts';",
    'service/a.ts': "export { x } from '../renderer/x.ts';",
    'renderer/home/a.ts': "export { x } from '../../service/x.ts';",
    'renderer/home/allowed.ts': "export type { X } from '../../service/x.ts';",
  };
  for (const [file, code] of Object.entries(imports)) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), code);
  }
  copyFileSync(join(PROJECT_ROOT, '.oxlintrc.json'), join(folder, '.oxlintrc.json'));
  const linter = join(PROJECT_ROOT, 'node_modules/oxlint/bin/oxlint');
  const { stdout } = spawnSync(process.execPath, [linter, '--format', 'unix'], {
    cwd: folder,
    encoding: 'utf8',
  });
  const refused = stdout
    .split('\n')
    .flatMap((line) => (line.includes('no-restricted-imports') ? line.split(':', 1) : []));
  expect(new Set(refused)).toEqual(new Set(Object.keys(imports).slice(0, -1)));
});
