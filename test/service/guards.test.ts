import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { request, type IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { operations } from '../../service/operations/index.ts';
import { commandLine } from '../support/cli.ts';
import { scratchFolder } from '../support/scratch.ts';
import { sendWorkbook } from '../support/send-workbook.ts';

const post = (url: string, input: object) => fetch(url, { method: 'POST', body: JSON.stringify(input) });

test('without the secret nothing is read or written, and no answer may be cached', async () => {
  const { url } = await commandLine().start(['serve']);
  const { origin } = new URL(url);
  const folder = scratchFolder();
  await (await post(`${url}api/demo.fill`, { employees: 1, taxYear: 2025 })).text();
  const path = join(folder, 'report.csv');
  const input = {
    taxYear: 2025,
    request: { name: 'employee', taxYear: 2025 },
    format: 'csv',
    folder,
    path,
    to: path,
  };

  const nearly = url.replace(/.\/$/, (end) => (end === '0/' ? '1/' : '0/'));
  const strangers = [`${origin}/`, nearly, `${url.slice(0, -2)}/`, `${origin}/x${new URL(url).pathname}`];
  const refusals = [];
  for (const base of strangers)
    for (const name of Object.keys(operations)) refusals.push(await post(`${base}api/${name}`, input));
  expect(readdirSync(folder)).toEqual([]);

  const saving = await post(`${url}api/report.save`, input);
  expect(await saving.text()).toContain('"result"');
  const saved = `saved?path=${encodeURIComponent(path)}`;
  for (const base of strangers) refusals.push(await fetch(base + saved), await fetch(`${base}index.html`));
  expect(new Set(refusals.map(({ status }) => status))).toEqual(new Set([401]));
  const download = await fetch(url + saved);
  expect(Buffer.from(await download.arrayBuffer())).toEqual(readFileSync(path));

  const others = [await fetch(url), await fetch(`${url}missing`), await post(`${url}api/missing`, {})];
  for (const { headers } of [saving, download, refusals[0]!, ...others]) {
    expect(Object.fromEntries(headers)).toMatchObject({
      'cache-control': 'no-store',
      'x-content-type-options': 'nosniff',
    });
    expect(headers.has('access-control-allow-origin')).toBe(false);
  }
});

test('a request that is too large is refused, whether or not it says its size', async () => {
  const { url } = await commandLine().start(['serve']);
  async function statusOf(headers: Record<string, string | number>, body: string | Buffer) {
    const sending = request(`${url}api/app.overview`, { method: 'POST', headers, agent: false });
    sending.on('error', () => {}).write(body);
    const [response] = (await once(sending, 'response')) as [IncomingMessage];
    sending.destroy();
    return response.statusCode;
  }
  expect(await statusOf({ 'Content-Length': 50_000_001 }, '{')).toBe(413);
  expect(
    await statusOf({ 'Content-Length': 600_000_001, 'Content-Type': 'multipart/form-data; boundary=x' }, '-'),
  ).toBe(413);
  expect(await statusOf({}, Buffer.alloc(50_000_001, ' '))).toBe(413);
  expect(await statusOf({ 'Content-Length': 2 }, '{}')).toBe(200);
});

test('the service opens no connection of its own', async () => {
  const cli = commandLine();
  const watcher = join(cli.folder, 'watch.cjs');
  // Loaded into the process and each of its workers.
  writeFileSync(
    watcher,
    `const { appendFileSync } = require('node:fs');
    const note = (what) => appendFileSync(__dirname + '/seen.txt', what + '\\n');
    for (const name of ['net.client.socket', 'udp.socket'])
      require('node:diagnostics_channel').subscribe(name, () => note(name));
    require('node:diagnostics_channel').subscribe('net.server.socket', () => note('called'));`,
  );
  const service = await cli.start(['serve'], { NODE_OPTIONS: `--require ${JSON.stringify(watcher)}` });
  const input = { employees: 2, taxYear: 2025, folder: cli.folder, season: 2026 };
  const calls = {
    'demo.fill': input,
    'print.run': input,
    'efile.write': input,
    'export.layout': { layout: 'forms', format: 'xlsx' },
  };
  for (const [name, given] of Object.entries(calls))
    expect(await (await post(`${service.url}api/${name}`, given)).text()).toContain('"result"');
  expect(await sendWorkbook(service.url)).toContain('"layout":"employers"');
  await service.stop();
  expect(new Set(readFileSync(join(cli.folder, 'seen.txt'), 'utf8').trim().split('\n'))).toEqual(
    new Set(['called']),
  );
});
