import { expect, onTestFinished, test } from 'vitest';
import { databaseFile } from '../../service/database-file.ts';
import { WorkerLane } from '../../service/http/worker-lane.ts';
import { commandLine } from '../support/cli.ts';

test.for([
  [0, true],
  [Infinity, false],
] as const)(
  'with a limit of %d bytes, shedding replaces the worker: %s; no call is lost',
  async ([limit, isReplaced]) => {
    const lane = new WorkerLane(limit);
    onTestFinished(() => lane.stop());
    const database = databaseFile(commandLine().databaseFile);
    const cancelled = new Int32Array(new SharedArrayBuffer(4));
    const run = (name: 'demo.fill' | 'app.overview', input: object) =>
      lane.run({ database, name, input, editor: undefined, cancelled }, () => {});

    const first = lane.start();
    const filled = run('demo.fill', { employees: 2 });
    lane.shed();
    expect(await run('app.overview', {})).toMatchObject({ result: { employers: [{}] } });
    expect(await filled).toHaveProperty('result');
    expect(lane.start() !== first).toBe(isReplaced);
  },
);
