import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { byMonth, type Month } from '../../core/model/values/months.ts';
import { refusalOf } from '../support/desk.ts';
import { anAcaFile, anEmployer, marks, named, saveAcaFile, year } from '../support/records.ts';
import { EIN, openTown, person, ROSTER_HEADINGS, runs, said } from './town.ts';

const JANUARY = year('1x 1E 120.00 2C');
const CODES = '1E 120.00 2C';
const roll = { taxYear: 2025, from: 1, to: 3 } as const;

describe('codes', () => {
  test('only Active rolls, and Non-employee when asked for', async () => {
    const town = await openTown(
      (['A', 'I', 'N', 'O', 'T'] as const).map((status) => person(status, { status, months: JANUARY })),
    );
    const rolled = () => ['A', 'I', 'N', 'O', 'T'].filter((last) => town.lines(last)[2] === CODES);
    const first = await town.desk.call('rolls.month', roll);
    expect(rolled()).toEqual(['A']);
    expect(town.lines('A')).toEqual(runs([3, CODES]));
    expect(
      town
        .find('A')
        .employee.months.slice(0, 2)
        .map(({ source }) => source),
    ).toEqual(['typed', 'rolled']);
    expect(said(first)).toContain('the status is Terminated: T, Al');
    expect(said(first)).toContain('non-employees were not asked for: N, Al');
    await town.desk.call('rolls.month', { ...roll, nonEmployees: true });
    expect(rolled()).toEqual(['A', 'N']);
  });

  test('a month with codes stays and passes them on, unless overwritten; an empty month erases nothing', async () => {
    const town = await openTown([
      person('Changed', { months: year('1x 1E 120.00 2C', '1x', '1x 1H - 2B') }),
      person('Hired', { months: year('2x', '1x 1H - 2D') }),
      person('Empty', { months: year() }),
    ]);
    const kept = await town.desk.call('rolls.month', { ...roll, to: 5 });
    expect(town.lines('Changed')).toEqual(runs([2, CODES], [3, '1H 2B']));
    expect(said(kept)).toContain('other codes in Mar, which stay. Overwrite to replace them: Changed, Al');
    expect(said(kept)).toContain('no codes in January to roll: Empty, Al');
    await town.desk.call('rolls.month', { ...roll, to: 5, overwrite: true });
    expect(town.lines('Changed')).toEqual(runs([5, CODES]));
    expect(town.lines('Hired')).toEqual(runs([2, ''], [3, '1H 2D']));
  });

  test('a new amount, zero included, goes only on codes that allow one', async () => {
    const town = await openTown([
      person('E', { months: JANUARY }),
      person('A', { months: year('1x 1A') }),
      person('L', { months: year('1x 1L 80.00 2F 37015') }),
    ]);
    expect(said(await town.desk.call('rolls.month', { ...roll, amount: 0 }))).toContain(
      '1A does not allow one: A, Al',
    );
    expect(town.lines('E')).toEqual(runs([1, CODES], [2, '1E 0.00 2C']));
    expect(town.lines('A')).toEqual(runs([3, '1A']));
    expect(town.lines('L')[2]).toBe('1L 0.00 2F 37015');
  });

  test('it refuses to go backward, and keeps to one EIN when given one', async () => {
    const town = await openTown([person('Here', { months: JANUARY })]);
    await saveAcaFile(
      town.store,
      anAcaFile([person('There', { months: JANUARY })], {
        employer: anEmployer({ ein: '620000002' as never }),
      }),
    );
    expect(await refusalOf(town.desk.call('rolls.month', { ...roll, from: 2, to: 1 }))).toContain(
      'goes forward',
    );
    expect((await town.desk.call('rolls.month', { ...roll, dryRun: true })).summary.totalRows).toBe(2);
    const { summary } = await town.desk.call('rolls.month', { ...roll, ein: EIN });
    expect(summary.rows.map(({ subject }) => subject)).toEqual(['Here, Al']);
  });

  test('it warns of rolling past the last day on the roster', async () => {
    const town = await openTown([person('Gone', { ssn: '410110001' as never, months: JANUARY })]);
    await town.importRows(ROSTER_HEADINGS, '410110001,Al,Gone,1/1/2020,2/10/2025,FT');
    expect(said(await town.desk.call('rolls.month', roll))).toContain('no employment in March: Gone, Al');
  });
});

describe('covered months', () => {
  const child = (first: string, months: string, status: 'A' | 'N' | 'T' = 'A') => ({
    name: named(first, 'Hale'),
    months: marks(months),
    status,
  });
  const family = [
    child('X', 'X'),
    child('K', 'K'),
    child('Stop', 'X.K'),
    child('Baby', 'KX'),
    child('Left', 'X', 'T'),
    child('Cobra', 'X', 'N'),
  ];

  test('X rolls when asked for; K never rolls, and stops an X', async () => {
    const town = await openTown([
      person('Hale', { months: JANUARY }, family),
      person('Quit', { status: 'T' }, [child('Kid', 'X')]),
    ]);
    const before = town.family('Hale');
    await town.desk.call('rolls.month', { ...roll, to: 4 });
    expect(town.family('Hale')).toEqual(before);
    const rolled = await town.desk.call('rolls.month', { ...roll, to: 4, covered: true });
    expect(town.family('Hale').slice(1)).toEqual([
      'X A XXXX........',
      'K A K...........',
      'Stop A XXK.........',
      'Baby A KXXX........',
      'Left T X...........',
      'Cobra N X...........',
    ]);
    expect(town.family('Quit')[1]).toBe('Kid A X...........');
    expect(said(rolled)).toContain('stops at the K in Mar: Hale, Stop');
    expect(said(rolled)).toContain('K never rolls: Hale, K');
  });

  test('overwriting a K names the person', async () => {
    const town = await openTown([person('Hale', {}, family)]);
    const rolled = await town.desk.call('rolls.month', {
      ...roll,
      covered: true,
      overwrite: true,
      nonEmployees: true,
    });
    expect(town.family('Hale')).toEqual(
      expect.arrayContaining(['Stop A XXX.........', 'Baby A KXX.........', 'Cobra N XXX.........']),
    );
    expect(said(rolled)).toContain('X overwrote K (known not to be covered) in Mar: Hale, Stop');
  });
});

