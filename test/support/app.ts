import { join } from 'node:path';
import type { Locator, Page } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { findTestChromium, launchChromium } from '../../scripts/find-chromium.js';
import { commandLine } from './cli.ts';

/**
 * A save's result can move a button between the press and the release, and that click is lost. So an action on an
 * element first waits for saves under way, though not for ever: some tests hold one up. Keys never wait.
 */
function letSavesShow(page: Page) {
  const saving = page.locator('[data-save-state="saving"]');
  const wait = () => saving.waitFor({ state: 'hidden', timeout: 5_000 }).catch(() => {});
  return page.addLocatorHandler(saving, wait, { noWaitAfter: true });
}

/** Opens `url` in Chromium at the smallest supported size. A script error on the page fails the test. */
export async function openPage(url: string) {
  const browser = await launchChromium(findTestChromium());
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  page.setDefaultTimeout(30_000);
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(error.message));
  onTestFinished(async ({ task }) => {
    if (task.result?.state === 'fail') await snapshot(page, `failed-${task.id}`);
    await browser.close();
    expect(errors).toEqual([]);
  });
  await letSavesShow(page);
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
  // One look only: a second could fall between a screen's two drawings of the same text.
  await expect(locator.first().waitFor()).resolves.toBeUndefined();
}

/** With SCREENSHOTS set to a folder, saves the page there to be looked at. */
export async function snapshot(page: Page, name: string) {
  if (process.env.SCREENSHOTS)
    await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), animations: 'disabled' });
}

/** Rows and columns count from 0. Where a grid has All 12, a month's column is its number. */
export function gridCell(page: Page, grid: string, row: number, column: number) {
  return page
    .getByRole('grid', { name: grid, exact: true })
    .locator(`[aria-rowindex="${row + 2}"]`)
    .getByRole('gridcell')
    .nth(column);
}

/** Pastes through the browser's own clipboard. */
export async function paste(page: Page, text: string) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press('ControlOrMeta+v');
}

/** Types as a clerk would, with `\t` for the Tab key and `\n` for Enter. */
export async function typeKeys(page: Page, text: string) {
  for (const part of text.split(/(\t)/))
    await (part === '\t' ? page.keyboard.press('Tab') : page.keyboard.type(part));
}
