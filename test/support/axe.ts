import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { AxeResults } from 'axe-core';
import type { Page } from 'playwright-core';
import { expect } from 'vitest';
import { snapshot } from './app.ts';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** What axe finds serious in each color scheme. `within` is an expression for the part of the page to check. */
export async function axeFaults(
  page: Page,
  picture: string,
  schemes: readonly ('light' | 'dark')[],
  within: string,
) {
  const faults: string[] = [];
  if (!(await page.evaluate('"axe" in window'))) await page.evaluate(AXE);
  for (const [at, colorScheme] of schemes.entries()) {
    await page.emulateMedia({ colorScheme });
    await page.locator(`html[data-mantine-color-scheme="${colorScheme}"]`).waitFor();
    await page.evaluate(() => document.getAnimations().forEach((animation) => animation.cancel()));
    await snapshot(page, `${picture}-${colorScheme}`);
    const options = {
      resultTypes: ['violations'],
      ...(at > 0 && { runOnly: ['color-contrast', 'link-in-text-block'] }),
    };
    const { violations } = await page.evaluate<AxeResults>(
      `axe.run(${within}, ${JSON.stringify(options)}).then(({ violations }) => ({ violations }))`,
    );
    for (const { id, impact, nodes } of violations)
      if (impact === 'serious' || impact === 'critical')
        faults.push(
          `${colorScheme}: ${id}: ${nodes[0]?.any[0]?.message ?? ''} ${nodes[0]?.html.slice(0, 200)}`,
        );
  }
  return faults;
}

/** For a state that the walk over every screen does not reach. */
export async function expectSound(page: Page, picture: string) {
  const within = 'document.querySelector("[aria-modal]") ?? document';
  expect.soft(await axeFaults(page, picture, ['dark', 'light'], within), picture).toEqual([]);
}
