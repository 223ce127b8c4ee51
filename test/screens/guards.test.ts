import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Page } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { expectVisible, openPage } from '../support/app.ts';
import { commandLine } from '../support/cli.ts';
import { FILING_DAY, openWholeTown, TOWN, withMarkup } from '../support/whole-town.ts';

/** A second server on this computer, which stands for the rest of the world. */
async function otherServer() {
  const asked: string[] = [];
  const server = createServer((request, response) => {
    asked.push(request.url!);
    response
      .writeHead(200, { 'Content-Type': 'text/html', 'Access-Control-Allow-Origin': '*' })
      .end('<p>Other');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return { asked, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/` };
}

test('the browser lets the app run only its own scripts and reach only its own service', async () => {
  const other = await otherServer();
  const { url } = await commandLine().start(['serve']);
  const page = await openPage(url);
  await expectVisible(page.getByRole('heading', { name: 'Welcome to ACA Desk' }));
  await page.evaluate(`{
    window.blocked = new Set();
    addEventListener('securitypolicyviolation', (event) => blocked.add(event.effectiveDirective));
    const to = '${other.url}';
    const add = (tag, parts) => document.body.appendChild(Object.assign(document.createElement(tag), parts));
    fetch(to + 'fetch').catch(() => {});
    navigator.sendBeacon(to + 'beacon');
    new FontFace('other', 'url(' + to + 'font)').load().catch(() => {});
    add('img', { src: to + 'image' });
    add('audio', { src: to + 'audio' });
    add('iframe', { src: to + 'frame' });
    add('link', { rel: 'stylesheet', href: to + 'style' });
    add('script', { src: to + 'script' });
    add('script', { text: 'window.hasRun = true' });
    add('div', { innerHTML: '<img src="missing" onerror="window.hasRun = true">' });
    add('base', { href: to });
    add('form', { action: to + 'form' }).submit();
  }`);
  const directives =
    'base-uri connect-src font-src form-action frame-src img-src media-src script-src-attr script-src-elem style-src-elem';
  await expect.poll(() => page.evaluate('[...blocked].sort().join(" ")')).toBe(directives);
  expect(await page.evaluate('window.hasRun')).toBeUndefined();
  expect(other.asked).toEqual([]);

  // Another page, even one that has learnt the address, can neither call the app nor frame it.
  const otherPage = await page.context().browser()!.newPage();
  await otherPage.goto(other.url);
  expect(other.asked).toContain('/');
  await otherPage.evaluate(
    (api) => fetch(`${api}demo.fill`, { method: 'POST', body: '{}', mode: 'no-cors' }).catch(() => {}),
    `${url}api/`,
  );
  const overview = await fetch(`${url}api/app.overview`, { method: 'POST', body: '{}' });
  expect((await overview.json()).result.employers).toEqual([]);
  await otherPage.setContent(`<iframe src="${url}"></iframe>`);
  expect(await otherPage.frames()[1]!.title()).not.toBe('ACA Desk');
});

/** Gives a function that settles once the page has had an answer to all that it asked. */
function watchRequests(page: Page, urls: string[]) {
  const open = new Set();
  page.on('request', (request) => open.add(request) && urls.push(request.url()));
  for (const end of ['requestfinished', 'requestfailed'] as const)
    page.on(end as 'requestfailed', (request) => open.delete(request));
  const drawn = () => page.evaluate('new Promise((done) => requestAnimationFrame(() => setTimeout(done)))');
  return () => expect.poll(() => drawn().then(() => open.size), { interval: 20 }).toBe(0);
}

test('markup in names stays text on every screen, and no screen reaches out or stores a record', async () => {
  const cli = commandLine();
  const desk = await openWholeTown(cli.databaseFile, withMarkup);
  await desk.call('print.run', { ...TOWN, folder: cli.folder, furnished: 'mail' }, FILING_DAY);
  await desk.call('efile.write', { ...TOWN, folder: cli.folder, acceptErrors: true }, FILING_DAY);
  const { url } = await cli.start(['serve']);
  const page = await openPage('about:blank');
  const requested: string[] = [];
  const settled = watchRequests(page, requested);
  await page.addInitScript(`window.blocked = [];
    addEventListener('securitypolicyviolation', (event) => blocked.push(event.blockedURI + ' ' + event.sourceFile));`);
  await page.goto(url);
  await expectVisible(page.getByLabel('Employer in view'));

  const showingAName = new Set<string>();
  async function look(screen: string) {
    await settled();
    expect(await page.locator('img[src="x"]').count(), screen).toBe(0);
    if ((await page.getByRole('main').innerText()).includes(withMarkup('Hale'))) showingAName.add(screen);
  }
  const screens = await page
    .locator('nav a')
    .evaluateAll((links) => links.map((link) => link.getAttribute('href')!));
  for (const screen of [...screens, '#/employees/1', '#/roster?worker=1']) {
    await page.goto(url + screen);
    await look(screen);
    const tabs = page.getByRole('tablist').first().getByRole('tab');
    for (let at = 1; at < (await tabs.count()); at++) {
      await tabs.nth(at).dispatchEvent('click');
      await look(screen);
    }
  }

  expect([...showingAName]).toEqual(
    expect.arrayContaining(['#/roster', '#/employees', '#/months', '#/reports', '#/furnishing', '#/efile']),
  );
  expect(requested.filter((one) => !one.startsWith(url) && !/^(data|blob):/.test(one))).toEqual([]);
  expect(await page.evaluate('blocked')).toEqual([]);
  expect(await page.evaluate('JSON.stringify([localStorage, sessionStorage, document.cookie])')).not.toMatch(
    /Hale|\d{9}/,
  );
  expect(await page.evaluate('Promise.all([indexedDB.databases(), caches.keys()])')).toEqual([[], []]);
});
