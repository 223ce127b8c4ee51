import { expect, test } from 'vitest';
import { EMPTY_ADDRESS } from '../../core/model/values/address.ts';
import { byMonth } from '../../core/model/values/months.ts';
import { change } from '../../core/store/journal/change-set.ts';
import { coveredIndividuals, employees, providers } from '../../core/store/tables/aca-file.ts';
import { addEmployee } from '../../core/workflow/households.ts';
import { refusalOf } from '../support/desk.ts';
import { anEmployer, marks, named, year } from '../support/records.ts';
import { EIN, openTown, person, runs, said } from './town.ts';

const roll = { from: 2025, to: 2026 };
const everyStatus = () => (['A', 'I', 'N', 'O', 'T'] as const).map((status) => person(status, { status }));
const child = (first: string, months: string, status: 'A' | 'I' | 'N' | 'O' | 'T' = 'A') => ({
  name: named(first, 'Hale'),
  months: marks(months),
  status,
});
const ALL = 'XXXXXXXXXXXX';

const SETUP = {
  employer: anEmployer({
    aggregatedGroup: true,
    groupMonths: byMonth(() => true),
    qualifyingOfferMethod: true,
    memberFormCount: 9,
  }),
  providers: [
    {
      id: 7,
      employerId: 1,
      code: 3,
      name: 'Ridge Health',
      ein: null,
      address: EMPTY_ADDRESS,
      phone: '',
      originCode: 'B',
      planStartMonth: 7,
    } as const,
  ],
  groupMembers: [
    { id: 1, employerId: 1, name: 'Water Board', ein: '620000002' as never, status: 'A' } as const,
    { id: 2, employerId: 1, name: 'In Error', ein: '620000003' as never, status: 'O' } as const,
  ],
};

test('each status rolls as the rules say, and the old year is untouched', async () => {
  const town = await openTown(everyStatus());
  const old = town.file();
  const rolled = await town.desk.call('rolls.year', roll);
  expect(town.statuses(2026)).toEqual({ A: 'A', I: 'O', N: 'O', T: 'O' });
  expect(town.lines('A', 2026)).toEqual(runs([1, '1E 120.00 2C']));
  expect(town.lines('T', 2026)).toEqual(runs());
  expect(town.find('T', 2026).employee.acaNumber).toBe(town.find('T').employee.acaNumber);
  expect(said(rolled)).toContain('Set to Omit in 2026, because the status is Inactive: I, Al');
  expect(said(rolled)).toContain('the status in 2025 is Omit: O, Al');

  expect((await town.desk.call('rolls.year', roll)).summary.totalRows).toBe(0);
  expect(said(await town.desk.call('rolls.year', { ...roll, nonEmployees: true }))).toContain(
    'Overwrite to change that: N, Al',
  );
  await town.desk.call('rolls.year', { ...roll, nonEmployees: true, overwrite: true });
  expect(town.statuses(2026)).toEqual({ A: 'A', I: 'O', N: 'N', T: 'O' });
  expect(town.lines('N', 2026)[0]).toBe('1E 120.00 2C');
  expect(town.file()).toEqual(old);
});

test.for([
  [{ amount: 0 }, ['1E 0.00 2C', '1A', '1L 0.00 2F 37015']],
  [{ offer: '1A' }, ['1A 2C', '1A', '1A 2F']],
  [{ offer: '1C', amount: 15_100, safeHarbor: '2G' }, Array(3).fill('1C 151.00 2G')],
  [{ offer: '1E' }, ['1E 120.00 2C', '1E', '1E 80.00 2F']],
] as const)('new values %j', async ([values, expected]) => {
  const december = (lines: string) => ({ months: year('11x 1H - 2A', lines) });
  const town = await openTown([
    person('E', december('1E 120.00 2C')),
    person('A', december('1A')),
    person('L', december('1L 80.00 2F 37015')),
  ]);
  const rolled = await town.desk.call('rolls.year', { ...roll, ...values });
  expect(['E', 'A', 'L'].map((last) => town.lines(last, 2026)[0])).toEqual(expected);
  expect(said(rolled).includes('1E needs an amount')).toBe(expected[1] === '1E');
});

