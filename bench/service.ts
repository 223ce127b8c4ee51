import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import type { InputOf, OperationName, ResultOf } from '../service/operations/index.ts';
import { WITH_USAGE, type Measured, type Usage } from './measure.ts';
import { TAX_YEAR, type Workbench } from './workbench.ts';

/** Runs `work` against the built service, and measures the service from start to exit. */
export async function withService<Result>(
  bench: Workbench,
  work: (url: string) => Promise<Result>,
): Promise<{ result: Result; measured: Measured }> {
  const started = performance.now();
  const service = spawn(process.execPath, [...WITH_USAGE, '--db', bench.database, 'serve'], {
    stdio: ['ignore', 'pipe', 'ignore', 'pipe'],
  });
  const [usage, ended] = [text(service.stdio[3] as Readable), once(service, 'exit')];
  let result: Result;
  try {
    const lines = createInterface(service.stdout as Readable)[Symbol.asyncIterator]();
    const first = await lines.next();
    if (first.done) throw new Error('The service did not start.');
    result = await work(first.value);
  } finally {
    service.kill();
    await ended;
  }
  const seconds = (performance.now() - started) / 1000;
  return { result, measured: { seconds, ...(JSON.parse(await usage) as Usage) } };
}

export async function post<Name extends OperationName>(
  url: string,
  name: Name,
  input: InputOf<Name>,
): Promise<ResultOf<Name>> {
  const response = await fetch(new URL(`api/${name}`, url), { method: 'POST', body: JSON.stringify(input) });
  const last = (await response.text()).trim().split('\n').at(-1) ?? '';
  const outcome = JSON.parse(last) as { result?: ResultOf<Name> };
  if (outcome.result === undefined) throw new Error(`${name} failed: ${last}`);
  return outcome.result;
}

/** What the screens ask for in a filing season, in one sitting. */
export async function workASeason(bench: Workbench, url: string): Promise<void> {
  const [employer] = (await post(url, 'app.overview', {})).employers;
  if (!employer) throw new Error('The demo has no employer.');
  const scope = { taxYear: TAX_YEAR, ein: employer.ein };
  const home = (): Promise<unknown> => post(url, 'home.get', { employerId: employer.id });
  await home();
  await post(url, 'exceptions.list', scope);
  await post(url, 'print.plan', scope);
  await post(url, 'print.run', { ...scope, folder: bench.files });
  await post(url, 'efile.plan', scope);
  await post(url, 'efile.write', { ...scope, folder: bench.files });
  await home();
}
