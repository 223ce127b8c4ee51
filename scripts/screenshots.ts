// Writes the manual's screenshots from the built app and its sample town: npm run screenshots
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { startService } from '../service/http/server.ts';
import { PACKAGE_ROOT } from '../service/paths.ts';
import { launchChromium } from './find-chromium.js';

const SHOTS: Record<string, { route: string; prepare?: (page: Page) => Promise<unknown> }> = {
  home: { route: '/' },
  employer: { route: '/employer' },
  'month-view': { route: '/months', prepare: (page) => page.getByRole('gridcell').nth(14).click() },
  employee: { route: '/employees/2', prepare: (page) => page.getByRole('gridcell').nth(3).click() },
  'annual-roll': {
    route: '/rolls?tab=year',
    async prepare(page) {
      await page.getByRole('button', { name: /^Preview/ }).click();
      await page.getByRole('table', { name: 'Changes' }).waitFor();
    },
  },
  exceptions: { route: '/exceptions' },
  forms: { route: '/forms', prepare: (page) => page.locator('main img').first().waitFor() },
};

async function settled(page: Page): Promise<void> {
  await page.waitForTimeout(1500);
  await page.locator('.mantine-Loader-root').first().waitFor({ state: 'detached' });
}

const folder = mkdtempSync(join(tmpdir(), 'aca-desk-screenshots-'));
const service = await startService(join(folder, 'unused.db'));
const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  await page.goto(service.url);
  await page.getByRole('button', { name: 'Explore a sample town' }).click();
  await page.getByLabel('Employer in view').waitFor();
  for (const [name, { route, prepare }] of Object.entries(SHOTS)) {
    await page.goto(`${service.url}#${route}`);
    await prepare?.(page);
    await settled(page);
    await page.screenshot({ path: join(PACKAGE_ROOT, 'docs/images', `${name}.png`), animations: 'disabled' });
  }
} finally {
  await browser.close();
  await service.stop();
  rmSync(folder, { recursive: true });
}