test('covered individuals roll when asked for, even on a second run, and only once', async () => {
  const family = [
    child('On', ALL),
    child('Off', 'XXXXXXXXXXXK'),
    child('Left', ALL, 'T'),
    child('Cobra', ALL, 'N'),
    child('Never', ALL, 'O'),
  ];
  const twins = ['Ann', 'Bea'].map((first) => ({ ...child(first, ALL), ssn: null }));
  const town = await openTown([
    person('Hale', {}, [...family, ...twins]),
    person('Quit', { status: 'T' }, [child('Kid', ALL)]),
  ]);
  await town.desk.call('rolls.year', roll);
  expect(town.family('Hale', 2026)).toEqual([]);
  await town.desk.call('rolls.year', { ...roll, covered: true });
  expect(town.family('Hale', 2026)).toEqual([
    'Al A X...........',
    'On A X...........',
    'Off A ............',
    'Left O ............',
    'Cobra O ............',
    'Ann A X...........',
    'Bea A X...........',
  ]);
  expect(town.family('Quit', 2026)).not.toContainEqual(expect.stringContaining(' A '));

  const [ann, bea] = town.find('Hale', 2026).covered.slice(-2);
  await change(town.store, 'An SSN arrives', {}, (changes) => {
    changes.update(coveredIndividuals, ann!.id, { ssn: '410119999' as never });
    changes.update(coveredIndividuals, bea!.id, { name: named('Beatrice', 'Hale') });
  });
  expect((await town.desk.call('rolls.year', { ...roll, covered: true })).summary.totalRows).toBe(0);
  await town.desk.call('rolls.year', { ...roll, covered: true, overwrite: true, nonEmployees: true });
  expect(town.family('Hale', 2026)).toHaveLength(7);
  expect(town.family('Hale', 2026)).toContain('Cobra N X...........');
  expect(town.find('Hale', 2026).covered.at(-2)?.ssn).toBe('410119999');
});

test('rolling again keeps the new year’s own work', async () => {
  const town = await openTown([
    person('Stays'),
    person('Leaves'),
    person('Back', { status: 'T' }),
    person('Late'),
  ]);
  await town.desk.call('rolls.year', roll);
  await change(town.store, 'Work', {}, (changes) => {
    const id = (last: string, taxYear = 2026) => town.find(last, taxYear).employee.id;
    changes.update(employees, id('Stays'), { months: year('2x 1C 90.00 2C') });
    changes.update(employees, id('Leaves'), { status: 'T' });
    changes.update(employees, id('Back'), { status: 'A', months: year('2x 1H - 2A', '1x 1H - 2D') });
    changes.update(employees, id('Late', 2025), { status: 'T' });
  });
  const kept = await town.desk.call('rolls.year', { ...roll, amount: 13_000 });
  expect(kept.summary.totalRows).toBe(0);
  expect(said(kept)).toMatch(/other codes in January.*Stays, Al/);
  await town.desk.call('rolls.year', { ...roll, amount: 13_000, overwrite: true });
  expect(town.lines('Stays', 2026)).toEqual(runs([1, '1E 130.00 2C'], [1, '1C 90.00 2C']));
  expect(town.statuses(2026)).toEqual({ Stays: 'A', Leaves: 'T', Back: 'A', Late: 'O' });
  expect(town.lines('Late', 2026)).toEqual(runs());
});

test('overwriting erases no SSN, self-insurance or renewed coverage of the new year', async () => {
  const town = await openTown([
    person('Late', { ssn: null }),
    person('Hale', {}, [child('Back', 'XX', 'T')]),
  ]);
  await town.desk.call('rolls.year', { ...roll, covered: true });
  await change(town.store, 'Work', {}, (changes) => {
    changes.update(employees, town.find('Late', 2026).employee.id, {
      ssn: '410119999' as never,
      selfInsured: true,
    });
    changes.update(coveredIndividuals, town.find('Hale', 2026).covered[1]!.id, {
      status: 'A',
      months: marks('KKXX'),
    });
  });
  const again = await town.desk.call('rolls.year', { ...roll, covered: true, overwrite: true });
  expect(again.summary.rows).toEqual([]);
  expect(said(again)).toBe('');
});

