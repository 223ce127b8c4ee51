import type { Page } from 'playwright-core';
import { expect } from 'vitest';
import { operations } from '../../service/operations/index.ts';

interface Walked {
  unanswered: number;
  mayWrite: boolean;
  previews: Set<string>;
  /** The screen, then each dialog, menu or popover over it. */
  layers: () => HTMLElement[];
  /** The buttons of the top layer. Those that differ only by their row, number or month share a key. */
  buttons: () => Map<string, HTMLElement>;
}
declare const walked: Walked;

/** In the page. Every write is refused but previews, so that any button can be pressed and the records stay. */
function prepare({ writes, refusal }: { writes: string[]; refusal: string }) {
  const layers = () =>
    [...document.querySelectorAll<HTMLElement>('main, [role=dialog], [role=menu]')].filter((one) =>
      one.checkVisibility(),
    );
  const labelOf = (button: HTMLElement) => button.ariaLabel ?? button.innerText;
  function keyOf(button: HTMLButtonElement) {
    const row = button.closest('tr, [role=row]');
    if (!row)
      return labelOf(button).replace(/\d+|\b(\w+(uary|ber)|March|April|May|June|July|August)\b/g, '#');
    const verb = button.matches('.mantine-Button-root') ? button.innerText : '';
    return `${row.closest('table, [role=table], [role=grid]')?.ariaLabel}, ${verb || [...row.querySelectorAll('button')].indexOf(button)}`;
  }
  /** What looks like an opener goes before what might take it off the screen. */
  const rankOf = (button: HTMLElement) =>
    /…$|^Add|^Preview/.test(labelOf(button)) ? 0 : labelOf(button).startsWith('Remove') ? 2 : 1;
  const buttons = () =>
    new Map(
      [...layers().at(-1)!.querySelectorAll<HTMLButtonElement>('button:enabled:not([role=tab])')]
        .filter((button) => button.checkVisibility())
        // A list's choices come before its detail, and would replace it.
        .reverse()
        .sort((a, b) => rankOf(a) - rankOf(b))
        .map((button) => [keyOf(button), button]),
    );
  Object.assign(window, { walked: { unanswered: 0, mayWrite: false, previews: new Set(), layers, buttons } });

  const send = fetch;
  window.fetch = async (url, request) => {
    const name = (url as string).replace('api/', '');
    const input = request?.body instanceof FormData ? request.body.get('input') : request?.body;
    if (typeof input === 'string' && input.includes('"dryRun":true')) walked.previews.add(name);
    else if (writes.includes(name) && !walked.mayWrite)
      return new Response(
        `${JSON.stringify({ failure: { kind: 'refused', message: refusal, details: [refusal] } })}\n`,
      );
    walked.unanswered += 1;
    try {
      const response = await send(url, request);
      return new Response(await response.arrayBuffer(), response);
    } finally {
      walked.unanswered -= 1;
    }
  };
}

/** In the page: waits until all is answered and drawn, and gives the titles of what lies over the screen. */
async function settle() {
  const isBusy = () =>
    walked.unanswered > 0 ||
    walked.layers().length === 0 ||
    document.querySelector('.mantine-Loader-root') !== null;
  for (let quiet = 0; quiet < 3; quiet = isBusy() ? 0 : quiet + 1)
    await new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)));
  const titleOf = (layer: HTMLElement) =>
    layer.ariaLabel ??
    document.getElementById(layer.getAttribute('aria-labelledby') ?? '')?.textContent ??
    '';
  return walked.layers().slice(1).map(titleOf);
}

/** In the page: presses a button. Before a form is sent, each of its open choices is answered. */
async function press(key: string) {
  const button = walked.buttons().get(key);
  const form = button?.matches('[role=dialog] [type=submit]') ? button.closest('form') : null;
  for (let group; (group = form?.querySelector('[role=radiogroup]:has(input):not(:has(:checked))'));) {
    group.querySelector('input')!.click();
    do await new Promise((later) => setTimeout(later, 20));
    while (walked.unanswered > 0);
  }
  const select = [...(form?.querySelectorAll('select') ?? [])].find(
    ({ selectedIndex }) => selectedIndex === 0,
  );
  if (select && select.length > 1) {
    select.selectedIndex = 1;
    select.dispatchEvent(new Event('change', { bubbles: true }));
  }
  button?.focus();
  button?.click();
}

