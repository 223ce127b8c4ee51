import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdtempSync, openAsBlob, rmSync } from 'node:fs';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { createAdaptorServer, type HttpBindings } from '@hono/node-server';
import { serveStatic } from '@hono/node-server/serve-static';
import { Hono, type Context } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { stream } from 'hono/streaming';
import { Refusal } from '../../core/model/refusal.ts';
import { isOperationName, operations } from '../operations/index.ts';
import { PACKAGE_ROOT } from '../paths.ts';
import { guard } from './guard.ts';
import { readInput, writeLine } from './wire.ts';
import { WorkerLane } from './worker-lane.ts';

const MAX_REQUEST_BYTES = 600_000_000;

export interface RunningService {
  /** Holds the launch secret. */
  url: string;
  stop(): Promise<void>;
}

/** Serves the screens and the operations on 127.0.0.1. Port 0 takes any free one. */
export async function startService(databaseFile: string, port = 0): Promise<RunningService> {
  const secret = randomBytes(24).toString('hex');
  const lanes = { query: new WorkerLane(), job: new WorkerLane(), write: new WorkerLane() };
  const longWork = new Set<Int32Array>();
  const savedPaths = new Set<string>();
  let sampleFolder: string | undefined;

  function databaseFor(context: Context): string {
    if (context.req.header('ACA-Desk-Workspace') !== 'sample') return databaseFile;
    sampleFolder ??= mkdtempSync(join(tmpdir(), 'aca-desk-sample-'));
    return join(sampleFolder, 'sample-town.db');
  }

  async function runOperation(context: Context): Promise<Response> {
    const name = context.req.param('name') ?? '';
    if (!isOperationName(name)) return context.text('There is no such operation.', 404);
    const input = await readInput(context.req).catch(() => undefined);
    if (input === undefined) return context.text('The request is not JSON.', 400);

    const cancelled = new Int32Array(new SharedArrayBuffer(4));
    const call = { databaseFile: databaseFor(context), name, input, cancelled };
    context.header('Content-Type', 'application/x-ndjson');
    return stream(context, async (response) => {
      // Only work that reports progress notices this, so closing the window never drops a saved keystroke.
      response.onAbort(() => void Atomics.store(cancelled, 0, 1));
      longWork.add(cancelled);
      const outcome = await lanes[operations[name].lane].run(call, (message) => {
        if ('saved' in message) for (const { path } of message.saved) savedPaths.add(path);
        else void response.write(writeLine(message));
      });
      longWork.delete(cancelled);
      await response.write(writeLine(outcome));
    });
  }

  async function sendSavedFile(context: Context): Promise<Response> {
    const path = context.req.query('path') ?? '';
    if (!savedPaths.has(path) || !existsSync(path))
      return context.text('That file is no longer where it was saved.', 404);
    return context.body((await openAsBlob(path)).stream(), 200, {
      'Content-Type': 'application/octet-stream',
      'Content-Disposition': `attachment; filename*=UTF-8''${encodeURIComponent(basename(path))}`,
    });
  }

  const app = new Hono<{ Bindings: HttpBindings }>()
    .use(guard(secret))
    .get(`/${secret}`, (context) => context.redirect(`/${secret}/`))
    .post(`/${secret}/api/:name`, bodyLimit({ maxSize: MAX_REQUEST_BYTES }), runOperation)
    .get(`/${secret}/saved`, sendSavedFile)
    .get(
      '*',
      serveStatic({
        root: join(PACKAGE_ROOT, 'dist/renderer'),
        rewriteRequestPath: (path) => path.slice(secret.length + 1),
      }),
    );

  const server = createAdaptorServer({ fetch: app.fetch }) as Server;
  await once(server.listen(port, '127.0.0.1'), 'listening').catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EADDRINUSE' && error.code !== 'EACCES') throw error;
    throw new Refusal(
      `Port ${port} is in use or reserved. Choose another, or leave --port out to take a free one.`,
    );
  });
  lanes.query.start();

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/${secret}/`,
    async stop() {
      server.close();
      for (const cancelled of longWork) Atomics.store(cancelled, 0, 1);
      await Promise.all(Object.values(lanes).map((lane) => lane.stop()));
      server.closeAllConnections();
      if (sampleFolder) rmSync(sampleFolder, { recursive: true, force: true });
    },
  };
}
