import { expect, test } from 'vitest';
import { commandLine } from '../support/cli.ts';
import { openTown, person, ROSTER_HEADINGS, runs } from './town.ts';

test('a year of commands', async () => {
  const cli = commandLine();
  const run = (line: string) => cli.run(...line.split(' '));
  const town = await openTown(
    [person('Hale', { ssn: '410110001' as never }, []), person('Quit', { status: 'T' })],
    {},
    cli.databaseFile,
  );
  await town.importRows(
    ROSTER_HEADINGS,
    '410110001,Al,Hale-Ott,1/1/2020,,FT',
    '410110002,Bo,New,3/16/2026,,FT',
    '410110003,Cy,Part,3/1/2026,,PT',
  );
  await town.importRows('SSN,Check Date,Hours', '410110001,1/31/2026,160');

  const annual = run('roll year --from 2025 --to 2026 --covered --amount 151 --safe-harbor 2c');
  expect(annual).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Employee: 2 added'),
    stderr: expect.stringMatching(/Terminated \(1\):\n {2}Quit, Al/),
  });
  const load = 'load --year 2026 --month 3 --offer 1H --safe-harbor 2D --full-part F,V';
  expect(run(`${load} --dry-run`).stdout).toContain('Lines 14–17, Mar: 1H 2D');
  expect(town.statuses(2026)).not.toHaveProperty('New');
  expect(run(load).stderr).toMatch(/Full\/part filter \(1\):\n {2}Part, Cy/);
  expect(run('roll month --year 2026 --from 1 --to 4 --covered').stdout).toContain(
    'paid in January: 1 full-time, 1 in all',
  );
  expect(town.lines('Hale', 2026)).toEqual(runs([4, '1E 151.00 2C']));
  expect(town.lines('New', 2026)).toEqual(runs([2, ''], [2, '1H 2D']));
  expect(town.family('Hale', 2026)).toEqual(['Al A XXXX........']);

  expect(run('drift --year 2026').stdout).toContain('name: Hale, Al -> Hale-Ott, Al');
  expect(run('drift --year 2026 --accept --kinds name').status).toBe(0);
  expect(town.statuses(2026)).toHaveProperty('Hale-Ott');
  expect(run('roll employer --year 2027').stdout).toContain('Employer: 1 added');
  expect(run('roll counts --year 2026 --month 1').stdout).toContain('Nothing changed');

  expect(run('roll month --year 2026 --from 3 --to 2')).toMatchObject({ status: 1, stdout: '' });
  expect(run('roll month --year 2026 --from 1 --to 13').status).toBe(2);
  expect(run('load --year 2026').status).toBe(2);
});