const NOT_PRESSED = /^(Cancel|Close|Done|Back|Explore a sample town|Previous|Next employee)/;

export interface Visitor {
  /** Called once for each screen, tab, dialog, menu and popover, while it is on top. */
  inspect: (name: string) => Promise<void>;
  /** Called after every press. */
  glance: (name: string) => Promise<void>;
}

/** Finds dialogs as a curious clerk would: by opening every tab and pressing every button. */
export async function walkerOf(page: Page, refusal: string, { inspect, glance }: Visitor) {
  const writes = Object.entries(operations).flatMap(([name, { lane }]) =>
    lane === 'write' || lane === 'file' ? name : [],
  );
  await page.addInitScript(prepare, { writes, refusal });
  await page.emulateMedia({ reducedMotion: 'reduce' });
  const settled = () => page.evaluate(settle);
  const titles = new Set<string>();

  /** A refusal's notice stays until it is dismissed. The first is inspected. */
  async function clearNotices(name: string) {
    const dismiss = page.locator('.mantine-Notification-closeButton');
    if ((await dismiss.count()) === 0) return;
    if (!titles.has('Notice') && (await settled()).length === 0)
      await inspect(`${name} > Notice`).then(() => titles.add('Notice'));
    await dismiss.evaluateAll((buttons) => buttons.forEach((button) => (button as HTMLElement).click()));
  }

  async function closeAll(name: string) {
    // An open list of choices takes an Esc of its own.
    for (let presses = 0; (await settled()).length > 0; presses++) {
      expect(presses, `Esc does not close ${name}`).toBeLessThan(6);
      await page.keyboard.press('Escape');
    }
    await expect
      .poll(() => page.evaluate(() => document.activeElement !== document.body), {
        message: `The keyboard after ${name}`,
        interval: 10,
      })
      .toBe(true);
  }

  /** `path` is the buttons that lead here from the screen. */
  async function pressEach(name: string, tried: Set<string>, path: string[] = []) {
    const [url, here] = [page.url(), await settled()];
    for (;;) {
      const keys = await page.evaluate(() => [...walked.buttons().keys()]);
      const key = keys.find((one) => !tried.has(one) && !NOT_PRESSED.test(one));
      if (key === undefined) return;
      tried.add(key);
      await page.evaluate(press, key);
      const open = await settled();
      const title = open.at(-1);
      const reached = `${name} > ${key}`;
      await glance(reached);
      await clearNotices(reached);
      const hasMoved = page.url().split('?')[0] !== url.split('?')[0];
      if (!hasMoved && title === here.at(-1)) continue;
      if (title !== undefined && !titles.has(title)) {
        titles.add(title);
        await inspect(reached);
        if (!title.startsWith('Preview:')) await pressEach(reached, new Set(), [...path, key]);
      }
      await closeAll(reached);
      if (hasMoved) await page.goto(url);
      for (const opener of path) await settled().then(() => page.evaluate(press, opener));
      await settled();
    }
  }

  async function look(name: string) {
    const title = (await settled()).at(-1);
    if (title !== undefined) titles.add(title);
    await page.locator('details').evaluateAll((all) => all.forEach((one) => one.setAttribute('open', '')));
    await glance(name);
    await inspect(name);
  }

  /** What is on screen now, and all that its buttons open. */
  const explore = (name: string, tried = new Set<string>()) => look(name).then(() => pressEach(name, tried));

  return {
    titles,
    look,
    explore,
    /** A screen, with each of its tabs. */
    exploreTabs: async (name: string, within = 'main') => {
      const tried = new Set<string>();
      await explore(name, tried);
      const tabs = page.locator(within).getByRole('tablist').first().getByRole('tab');
      for (let at = 1; at < (await tabs.count()); at++) {
        await tabs.nth(at).dispatchEvent('click');
        await explore(`${name}, ${await tabs.nth(at).innerText()}`, tried);
      }
    },
    allowWrites: (mayWrite: boolean) => page.evaluate((may) => void (walked.mayWrite = may), mayWrite),
    previews: () => page.evaluate(() => [...walked.previews]),
  };
}
