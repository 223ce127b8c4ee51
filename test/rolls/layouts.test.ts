import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatHours, parseGrossPay, parseHours } from '../../core/model/facts/roster.ts';
import { readRoster } from '../../core/store/queries/roster.ts';
import { paychecks } from '../../core/store/tables/roster.ts';
import { openDesk, refusalOf, uploadFrom, uploadOf } from '../support/desk.ts';
import { sharedPath } from '../support/shared.ts';
import { EIN, openTown, ROSTER_HEADINGS } from './town.ts';

const HOURS_HEADINGS = 'SSN,Check Date,Period Start,Period End,Hours,Gross Pay';
const FIRST = '410110001,Al,Maiden,1/1/2020,2/1/2023,Part';
const REHIRE = '410110001,Al,Married,6/1/2025,,Full';

async function exported(desk: ReturnType<typeof openDesk>, layout: string, taxYear?: number) {
  return new TextDecoder().decode((await desk.call('export.layout', { layout, taxYear })).bytes);
}

test.for([
  [FIRST, REHIRE],
  [REHIRE, FIRST],
])('a rehire adds a period and gives the name, in either order', async (rows) => {
  const town = await openTown();
  expect((await town.importRows(ROSTER_HEADINGS, ...rows)).reports).toMatchObject([
    { layout: 'roster', tally: { added: 2 } },
  ]);
  expect(readRoster(town.store, EIN as never)).toMatchObject([
    {
      worker: { name: { last: 'Married' } },
      periods: [{ terminationDate: '2023-02-01', expectedStatus: 'PT' }, { terminationDate: null }],
    },
  ]);
  expect((await town.importRows(ROSTER_HEADINGS, ...rows)).summary.totalRows).toBe(0);
});

test('absent columns leave values alone, and a file with no hire dates speaks of the latest period', async () => {
  const town = await openTown();
  await town.importRows(`${ROSTER_HEADINGS},Pay Rate`, `${FIRST},10`, `${REHIRE},17.2596`);
  await town.importRows('SSN,Termination Date,Location', '410110001,9/30/2025,Fire');
  expect(readRoster(town.store, EIN as never)[0]?.periods).toMatchObject([
    { terminationDate: '2023-02-01', location: '' },
    { terminationDate: '2025-09-30', location: 'Fire', expectedStatus: 'FT', payRate: 1725 },
  ]);
});

test('a rate that does not fit its pay type gets a warning', async () => {
  const town = await openTown();
  const rows = ['S,52.000', 'H,52000', 'S,52000', 'H,17.250'].map(
    (pay, at) => `41011001${at},Al,Hale,1/1/2020,,FT,${pay}`,
  );
  const { reports } = await town.importRows(`${ROSTER_HEADINGS},Pay Type,Pay Rate`, ...rows);
  expect(reports[0]?.warnings).toMatchObject([{ row: 2, column: 'Pay Rate' }, { row: 3 }]);
});

test('a rehire with the first period still open is kept, with a warning', async () => {
  const town = await openTown();
  const { reports } = await town.importRows(ROSTER_HEADINGS, '410110001,Al,Married,1/1/2020,,FT', REHIRE);
  expect(reports[0]?.warnings).toMatchObject([
    { who: 'Married, Al', message: expect.stringContaining('has not ended') },
  ]);
});

test.for([
  ['410110002,Bo,Hale,6/1/2025,5/1/2025,FT', /Termination Date.*before the hire date/],
  ['410110002,Bo,Hale,,,FT', /Hire Date.*needs its hire date/],
  ['410110002,,,6/1/2025,,FT', /needs a name/],
  ['410110002,Bo,Hale,6/1/2025,,Sometimes', /Expected Status.*FT, PT, V, S/],
  ['410110001,Bo,Hale,6/1/2025,,FT', /Row 2 has the same SSN under another name/],
  [FIRST, /Row 2 is for the same person and hire date/],
] as const)('the row %s is refused, or skipped whole', async ([row, message]) => {
  const town = await openTown();
  expect(await refusalOf(town.importRows(ROSTER_HEADINGS, FIRST, row))).toMatch(message);
  const files = [uploadOf('x.csv', [ROSTER_HEADINGS, FIRST, row].join('\n'))];
  await town.desk.call('import.run', { files, skipBadRows: true });
  expect(readRoster(town.store, EIN as never)).toMatchObject([
    { worker: { name: { last: 'Maiden' } }, periods: [{}] },
  ]);
});