test('someone entered in the new year first is not doubled, and people with no SSN are not confused', async () => {
  const early = person('Early');
  const town = await openTown([early, person('One', { ssn: null }), person('Two', { ssn: null })]);
  const { result } = await town.desk.call('employer.loadFromLastYear', { ein: EIN, taxYear: 2026 });
  await change(town.store, 'Type', {}, (changes) =>
    addEmployee(changes, result.employerIds[0]!, { ...early.employee, months: year() }, 900),
  );
  await town.desk.call('rolls.year', roll);
  await town.desk.call('rolls.year', { ...roll, overwrite: true });
  expect(town.file(2026).households).toHaveLength(3);
  expect(town.lines('Early', 2026)[0]).toBe('1E 120.00 2C');
});

test('it sets up the employer, without last year’s counts or certifications', async () => {
  const town = await openTown([person('Hale', { providerId: 7 })], SETUP);
  const rolled = await town.desk.call('rolls.year', roll);
  const file = town.file(2026);
  expect(file.employer).toMatchObject({
    name: 'Town of Ashford',
    contact: SETUP.employer.contact,
    aggregatedGroup: true,
    groupMonths: SETUP.employer.groupMonths,
    qualifyingOfferMethod: false,
    memberFormCount: null,
    totalCounts: byMonth(() => null),
  });
  expect(said(rolled)).toContain('certification on line 22');
  expect(file.groupMembers.map(({ name }) => name)).toEqual(['Water Board']);
  expect(file.providers).toMatchObject([
    { id: town.find('Hale', 2026).employee.providerId, code: 3, planStartMonth: 7 },
  ]);
  await town.desk.call('history.undo', {});
  expect(await refusalOf(town.desk.call('rolls.year', { from: 2026, to: 2027 }))).toContain(
    'no employer for 2026',
  );
});

test('loading the employer alone brings no employees, and overwrites only when asked', async () => {
  const town = await openTown([person('Hale')], SETUP);
  const load = (overwrite = false) =>
    town.desk.call('employer.loadFromLastYear', { taxYear: 2026, overwrite });
  await load();
  expect(town.file(2026)).toMatchObject({ households: [], providers: [{ name: 'Ridge Health' }] });
  await change(town.store, 'Rename', {}, (changes) =>
    changes.update(providers, town.file(2026).providers[0]!.id, { name: 'New' }),
  );
  expect(said(await load())).toContain('already set up for 2026');
  expect(town.file(2026).providers).toMatchObject([{ name: 'New' }]);
  await load(true);
  expect(town.file(2026).providers).toMatchObject([{ name: 'Ridge Health' }]);
});

test('codes, coverage and the ACA number last across three years, and leavers drop out', async () => {
  const town = await openTown([
    person('Hale', {}, [child('Milo', ALL)]),
    person('Quit', { status: 'T' }),
    person('Retired', { status: 'N', months: year('1G') }),
  ]);
  const options = { covered: true, nonEmployees: true };
  for (const taxYear of [2026, 2027]) {
    await town.desk.call('rolls.year', { from: taxYear - 1, to: taxYear, ...options });
    await town.desk.call('rolls.month', { taxYear, from: 1, to: 12, ...options });
  }
  expect(town.statuses(2027)).toEqual({ Hale: 'A', Retired: 'N' });
  expect(town.lines('Hale', 2027)).toEqual(town.lines('Hale'));
  expect(town.lines('Retired', 2027)).toEqual(runs([12, '1G']));
  expect(town.family('Hale', 2027)).toEqual(town.family('Hale'));
  expect(town.find('Hale', 2027).employee.acaNumber).toBe(town.find('Hale').employee.acaNumber);
});

test.for([2024, 2025, 2027])('it refuses to roll 2025 to %i', async (to) => {
  const town = await openTown();
  expect(await refusalOf(town.desk.call('rolls.year', { from: 2025, to }))).toContain('Roll 2025 to 2026');
});
