// Runs before anything is installed, on any Node from 20, so it imports only Node's own modules.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isRecentNode, packagedNode } from '../bin/packaged-node.js';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

const SOURCES = ['core', 'forms', 'service', 'renderer', 'electron', 'resources'];

/** @returns {string} */
export function node24() {
  return (isRecentNode() ? undefined : packagedNode()) ?? process.execPath;
}

/**
 * Ends this process if the command fails.
 * @param {string} command @param {string[]} args @returns {void}
 */
export function run(command, args, stdio = [0, 1, 2]) {
  const { status } = spawnSync(command, args, { cwd: ROOT, stdio });
  if (status !== 0) process.exit(status ?? 1);
}

/** @param {string} node @param {string[]} args @returns {void} */
export function npm(node, args, folder = ROOT) {
  const cli = process.env.npm_execpath;
  if (!cli) throw new Error('Run this through npm, as "npm start" or "npm test".');
  // An outer "npm install --global" or "--omit=dev" passes its settings down, and they must not apply here.
  const here = [
    '--global=false',
    '--location=project',
    `--prefix=${folder}`,
    '--include=dev',
    '--include=optional',
    '--dry-run=false',
  ];
  // Standard output is kept for the app's URL and the name of a packed file.
  run(
    node,
    [cli, ...args, ...here, '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'],
    [0, 2, 2],
  );
}

/** @param {string} path @returns {number} */
function changedAt(path) {
  return statSync(join(ROOT, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

/** @returns {void} */
export function install() {
  if (!existsSync(join(ROOT, 'node_modules'))) {
    console.error('Installing ACA Desk’s packages…');
    npm(process.execPath, ['ci']);
  }
  // Under a Node before 20.19, npm leaves out the build tools' native parts; under Node 24 it adds them.
  const canBuild =
    spawnSync(node24(), ['--input-type=module', '-e', 'import "vite"'], { cwd: ROOT }).status === 0;
  if (!canBuild || changedAt('package-lock.json') > changedAt('node_modules/.package-lock.json')) {
    npm(node24(), ['install', '--no-save']);
  }
}

/** @returns {void} */
export function build() {
  console.error('Building ACA Desk…');
  rmSync(join(ROOT, 'dist'), { recursive: true, force: true });
  run(node24(), ['scripts/bundle.ts']);
  run(node24(), ['node_modules/vite/bin/vite.js', 'build', '--logLevel', 'error']);
}

/** @param {string} built @returns {boolean} */
export function isNewerThanSource(built) {
  const builtAt = changedAt(built);
  const files = SOURCES.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' }).map((file) => join(folder, file)),
  );
  return [...files, 'package-lock.json'].every((file) => changedAt(file) <= builtAt);
}

/** @returns {boolean} */
export function isBuildCurrent() {
  return ['dist/service/cli/main.js', 'dist/renderer/index.html'].every(isNewerThanSource);
}
