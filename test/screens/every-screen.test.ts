import { globSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { fromCarrier } from '../outbound/support.ts';
import { expectVisible, openPage } from '../support/app.ts';
import { axeFaults } from '../support/axe.ts';
import { aRoster, fillBusyTown, markupCell } from '../support/busy-town.ts';
import { commandLine } from '../support/cli.ts';
import { PROJECT_ROOT } from '../support/scratch.ts';
import { walkerOf } from '../support/walk.ts';
import { withMarkup } from '../support/whole-town.ts';

const SCREENS_SOURCE = globSync('renderer/**/*.tsx', { cwd: PROJECT_ROOT })
  .map((file) => readFileSync(join(PROJECT_ROOT, file), 'utf8'))
  .join('\n');

/** A pattern for each dialog whose title is written out. The walk must meet them all. */
function titlesInSource() {
  const titles = SCREENS_SOURCE.matchAll(
    /<(?:FormDialog|Dialog|Drawer)\b(?:[^>]|=>)*?\stitle=(?:"(.*?)"|\{`(.*?)`\})/g,
  );
  return [...titles].map(
    ([, plain, template]) =>
      new RegExp(`^${(plain ?? template!).replace(/\$\{.*?\}/g, '.+').replaceAll('?', '\\?')}$`),
  );
}

function previewsInSource() {
  return [...SCREENS_SOURCE.matchAll(/usePreview\('([\w.]+)'/g)].map(([, operation]) => operation!);
}

/** In the page. */
function faultsOfDialog() {
  const dialog = [...document.querySelectorAll('[aria-modal="true"]')].at(-1);
  if (!dialog) return [];
  const foot = dialog.querySelector('[type=submit]')?.getBoundingClientRect().bottom ?? 0;
  return [
    document.activeElement?.closest('[role=dialog], [role=menu]') ? [] : 'the keyboard is outside it',
    foot <= dialog.getBoundingClientRect().bottom ? [] : 'its button is cut off',
  ].flat();
}

/** Walks with the checks: axe in light and in dark, `faultsOfDialog`, and that markup stays text. */
async function checkedWalk(page: Page) {
  const findings = new Set<string>();
  const showingAName = new Set<string>();
  const schemes: ('light' | 'dark')[] = ['light', 'dark'];

  async function inspect(name: string) {
    for (const fault of await page.evaluate(faultsOfDialog)) findings.add(`${name}: ${fault}`);
    const picture = name.toLowerCase().replace(/\W+/g, '-').slice(0, 120);
    const within = 'walked.layers().slice(1).at(-1) ?? document';
    for (const fault of await axeFaults(page, `walk-${picture}`, schemes, within))
      findings.add(`${name}, ${fault}`);
    // The next place starts in the colors that this one ended in.
    schemes.reverse();
  }

  async function glance(name: string) {
    const { images, text } = await page.evaluate(() => ({
      images: document.querySelectorAll('img[src="x"]').length,
      text: document.body.textContent,
    }));
    if (images > 0 || text.includes('\\)<')) findings.add(`${name}: markup was read as HTML`);
    if (text.includes(withMarkup('Hale'))) showingAName.add(name);
  }

  const walker = await walkerOf(page, withMarkup('Refused'), { inspect, glance });
  return { ...walker, findings, showingAName };
}

test(
  'on every screen, dialog, menu and preview, axe finds nothing serious and markup stays text',
  { timeout: 900_000 },
  async () => {
    const cli = commandLine();
    await fillBusyTown(cli.databaseFile, cli.folder);
    const { url } = await cli.start(['serve']);
    const page = await openPage('about:blank');
    const requested: string[] = [];
    page.on('request', (request) => requested.push(request.url()));
    await page.addInitScript(`window.blocked = [];
    addEventListener('securitypolicyviolation', (event) => blocked.push(event.blockedURI + ' ' + event.sourceFile));`);
    const walk = await checkedWalk(page);
    await page.goto(url);
    await expectVisible(page.getByLabel('Employer in view'));

    const sidebar = await page
      .locator('nav a')
      .evaluateAll((links) => links.map((link) => link.getAttribute('href')!));
    for (const screen of [
      ...sidebar,
      '#/employees/1',
      '#/roster?worker=1',
      '#/efile?transmission=1',
      '#/efile?transmission=2',
    ]) {
      await page.goto(url + screen);
      await walk.exploreTabs(screen);
    }

    // What shows only once a file is chosen.
    for (const [screen, text] of [
      [
        '#/import',
        `SSN,First Name,Last Name,Line 14 All\n410120001,Iris,${markupCell('Hall')},1A\n4,Al,Ames,${markupCell('1')}`,
      ],
      ['#/import', `${markupCell('Who')},Tax ID,Born\n${markupCell('Hale')},410120001,1/2/1980`],
      [
        '#/import',
        `Employee Name,SSN,Date of Hire,Full/Part Time,${markupCell('Note')}\n"Ames, Al",410120007,1/2/2020,${markupCell('Q7')},${markupCell('a')}`,
      ],
      ['#/carriers?tab=compare', aRoster()],
      ['#/carriers?tab=answers', fromCarrier('864', 'BMG*00*<img src=x>~MIT*1~MSG*<img src=x>')],
    ] as const) {
      await page.goto(`${url}#/history`);
      await page.goto(url + screen);
      await page
        .locator('main [type=file]')
        .setInputFiles({ name: withMarkup('chosen'), mimeType: 'text/plain', buffer: Buffer.from(text) });
      await walk.exploreTabs(`${screen} with ${text.slice(0, 3)}`, '[role=tabpanel]');
    }

    for (const key of ['F1', 'ControlOrMeta+k']) {
      await page.keyboard.press(key);
      await page.keyboard.type('hale');
      await walk.look(key);
      await page.keyboard.press('Escape');
    }

    // A passphrase, and what it adds.
    await page.goto(`${url}#/safety`);
    await walk.allowWrites(true);
    await page.getByRole('button', { name: 'Set a passphrase' }).click();
    await page.getByLabel('New passphrase').fill('correct horse battery');
    await page.getByLabel('The same again').fill('correct horse battery');
    await page.keyboard.press('Enter');
    await page.getByLabel('I have printed it').check();
    await walk.look('Recovery key');
    await page.getByRole('button', { name: 'Done' }).click();
    await walk.allowWrites(false);
    await walk.explore('With a passphrase');

    expect.soft(await walk.previews()).toEqual(expect.arrayContaining(previewsInSource()));
    expect(requested.filter((one) => !one.startsWith(url) && !/^(data|blob):/.test(one))).toEqual([]);
    expect(await page.evaluate('blocked')).toEqual([]);
    expect(
      await page.evaluate('JSON.stringify([localStorage, sessionStorage, document.cookie])'),
    ).not.toMatch(/Hale|\d{9}/);
    expect(await page.evaluate('Promise.all([indexedDB.databases(), caches.keys()])')).toEqual([[], []]);

    await walk.allowWrites(true);
    await page.getByRole('button', { name: 'Lock', exact: true }).click();
    await expectVisible(page.getByRole('heading', { name: 'ACA Desk is locked' }));
    await walk.explore('Locked');

    for (const [name, content] of [
      ['First run', null],
      ['Not opened', 'This is no database.'.repeat(99)],
    ] as const) {
      const other = commandLine();
      if (content) writeFileSync(other.databaseFile, content);
      await page.goto((await other.start(['serve'])).url);
      await walk.explore(name);
    }

    expect.soft([...walk.findings]).toEqual([]);
    expect
      .soft(titlesInSource().filter((pattern) => ![...walk.titles].some((title) => pattern.test(title))))
      .toEqual([]);
    expect([...walk.showingAName]).toEqual(
      expect.arrayContaining(['#/roster', '#/employees', '#/months', '#/employees/1', 'ControlOrMeta+k']),
    );
  },
);
