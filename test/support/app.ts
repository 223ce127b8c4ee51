import { join } from 'node:path';
import type { Locator, Page } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { launchChromium } from '../../scripts/find-chromium.js';
import { commandLine } from './cli.ts';

/** Opens `url` in Chromium at the smallest supported size. A script error on the page fails the test. */
export async function openPage(url: string) {
  const browser = await launchChromium();
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  page.setDefaultTimeout(30_000);
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(error.message));
  onTestFinished(async () => {
    await browser.close();
    expect(errors).toEqual([]);
  });
  await page.goto(url);
  return page;
}

/** The real service and the built screens, on the database of `cli`. */
export async function openApp(cli = commandLine()) {
  const { url } = await cli.start(['serve']);
  return openPage(url);
}

export async function goTo(page: Page, sidebarLabel: string) {
  await page
    .getByRole('navigation', { name: 'Main' })
    .getByRole('link', { name: sidebarLabel, exact: true })
    .click();
}

export async function expectVisible(locator: Locator) {
  await locator.first().waitFor();
  expect(await locator.count()).toBeGreaterThan(0);
}

/** With SCREENSHOTS set to a folder, saves the page there to be looked at. */
export async function snapshot(page: Page, name: string) {
  if (process.env.SCREENSHOTS)
    await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), animations: 'disabled' });
}
