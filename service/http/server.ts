import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, openAsBlob } from 'node:fs';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, join } from 'node:path';
import { createAdaptorServer, type HttpBindings } from '@hono/node-server';
import { serveStatic } from '@hono/node-server/serve-static';
import { Hono, type Context, type MiddlewareHandler } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { stream } from 'hono/streaming';
import { Refusal } from '../../core/model/refusal.ts';
import { databaseFile } from '../database-file.ts';
import { restrainOldGeneration } from '../heap.ts';
import { isOperationName } from '../operations/index.ts';
import { PACKAGE_ROOT } from '../../core/package-files.ts';
import { Dispatcher } from './dispatcher.ts';
import { guard } from './guard.ts';
import { holdsFiles, readCaller, readInput, writeLine } from './wire.ts';

const limitFiles = bodyLimit({ maxSize: 600_000_000 });
const limitJson = bodyLimit({ maxSize: 50_000_000 });
const limitSize: MiddlewareHandler = (context, next) =>
  (holdsFiles(context.req) ? limitFiles : limitJson)(context, next);

export interface RunningService {
  /** Holds the launch secret. */
  url: string;
  stop(): Promise<void>;
}

/** Serves the screens and the operations on 127.0.0.1. Port 0 takes any free one. */
export async function startService(file: string, port = 0): Promise<RunningService> {
  restrainOldGeneration({ needsBothCores: false });
  const secret = randomBytes(24).toString('hex');
  const database = databaseFile(file, process.env.ACA_DESK_PASSPHRASE);
  const savedPaths = new Set<string>();

  async function runOperation(context: Context): Promise<Response> {
    const name = context.req.param('name') ?? '';
    if (!isOperationName(name)) return context.text('There is no such operation.', 404);
    const input = await readInput(context.req).catch(() => undefined);
    if (input === undefined) return context.text('The request is not JSON.', 400);

    const cancelled = new Int32Array(new SharedArrayBuffer(4));
    context.header('Content-Type', 'application/x-ndjson');
    return stream(context, async (response) => {
      // Only work that reports progress notices this, so closing the window never drops a saved keystroke.
      response.onAbort(() => void Atomics.store(cancelled, 0, 1));
      const outcome = await dispatcher.run(
        { name, input, cancelled, ...readCaller(context.req) },
        (message) => {
          if ('saved' in message) for (const { path } of message.saved) savedPaths.add(path);
          else void response.write(writeLine(message));
        },
      );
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
    .post(`/${secret}/api/:name`, limitSize, runOperation)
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
  const dispatcher = new Dispatcher(database);

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/${secret}/`,
    async stop() {
      server.close();
      await dispatcher.stop();
      server.closeAllConnections();
    },
  };
}
