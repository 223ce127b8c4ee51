import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { expectVisible, openPage } from '../support/app.ts';
import { commandLine } from '../support/cli.ts';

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