test('several months at once equal one at a time; a preview and an undo leave no trace', async () => {
  const month = fc.constantFrom('1x', '1x', '1x 1E 120.00 2C', '1x 1H - 2A', '1x 1A');
  const twelve = { minLength: 12, maxLength: 12 };
  const people = fc.sample(
    fc.tuple(fc.array(month, twelve), fc.array(fc.constantFrom('.', '.', 'X', 'K'), twelve)),
    40,
  );
  const town = await openTown(
    people.map(([months, marked], at) =>
      person(`P${at}`, { months: year(...months) }, [{ months: marks(marked.join('')) }]),
    ),
  );
  const start = town.file();
  for (const [overwrite, amount] of [
    [false, undefined],
    [true, undefined],
    [false, 999],
    [true, 999],
  ] as const) {
    const options = { taxYear: 2025, covered: true, overwrite, amount };
    await town.desk.call('rolls.month', { ...options, from: 2, to: 7, dryRun: true });
    expect(town.file()).toEqual(start);
    await town.desk.call('rolls.month', { ...options, from: 2, to: 7 });
    const atOnce = town.file();
    expect(atOnce).not.toEqual(start);
    expect((await town.desk.call('rolls.month', { ...options, from: 2, to: 7 })).summary.totalRows).toBe(0);
    await town.desk.call('history.undo', {});
    expect(town.file()).toEqual(start);
    for (let from = 2; from < 7; from++)
      await town.desk.call('rolls.month', { ...options, from: from as Month, to: (from + 1) as Month });
    expect(town.file()).toEqual(atOnce);
    for (let step = 0; step < 5; step++) await town.desk.call('history.undo', {});
  }
});

test('a large employer is rolled whole, and its preview starts in name order', async () => {
  const names = Array.from({ length: 5_100 }, (_, at) => `P${9999 - at}`);
  const town = await openTown(names.map((name) => person(name, { months: JANUARY })));
  const { summary } = await town.desk.call('rolls.month', roll);
  expect(summary.rows.slice(0, 2).map(({ subject }) => subject)).toEqual(['P4900, Al', 'P4901, Al']);
  const rolled = town.file().households.filter(({ employee }) => employee.months[2].source === 'rolled');
  expect(rolled).toHaveLength(names.length);
});

describe('Part III counts', () => {
  async function paidTown(totalCounts = byMonth<number | null>(() => null)) {
    const town = await openTown([person('Hale', { months: JANUARY })], {
      employer: anEmployer({ totalCounts }),
    });
    await town.importRows(
      ROSTER_HEADINGS,
      '410110001,A,Full,1/1/2020,,FT',
      '410110002,B,Part,1/1/2020,1/31/2025,PT',
      '410110002,B,Part,2/1/2025,,FT',
      '410110003,C,Part,1/1/2020,,PT',
    );
    const checks = ['1,1/15', '1,1/31', '2,1/31', '3,1/31', '1,2/28', '2,2/28', '3,4/1'];
    await town.importRows('SSN,Check Date,Hours', ...checks.map((check) => `41011000${check}/2025,80`));
    const counts = () => [
      town.file().employer.fullTimeCounts.slice(0, 4),
      town.file().employer.totalCounts.slice(0, 4),
    ];
    return { ...town, counts };
  }

  test('the roll writes January too, counts people, and writes no zero for want of checks', async () => {
    const town = await paidTown();
    await town.desk.call('rolls.month', { ...roll, counts: false });
    expect(town.counts().flat()).toEqual(Array(8).fill(null));
    const rolled = await town.desk.call('rolls.month', { ...roll, to: 4 });
    expect(town.counts()).toEqual([
      [1, 2, null, null],
      [3, 2, null, 1],
    ]);
    expect(said(rolled)).toContain('no paychecks in Mar');
    expect(said(rolled)).toContain('no full-time count went to Part III for Apr');
    expect(said(rolled)).toContain('leave out up to 2 people employed with no paycheck');
  });

  test('a typed count stays until its overwriting is asked for', async () => {
    const town = await paidTown(byMonth(() => 60));
    const rolled = await town.desk.call('rolls.month', { ...roll, overwrite: true });
    expect(town.counts()[1]).toEqual([60, 60, 60, 60]);
    expect(said(rolled)).toContain('total count for January stays 60, though the paychecks give 3');
    await town.desk.call('rolls.writeCounts', { taxYear: 2025, month: 1, overwrite: true });
    expect(town.counts()[1]).toEqual([3, 60, 60, 60]);
    await town.desk.call('rolls.month', { ...roll, overwriteCounts: true });
    expect(town.counts()[1]).toEqual([3, 2, 60, 60]);
  });
});
