// Draws resources/icon.png, which the window and the installers use, from the screens' icon.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchChromium } from './find-chromium.js';
import { ROOT } from './set-up.js';

const SIZE = 1024;

const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: SIZE, height: SIZE } });
// Docks and taskbars expect a margin around the shape.
await page.setContent(
  `<body style="margin: 8%">${readFileSync(join(ROOT, 'renderer/public/icon.svg'), 'utf8')}`,
);
await page.screenshot({ path: join(ROOT, 'resources/icon.png'), omitBackground: true });
await browser.close();
