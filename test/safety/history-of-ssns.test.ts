import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { EMPLOYERS_CSV } from '../exchange/support.ts';
import { openDesk, openTestStore, uploadOf } from '../support/desk.ts';
import { scratchFolder } from '../support/scratch.ts';

type Desk = ReturnType<typeof openDesk>;

const FILES = [
  uploadOf('employers.csv', EMPLOYERS_CSV),
  {
    ...uploadOf('forms.csv', 'SSN,Last Name,Birth Date\n410120001,Hale,\n410120002,Reed,soon\n'),
    layout: 'forms',
  },
];

async function listed(desk: Desk) {
  const { rows } = await desk.call('history.list', {});
  return rows.flatMap(({ title }) => /^(.*), with full SSNs$/.exec(title)?.[1] ?? []);
}

test('bad rows are listed when they are taken, and only then', async () => {
  const [desk, badRowsFolder] = [openDesk(), scratchFolder()];
  const request = { files: FILES, taxYear: 2025, skipBadRows: true };
  const preview = await desk.call('import.run', { ...request, badRowsFolder, dryRun: true });
  expect(preview.reports[1]!.badRowsFile).not.toBeNull();
  expect([await listed(desk), readdirSync(badRowsFolder)]).toEqual([[], []]);

  // There is no database yet, so this makes one.
  await desk.call('import.takeBadRows', {});
  desk.close();
  await desk.call('import.run', request);
  expect(await listed(desk)).toEqual(['Saved the bad rows of an import']);
  await desk.call('import.run', { ...request, badRowsFolder });
  expect([(await listed(desk)).length, readdirSync(badRowsFolder)]).toEqual([2, ['forms.bad-rows.csv']]);
});

test('a saved list is listed however its SSNs are written', async () => {
  const desk = openDesk();
  for (const cell of ['410120001', '410 12 0001', 'SSN 410-12-0001', 'XXX-XX-0001', '4101200011'])
    await desk.call('export.list', { headings: ['Value'], rows: [[cell]] });
  expect(await listed(desk)).toHaveLength(3);
});

test('a backup is listed unless it is encrypted, and neither it nor an export ends the reversal of a restore', async () => {
  const desk = openDesk();
  await desk.call('demo.fill', { employees: 2, taxYear: 2025 });
  const { path } = await desk.call('safety.backUp', { to: scratchFolder() });
  expect(await listed(desk)).toEqual(['Saved a backup that is not encrypted']);

  await desk.call('employee.update', { employeeId: 1, patch: { title: 'Dr' } });
  await desk.call('safety.restore', { from: path });
  await desk.call('export.layout', { layout: 'forms' });
  await desk.call('safety.backUp', { to: scratchFolder() });
  await desk.call('safety.reverseRestore', {});
  expect((await desk.call('employee.get', { employeeId: 1 })).employee.title).toBe('Dr');

  await desk.call('safety.setPassphrase', { next: 'granite kettle plum' });
  await desk.call('safety.backUp', { to: scratchFolder() });
  expect(await listed(desk)).toHaveLength(1);
});

test('no file with full SSNs is saved when the history cannot be written', async () => {
  const [desk, folder] = [openDesk(), scratchFolder()];
  await desk.call('demo.fill', { employees: 2, taxYear: 2025 });
  openTestStore(desk.databaseFile)
    .sql("CREATE TRIGGER failing BEFORE INSERT ON change_set BEGIN SELECT raise(FAIL, 'no room'); END")
    .run();
  const request = { name: 'employee', taxYear: 2025, includeSsn: true } as const;
  const jobs = [
    () => desk.call('report.save', { request, format: 'csv', path: join(folder, 'report.csv') }),
    () => desk.call('print.run', { taxYear: 2025, copy: 'employer', folder }),
    () => desk.call('export.layout', { layout: 'forms' }),
  ];
  for (const job of jobs) await expect(job()).rejects.toThrow('no room');
  expect(readdirSync(folder)).toEqual([]);
});
