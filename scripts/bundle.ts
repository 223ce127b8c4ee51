// Builds all but the screens into dist/. Loading some 500 small modules one by one took half of a short command's time.
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'rolldown';
import { PACKAGE_ROOT, THREAD_MODULES } from '../core/package-files.ts';
import ours from '../package.json' with { type: 'json' };

const ENTRIES = ['service/cli/main', 'electron/main', 'electron/service-process', ...THREAD_MODULES];

await build({
  cwd: PACKAGE_ROOT,
  input: Object.fromEntries(ENTRIES.map((entry) => [entry, `${entry}.ts`])),
  platform: 'node',
  external: (id) => Object.keys(ours.dependencies).some((name) => id === name || id.startsWith(`${name}/`)),
  // A chunk that imported from an entry would wait for ever on that entry's top-level await.
  preserveEntrySignatures: 'strict',
  output: { dir: 'dist', chunkFileNames: 'chunks/[name].js' },
});
copyFileSync(join(PACKAGE_ROOT, 'electron/preload.cjs'), join(PACKAGE_ROOT, 'dist/electron/preload.cjs'));