test('checks of one day stay apart, a correction replaces, and a reversal adds', async () => {
  const town = await openTown();
  await town.importRows(ROSTER_HEADINGS, REHIRE);
  const check = (hours: string, gross: string) => `410110001,6/30/2025,6/1/2025,6/30/2025,${hours},${gross}`;
  const stored = () => town.store.all(paychecks).map(({ hours, grossPay }) => [hours, grossPay]);
  const rows = [check('80', '1000'), check('80', '1000'), check('', '50')];
  expect((await town.importRows(HOURS_HEADINGS, ...rows)).reports[0]).toMatchObject({
    layout: 'hours',
    tally: { added: 3 },
    warnings: [{ row: 3 }],
  });
  expect((await town.importRows(HOURS_HEADINGS, ...rows.toReversed())).summary.totalRows).toBe(0);
  await town.importRows(HOURS_HEADINGS, check('37:30', '900'), ...rows.slice(1));
  await town.importRows(HOURS_HEADINGS, check('-80', '($1000.00)'));
  expect(stored()).toHaveLength(4);
  expect(stored()).toEqual(
    expect.arrayContaining([
      [375_000, 90_000],
      [800_000, 100_000],
      [null, 5000],
      [-800_000, -100_000],
    ]),
  );
  expect((await town.importRows(await exported(town.desk, 'hours'))).summary.totalRows).toBe(0);
  expect((await exported(town.desk, 'hours', 2024)).trim().split('\n')).toHaveLength(1);
  expect(await refusalOf(town.importRows(HOURS_HEADINGS, check('8', '1').replace('0001', '0002')))).toContain(
    'Import the roster first',
  );
  expect(
    await refusalOf(town.importRows(HOURS_HEADINGS, '410110001,7/1/2025,7/9/2025,7/1/2025,8,1')),
  ).toContain('before it starts');
});

test('the example files round-trip into a fresh database', async (context) => {
  const [desk, fresh] = [openDesk(), openDesk()];
  await desk.call('import.run', {
    files: ['roster.csv', 'hours.csv'].map((name) => uploadFrom(sharedPath(context, 'examples', name))),
  });
  for (const layout of ['roster', 'hours']) {
    const text = await exported(desk, layout);
    expect(text).toContain('62-1234567,219-09-9962');
    const files = [uploadOf('again.csv', text)];
    expect((await desk.call('import.run', { files })).summary.totalRows).toBe(0);
    await fresh.call('import.run', { files });
    expect(await exported(fresh, layout)).toBe(text);
  }
});

test('hours survive being written and read', () => {
  fc.assert(
    fc.property(fc.integer({ min: -80_000_000, max: 80_000_000 }), (hours) => {
      expect(parseHours(formatHours(hours))).toEqual({ ok: true, value: hours });
    }),
  );
  expect(['1,040', '37,5', '.25', '(8)', '-0'].map(parseHours)).toMatchObject(
    [10_400_000, 375_000, 2500, -80_000, 0].map((value) => ({ value })),
  );
  for (const text of ['', '-', '8h', '1e3', '--8', '8:75', '9000', '37,125'])
    expect(parseHours(text).ok, text).toBe(false);
  expect(['-$5', '$-5', '$(5.00)'].map(parseGrossPay)).toMatchObject(Array(3).fill({ value: -500 }));
});
