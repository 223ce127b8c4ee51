import { writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { commandLine } from '../support/cli.ts';

/** node:http, because fetch will not send another Host or an untidy path. */
function ask(url: string, path: string, headers = {}, body?: string) {
  return new Promise<{ status: number | undefined; headers: Record<string, unknown>; body: string }>(
    (resolve, reject) => {
      request(url, { path, headers, method: body === undefined ? 'GET' : 'POST' }, (response) => {
        text(response).then(
          (answer) => resolve({ status: response.statusCode, headers: response.headers, body: answer }),
          reject,
        );
      })
        .on('error', reject)
        .end(body);
    },
  );
}

test('the service answers only its own pages, with the secret', async () => {
  const cli = commandLine();
  const { url } = await cli.start(['serve']);
  const { pathname, origin, port } = new URL(url);
  const api = `${pathname}api/app.overview`;
  const statusOf = async (path: string, headers = {}, body?: string) =>
    (await ask(url, path, headers, body)).status;
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{48}\/$/);

  const answer = await ask(url, api, { Origin: origin }, '{}');
  expect(JSON.parse(answer.body).result.databaseFile).toBe(cli.databaseFile);
  expect(answer.headers).toMatchObject({
    'cache-control': 'no-store',
    'content-security-policy': expect.stringContaining("default-src 'none'"),
  });

  expect(await statusOf('/')).toBe(401);
  expect(await statusOf('/api/app.overview', {}, '{}')).toBe(401);
  expect(await statusOf(`/${'0'.repeat(48)}/api/app.overview`, {}, '{}')).toBe(401);
  expect(await statusOf(api, { Host: `example.test:${port}` }, '{}')).toBe(403);
  expect(await statusOf(api, { Origin: 'http://example.test' }, '{}')).toBe(403);
  expect(await statusOf(api, { Origin: 'null' }, '{}')).toBe(403);
  expect(await statusOf(`${pathname}api/constructor`, {}, '{}')).toBe(404);
  expect(await statusOf(api, {}, 'not json')).toBe(400);

  const notOurs = join(cli.folder, 'letter.txt');
  writeFileSync(notOurs, 'private');
  expect(await statusOf(`${pathname}saved?path=${encodeURIComponent(notOurs)}`)).toBe(404);
  expect(await statusOf(`${pathname}..%2F..%2Fpackage.json`)).toBe(404);

  // Another loopback address reaches a server that listens on every interface, but not this one.
  await expect(fetch(`http://127.0.0.2:${port}/`, { signal: AbortSignal.timeout(3000) })).rejects.toThrow(
    /fetch failed|timeout/,
  );
  expect(cli.run('serve', '--port', port)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('is in use'),
  });
});

test('reads go on during a long write, and closing its request rolls it back', async () => {
  const { url } = await commandLine().start(['serve']);
  const post = (name: string, input: object, signal?: AbortSignal) =>
    fetch(`${url}api/${name}`, { method: 'POST', body: JSON.stringify(input), signal });
  const cancel = new AbortController();
  const running = await post('demo.fill', { employees: 1_000_000 }, cancel.signal);
  const { value } = await running.body!.getReader().read();
  expect(new TextDecoder().decode(value)).toContain('"progress"');

  expect((await (await post('app.overview', {})).json()).result.employers).toEqual([]);
  cancel.abort();
  const lines = (await (await post('demo.fill', { employees: 2 })).text()).trim().split('\n');
  expect(JSON.parse(lines.at(-1)!).result.summary.counts).toContainEqual({
    kind: 'Employee',
    added: 2,
    changed: 0,
    removed: 0,
  });
});
