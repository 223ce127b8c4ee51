import type { Page } from 'playwright-core';
import { employeeLabel, type Employee } from '../core/model/aca-file/employee.ts';
import { launchChromium } from '../scripts/find-chromium.js';
import { percentile } from './measure.ts';
import { post, withService } from './service.ts';
import { TAX_YEAR, type Workbench } from './workbench.ts';

const PEOPLE = 9;
const SCROLL_STEPS = 60;
const FIRST_NAME_IN_LIST = '[role=table] [aria-rowindex="2"] a';
const SAVE_STATUS = 'header [role=status]';

/** In milliseconds. The first four are medians; `scroll` is the gap that 95% of frames are within. */
export type Latencies = Record<'search' | 'open' | 'save' | 'key' | 'scroll', number>;

export interface ScreenResults {
  idle: Latencies;
  busy: Latencies;
}

/** A selector, and text that the element must hold. */
type Sign = readonly [string, string];

/** Runs in the page. Times from the next `event` to the painted frame that shows each of `signs` in turn. */
function watch([event, signs]: readonly [string, readonly Sign[]]): { milliseconds: Promise<number> } {
  const awaited = [...signs];
  const milliseconds = new Promise<number>((resolve) => {
    function start({ timeStamp }: Event): void {
      const observer = new MutationObserver(check);
      function check(): void {
        const [selector, text] = awaited[0] ?? [];
        if (selector && document.querySelector(selector)?.textContent.includes(text ?? '')) awaited.shift();
        if (awaited.length > 0) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
      }
      observer.observe(document.body, { subtree: true, childList: true, characterData: true });
      check();
    }
    addEventListener(event, start, { once: true, capture: true });
  });
  return { milliseconds };
}

async function time(page: Page, event: string, act: () => Promise<void>, ...signs: Sign[]): Promise<number> {
  const watching = await page.evaluateHandle(watch, [event, signs] as const);
  await act();
  return watching.evaluate(({ milliseconds }) => milliseconds);
}

async function showList(page: Page): Promise<void> {
  await page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name: 'Employees' }).click();
  await page.locator(FIRST_NAME_IN_LIST).waitFor();
}

/** Finds one person, opens them, and types over their January line 15. */
async function visit(page: Page, employee: Employee, amount: string): Promise<Omit<Latencies, 'scroll'>> {
  const name = employeeLabel(employee);
  const searchBox = page.getByLabel('Search employees');
  await showList(page);
  const words = `${employee.name.last} ${employee.ssn}`;
  const search = await time(page, 'input', () => searchBox.fill(words), [FIRST_NAME_IN_LIST, name]);
  const open = await time(page, 'keydown', () => searchBox.press('Enter'), ['main h1', name]);
  const line15 = page.getByRole('grid', { name: 'Monthly codes' }).locator('[aria-rowindex="3"]');
  await line15.getByRole('gridcell').nth(1).click();
  const key = await time(page, 'keydown', () => page.keyboard.press('9'));
  await page.keyboard.type(amount);
  const enter = (): Promise<void> => page.keyboard.press('Enter');
  const save = await time(
    page,
    'keydown',
    enter,
    [SAVE_STATUS, 'Saving'],
    [SAVE_STATUS, 'All changes saved'],
  );
  return { search, open, key, save };
}

async function scrollList(page: Page): Promise<number> {
  await showList(page);
  const gaps = await page.locator('[role=table]').evaluate(async (table, steps) => {
    const frames: number[] = [];
    for (let step = 0; step <= steps; step += 1) {
      table.parentElement?.scrollBy(0, 100);
      frames.push(await new Promise(requestAnimationFrame));
    }
    if (!table.parentElement?.scrollTop) throw new Error('The list did not scroll.');
    table.parentElement.scrollTo(0, 0);
    return frames.slice(1).map((at, index) => at - (frames[index] ?? at));
  }, SCROLL_STEPS);
  return percentile(gaps, 0.95);
}

async function work(page: Page, people: readonly Employee[], amount: string): Promise<Latencies> {
  const visits: Omit<Latencies, 'scroll'>[] = [];
  for (const employee of people) visits.push(await visit(page, employee, amount));
  const median = (step: keyof (typeof visits)[number]): number =>
    percentile(
      visits.map((one) => one[step]),
      0.5,
    );
  const steps = { search: median('search'), open: median('open'), save: median('save'), key: median('key') };
  return { ...steps, scroll: await scrollList(page) };
}

/** Has the service make the e-file's checks over and over, until `signal` aborts. */
async function keepBusy(url: string, signal: AbortSignal): Promise<void> {
  while (!signal.aborted) await post(url, 'efile.plan', { taxYear: TAX_YEAR });
}

async function measureAt(url: string, people: readonly Employee[]): Promise<ScreenResults> {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    await page.goto(`${url}#/employees`);
    // Once unmeasured, which loads the screens' code and starts the service's workers.
    await work(page, people.slice(0, 2), '1');
    const idle = await work(page, people, '2');
    const done = new AbortController();
    const [busy] = await Promise.all([
      work(page, people, '3').finally(() => done.abort()),
      keepBusy(url, done.signal),
    ]);
    return { idle, busy };
  } finally {
    await browser.close();
  }
}

/** Drives the built screens in Chromium, against the real service. */
export async function measureScreens(bench: Workbench): Promise<ScreenResults> {
  const { households } = await bench.readAcaFile();
  const step = Math.max(1, Math.floor(households.length / (PEOPLE + 1)));
  const people = households.flatMap(({ employee }, at) => (at > 0 && at % step === 0 ? employee : []));
  return (await withService(bench, (url) => measureAt(url, people.slice(0, PEOPLE)))).result;
}
