import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { AxeResults } from 'axe-core';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { expectVisible, goTo, openApp, snapshot } from '../support/app.ts';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** Waits until no operation is under way, then gives axe's serious findings in light and in dark. */
function inspector(page: Page) {
  const pending = new Set();
  page.on('request', (request) => pending.add(request));
  page.on('requestfinished', (request) => pending.delete(request));
  page.on('requestfailed', (request) => pending.delete(request));
  return async (name: string) => {
    await page.waitForTimeout(100);
    await expect
      .poll(async () => pending.size + (await page.locator('.mantine-Loader-root').count()))
      .toBe(0);
    if (!(await page.evaluate('"axe" in window'))) await page.evaluate(AXE);
    const findings: string[] = [];
    for (const colorScheme of ['light', 'dark'] as const) {
      await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
      await page.locator(`html[data-mantine-color-scheme="${colorScheme}"]`).waitFor();
      await page.evaluate(() => document.getAnimations().forEach((animation) => animation.cancel()));
      await snapshot(page, `tour-${colorScheme}-${name.toLowerCase().replace(/\W+/g, '-')}`);
      const options = {
        resultTypes: ['violations'],
        ...(colorScheme === 'dark' && { runOnly: ['color-contrast'] }),
      };
      const { violations } = await page.evaluate<AxeResults>(`axe.run(${JSON.stringify(options)})`);
      for (const { id, nodes } of violations.filter(
        ({ impact }) => impact === 'serious' || impact === 'critical',
      )) {
        findings.push(
          `${name}, ${colorScheme}: ${id}: ${nodes[0]?.any[0]?.message ?? ''} ${nodes[0]?.html.slice(0, 160)}`,
        );
      }
    }
    return findings;
  };
}

test(
  'axe finds nothing serious on any screen or tab, in light or in dark',
  { timeout: 600_000 },
  async () => {
    const page = await openApp();
    const inspect = inspector(page);
    await expectVisible(page.getByText('Recommended'));
    const findings = await inspect('First run');
    await page.getByRole('button', { name: 'Explore a sample town' }).click();
    await expectVisible(page.getByLabel('Employer in view'));

    for (const screen of await page
      .getByRole('navigation', { name: 'Main' })
      .getByRole('link')
      .allInnerTexts()) {
      await goTo(page, screen);
      findings.push(...(await inspect(screen)));
      for (const tab of (await page.getByRole('tab').all()).slice(1)) {
        await tab.click();
        findings.push(...(await inspect(`${screen} ${await tab.innerText()}`)));
      }
    }
    await page.goto(page.url().replace(/#.*/, '#/employees/1'));
    findings.push(...(await inspect('Employee')));
    await page.keyboard.press('F1');
    findings.push(...(await inspect('Shortcuts')));
    expect(findings).toEqual([]);
  },
);
