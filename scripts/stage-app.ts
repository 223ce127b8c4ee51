// Lays the built app out in release/app as an installer holds it. Our own package.json will not do: it depends
// on Electron, which electron-builder refuses, and on Node 24, which Electron brings itself.
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import builder from '../electron/builder.json' with { type: 'json' };
import ours from '../package.json' with { type: 'json' };
import { npm, ROOT } from './set-up.js';

const STAGE = join(ROOT, 'release/app');

const { electron: _, ...dependencies } = ours.dependencies;
const { version: electronVersion } = JSON.parse(
  readFileSync(join(ROOT, 'node_modules/electron/package.json'), 'utf8'),
) as { version: string };
const staged = {
  name: ours.name,
  productName: builder.productName,
  desktopName: `${ours.name}.desktop`,
  version: ours.version,
  description: ours.description,
  author: builder.productName,
  type: 'module',
  main: 'dist/electron/main.js',
  dependencies,
  build: { ...builder, electronVersion },
};

rmSync(STAGE, { recursive: true, force: true });
// With our lock file, npm installs the versions that were tested, and leaves out the rest.
for (const part of ['dist', 'resources', 'NOTICE.md', 'package-lock.json'])
  cpSync(join(ROOT, part), join(STAGE, part), { recursive: true });
writeFileSync(join(STAGE, 'package.json'), JSON.stringify(staged, null, 2));
npm(process.execPath, ['install'], STAGE);
