import { setTimeout as delay } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { openStore } from '../../core/store/file/open.ts';
import { commandLine } from '../support/cli.ts';
import { openDesk } from '../support/desk.ts';

test('the idle lock waits for a job, and then keeps every record back', async () => {
  const passphrase = 'granite kettle plum';
  const cli = commandLine(undefined, { ACA_DESK_PASSPHRASE: passphrase });
  const desk = openDesk(cli.databaseFile, passphrase);
  await desk.call('demo.fill', { employees: 2, taxYear: 2025 });
  desk.close();
  const { url } = await cli.start(['serve']);
  async function call(name: string, input: object) {
    const answer = await fetch(`${url}api/${name}`, { method: 'POST', body: JSON.stringify(input) });
    return JSON.parse((await answer.text()).trim().split('\n').at(-1)!);
  }
  const generation = async () => (await call('safety.heartbeat', { isActive: false })).result.generation;

  // Another writer holds the job up for longer than the service takes to notice that nobody is there.
  const other = openStore(cli.databaseFile, 'tester', desk.database.key);
  const { job } = await other.write(async () => {
    const job = call('rolls.year', { from: 2025, to: 2026 });
    await call('safety.setIdleLock', { minutes: 0.01 });
    await delay(3_000);
    expect(await generation()).toBe(0);
    return { job };
  });
  other.close();
  expect(await job).toHaveProperty('result');

  await expect.poll(generation).toBe(1);
  const asked = {
    'app.overview': {},
    'export.layout': { layout: 'forms' },
    'safety.backUp': { to: cli.folder },
    'safety.recoveryKey': {},
  };
  for (const [name, input] of Object.entries(asked))
    expect(await call(name, input), name).toHaveProperty('failure.kind', 'locked');
});
