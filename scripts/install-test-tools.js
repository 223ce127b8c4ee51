import { spawnSync } from 'node:child_process';
import { findOnPath, findTestChromium, HEADLESS_SHELL } from './find-chromium.js';
import { run } from './set-up.js';

/** Tests that need one of these skip without it, except in CI. */
const DEBIAN_PACKAGES = {
  git: 'git',
  pdftotext: 'poppler-utils',
  python3: 'python3',
  qpdf: 'qpdf',
  xmllint: 'libxml2-utils',
};

/** @param {string[]} packages @returns {void} */
function installWithApt(packages) {
  const asRoot = process.getuid?.() === 0 ? [] : ['sudo'];
  console.error(`Installing what the tests need: ${packages.join(', ')}`);
  for (const step of [['update'], ['install', '--yes', '--no-install-recommends', ...packages]]) {
    const [command = '', ...args] = [
      ...asRoot,
      'env',
      'DEBIAN_FRONTEND=noninteractive',
      'apt-get',
      '-qq',
      ...step,
    ];
    spawnSync(command, args, { stdio: ['inherit', 'ignore', 'inherit'] });
  }
}

const missing = Object.entries(DEBIAN_PACKAGES).flatMap(([command, name]) =>
  findOnPath(command) ? [] : [name],
);
// By itself, because other distributions lack it, and one unknown name fails the whole list.
if (process.env.CI && !findOnPath(HEADLESS_SHELL) && findOnPath('apt-get')) installWithApt([HEADLESS_SHELL]);
if (!findTestChromium()) missing.push('chromium');
if (missing.length > 0 && findOnPath('apt-get')) installWithApt(missing);
if (!findTestChromium())
  run(process.execPath, ['node_modules/playwright-core/cli.js', 'install', '--no-shell', 'chromium']);
