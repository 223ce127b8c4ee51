import type { Locator, Page } from 'playwright-core';
import { expect } from 'vitest';
import { typeKeys } from './app.ts';

/** More presses than this to reach one control is a fault of the screen. */
const MOST_PRESSES = 12;

/** In the page: why a clerk could not tell where the keyboard is, or "" if she can. */
function focusFault() {
  const focused = document.activeElement as HTMLElement;
  if (focused === document.body) return 'the keyboard is nowhere';
  if (focused.matches('main')) return '';
  const name = focused.outerHTML.slice(0, 200);
  const hasBorder = focused.matches('select, textarea, input:not([type=checkbox], [type=radio])');
  const hasRing = [focused, focused.nextElementSibling].some(
    (one) => one && getComputedStyle(one).outlineStyle !== 'none',
  );
  if (!hasBorder && !hasRing) return `no focus ring on ${name}`;
  if (!focused.matches('a, button, input, select, textarea')) return '';
  const [{ x, y, width, height }] = focused.getClientRects();
  const onTop = document.elementFromPoint(x + width / 2, y + height / 2);
  return focused.parentElement!.contains(onTop) ? '' : `out of sight: ${name}`;
}

/** In the page: which way `target` lies, and whether it is close enough for Tab, which does not pass a grid. */
function wayTo(target: Element) {
  const focused = document.activeElement!;
  const stops = [
    ...document.querySelectorAll<HTMLElement>('a[href], button, input, select, [tabindex]'),
  ].filter(
    (one) =>
      one === target ||
      one === focused ||
      (one.tabIndex >= 0 && one.checkVisibility() && !one.matches(':disabled')),
  );
  const [from, to] = [stops.indexOf(focused as HTMLElement), stops.indexOf(target as HTMLElement)];
  const passed = from < to ? stops.slice(from, to) : stops.slice(to + 1, from + 1);
  const isClose = passed.length <= 4 || target.closest('section, [aria-modal]')?.contains(focused);
  if (from === to) return null;
  return { isBack: to < from, isNear: isClose && !passed.some((one) => one.matches('[data-sheet-cell]')) };
}

/** Works the app with key presses alone, and fails when the keyboard is lost, out of sight or far from the work. */
export function keyboardOf(page: Page) {
  const expectFocusInSight = () => expect.poll(() => page.evaluate(focusFault), { interval: 20 }).toBe('');

  async function press(...keys: string[]) {
    for (const key of keys) await page.keyboard.press(key);
    await expectFocusInSight();
  }

  /** By F6 while the control is far, back once if that passes it, and then by Tab. */
  async function reach(control: Locator) {
    await control.and(page.locator(':not(:disabled)')).waitFor();
    await expectFocusInSight();
    const pressed: string[] = [];
    for (let way; (way = await control.evaluate(wayTo));) {
      const isNear = way.isNear || (!way.isBack && pressed.includes('Shift+F6'));
      pressed.push(`${way.isBack ? 'Shift+' : ''}${isNear ? 'Tab' : 'F6'}`);
      expect(pressed.length, `${String(control)} after ${pressed.join(' ')}`).toBeLessThanOrEqual(
        MOST_PRESSES,
      );
      await press(pressed.at(-1)!);
    }
  }

  const field = (label: string | RegExp) =>
    page
      .locator('[aria-modal], main:not(body:has([aria-modal]) *)')
      .getByLabel(label, { exact: true })
      .and(page.locator('input, select'));

  return {
    press,
    reach,
    field,
    /** Enter on a link, or on a button by its name, less any closing dots. */
    use: async (control: string | Locator) => {
      const button = (name: string) => page.getByRole('button', { name: new RegExp(`^${name}…?$`) }).last();
      await reach(typeof control === 'string' ? button(control) : control);
      await page.keyboard.press('Enter');
    },
    /** Types over a text box, or the start of a choice in a list. `\t` and `\n` are Tab and Enter. */
    type: async (label: string | RegExp, text: string) => {
      await reach(field(label));
      if (await field(label).evaluate((one) => one.matches('input')))
        await page.keyboard.press('ControlOrMeta+a');
      await typeKeys(page, text);
    },
    tick: async (label: string | RegExp) => {
      await reach(field(label));
      await page.keyboard.press('Space');
    },
    /** Through the palette, without waiting for it. */
    go: async (search: string, heading: string | RegExp) => {
      // A dialog ignores the key, and it closes a moment after the screen behind it shows what was saved.
      await page.getByRole('dialog').waitFor({ state: 'detached' });
      await page.keyboard.press('ControlOrMeta+k');
      await typeKeys(page, `${search}\n`);
      await page.getByRole('heading', { name: heading }).first().waitFor();
      await page.getByRole('dialog').waitFor({ state: 'detached' });
    },
  };
}
