import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { expectAirPasses } from '../support/air.ts';
import { expectVisible, goTo, openPage } from '../support/app.ts';
import { startServing } from '../support/cli.ts';
import { readPdf } from '../support/pdf.ts';
import { PROJECT_ROOT, scratchFolder } from '../support/scratch.ts';

/** Not NODE_EXTRA_CA_CERTS, without which npm cannot reach a registry behind a company's proxy. */
const SET_FOR_TESTS = /^(npm_|NODE_(ENV|COMPILE_CACHE|PATH)$|VITEST)/;

/** A user's environment: her own Node, which may be 20, and none of the settings that npm gives to scripts. */
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !SET_FOR_TESTS.test(name))),
  PATH: (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
  npm_config_prefer_offline: 'true',
  // With no registry, npm would otherwise wait over a minute for each package.
  npm_config_fetch_retry_mintimeout: '500',
  npm_config_fetch_retry_maxtimeout: '2000',
};

const run = (cwd: string, command: string, ...args: string[]) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

function packedFromFreshClone(folder: string) {
  run(folder, 'git', 'clone', '--quiet', PROJECT_ROOT, 'clone');
  return join(folder, 'clone', run(join(folder, 'clone'), 'npm', 'pack', '--silent').trim());
}

// These install the latest commit and need the npm registry, so only CI, or INSTALL_TESTS=1, runs them.
describe.runIf((process.env.CI || process.env.INSTALL_TESTS) && existsSync(join(PROJECT_ROOT, '.git')))(
  'installed globally',
  () => {
    test.for([
      { from: 'npm pack', source: packedFromFreshClone },
      {
        from: 'a git URL',
        source: () =>
          `git+${pathToFileURL(PROJECT_ROOT).href}#${run(PROJECT_ROOT, 'git', 'rev-parse', 'HEAD').trim()}`,
      },
    ])('from $from, aca-desk does the whole job', { timeout: 600_000 }, async ({ source }, context) => {
      const folder = scratchFolder();
      run(folder, 'npm', 'install', '--global', '--prefix', join(folder, 'global'), source(folder));
      const command = join(folder, 'global/bin/aca-desk');
      const desk = (...args: string[]) => run(folder, command, '--db', 'town.db', ...args);

      desk('demo', '--employees', '12', '--year', '2025');
      desk('export', 'forms', '--out', 'forms.xlsx');
      expect(desk('import', 'forms.xlsx')).toContain('12 unchanged');
      desk('print', '--year', '2025', '--out', 'paper');
      const statements = readdirSync(join(folder, 'paper')).find((name) => name.startsWith('1095'))!;
      expect((await readPdf(join(folder, 'paper', statements))).bookmarks).toHaveLength(12);
      desk('efile', '--year', '2025', '--out', 'air');

      const page = await openPage(
        (await startServing(command, ['--db', 'town.db', 'serve'], { cwd: folder, env })).url,
      );
      await goTo(page, 'Forms');
      await expectVisible(page.locator('main img'));
      expectAirPasses(context, join(folder, 'air'));
    });
  },
);
