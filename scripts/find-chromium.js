import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'microsoft-edge'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  join(process.env.PROGRAMFILES ?? '', 'Google/Chrome/Application/chrome.exe'),
  join(process.env['PROGRAMFILES(X86)'] ?? '', 'Microsoft/Edge/Application/msedge.exe'),
];

/** @param {string} command @returns {string | undefined} */
export function findOnPath(command) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders
    .flatMap((folder) => [join(folder, command), join(folder, `${command}.exe`)])
    .find(existsSync);
}

/** @returns {string | undefined} The CHROMIUM variable, else an installed browser, else Playwright's own. */
function findChromium() {
  const candidates = [
    process.env.CHROMIUM,
    ...COMMANDS.map(findOnPath),
    ...USUAL_PLACES,
    chromium.executablePath(),
  ];
  return candidates.find((path) => path !== undefined && existsSync(path));
}

/** Debian's Chromium without the browser's own windows. Screen tests take a fifth less of the processor on it. */
export const HEADLESS_SHELL = 'chromium-headless-shell';

/** @returns {string | undefined} */
export function findTestChromium() {
  return process.env.CHROMIUM ?? findOnPath(HEADLESS_SHELL) ?? findChromium();
}

/** @returns {Promise<import('playwright-core').Browser>} */
export function launchChromium(executablePath = findChromium()) {
  if (!executablePath) throw new Error('No Chromium was found. Run "npm test", or set CHROMIUM to one.');
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}
