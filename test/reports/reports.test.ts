import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { read, utils } from '@e965/xlsx';
import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { showCell } from '../../core/model/outputs/report-cells.ts';
import { byMonth } from '../../core/model/values/months.ts';
import { reportPage } from '../../core/reports/page.ts';
import { column } from '../../core/reports/report.ts';
import { arrange } from '../checks/arrange.ts';
import { commandLine } from '../support/cli.ts';
import { refusalOf } from '../support/desk.ts';
import { expectSoundPdf, readPdf } from '../support/pdf.ts';
import {
  aHousehold,
  AN_ADDRESS,
  anAcaFile,
  anEmployer,
  marks,
  named,
  saveAcaFile,
  year,
} from '../support/records.ts';

const NAMES = ['employer', 'employee', 'exceptions', 'measurement', 'totals'];
const hourly = (location: string, more = {}) => [
  { hireDate: '2000-12-25', payType: 'H', expectedStatus: 'FT', location, ...more },
];

async function town(databaseFile?: string) {
  const households = [
    aHousehold(
      {
        name: named('Seán', 'O’Malley'),
        employeeNumber: '0042',
        ssn: '078051101',
        months: year('1E 0.00 2C'),
      },
      [{ ssn: '410550777', months: marks('KKXXXXXXXXXX') }],
    ),
    aHousehold({
      name: named('Tom', '=Becker'),
      employeeNumber: '7',
      ssn: '410550002',
      status: 'T',
      months: year('5x 1E 142.50 2G', '1x 1H - 2B'),
    }),
    aHousehold({ name: named('Olive', 'Quill'), status: 'O' }),
  ];
  const employer = anEmployer({ aggregatedGroup: true, groupMonths: byMonth((month) => month > 6) });
  const groupMembers = [{ id: 1, employerId: 1, name: 'Ashford Water', ein: '620000003', status: 'A' }];
  const arranged = await arrange(anAcaFile(households, { employer, groupMembers }), databaseFile);
  const { addToRoster, call } = arranged;
  const worker = (first: string, employeeNumber: string) => ({
    name: named(first, 'Clay'),
    employeeNumber,
    ssn: `4106600${employeeNumber}`,
  });
  await addToRoster(worker('Amy', '56'), hourly('Police'), [
    ['2025-01-06', 85, 2514.89],
    ['2025-01-20', 97, 2950.59],
    ['2025-02-03', 80, 2400],
  ]);
  await addToRoster(worker('Bea', '55'), hourly('Office', { expectedStatus: 'PT' }), [
    ['2025-01-06', 130, 1300],
    ['2025-01-20', -10.01, -100],
  ]);
  await addToRoster(worker('Cal', '57'), hourly('Police', { payType: 'S' }), [['2025-01-06', null, 3000]]);

  const bytes = async (format: string, name: string, criteria = {}) =>
    (await call('report.file', { format, request: { name, taxYear: 2025, ...criteria } })).bytes;
  const text = async (format: string, name: string, criteria = {}) =>
    Buffer.from(await bytes(format, name, criteria)).toString();
  const json = async (name: string, criteria = {}) => JSON.parse(await text('json', name, criteria));
  return { ...arranged, bytes, text, json };
}

test('the employer report has Parts I to IV, and ranges over years and EINs', async () => {
  const { json, store } = await town();
  const detail = await json('employer');
  const lines = Object.fromEntries(detail.transmittals.map(({ line, value }) => [line, value]));
  expect(lines).toMatchObject({
    '3–6': '4 Quarry Rd, Ashford, TN 37015',
    18: 2,
    19: 'Y',
    20: 2,
    21: 'Y',
    '22D': 'N',
  });
  expect(detail.months).toMatchObject([
    { all12: 'Y' },
    { all12: null, jun: 2, jul: 1 },
    { all12: 60 },
    { jun: null, jul: 'X' },
  ]);
  expect(detail.groupMembers).toMatchObject([{ member: 'Ashford Water', memberEin: '62-0000003' }]);

  for (const [taxYear, ein] of [
    [2024, '610000000'],
    [2024, '630000000'],
    [2025, '630000000'],
  ])
    await saveAcaFile(store, anAcaFile([], { employer: anEmployer({ taxYear, ein, formType: 'B' }) }));
  const range = { type: 'summary', taxYear: 2024, fromEin: '62-0000000', toYear: 2025, toEin: '62-9999999' };
  expect((await json('employer', range)).employers).toMatchObject([
    { taxYear: 2024, ein: '63-0000000', form: '1094-B' },
    { taxYear: 2025, ein: '62-0000001', forms1095: 2 },
  ]);
  expect(await refusalOf(json('employer', { toYear: 2024 }))).toContain('ends before it begins');
});

test('the employee report has each line and covered person by month', async () => {
  const { json } = await town();
  const { employees } = await json('employee', { order: 'ssn', includeSsn: true });
  expect(employees.slice(0, 5)).toMatchObject([
    { name: 'O’Malley, Seán', ssn: '078-05-1101', line: '14 Offer of coverage', all12: '1E', dec: '1E' },
    { all12: '0.00' },
    { all12: '2C' },
    { type: 'Employee', all12: 'X' },
    { line: 'Hale, Milo', coveredSsn: '410-55-0777', born: '09/30/2015', all12: null, feb: 'K', mar: 'X' },
  ]);
  expect(employees[6]).toMatchObject({ status: 'Terminated', all12: null, may: '142.50', jun: null });

  const summary = async (criteria: object) =>
    (await json('employee', { type: 'summary', ...criteria })).employees;
  expect(await summary({ order: 'number' })).toMatchObject([
    { employeeNumber: '7' },
    { employeeNumber: '0042', covered: 2 },
  ]);
  expect(await summary({ statuses: ['O'] })).toMatchObject([{ name: 'Quill, Olive', form: 'None' }]);
});

test('the exception report takes a month and a status', async () => {
  const { json } = await town();
  expect((await json('exceptions', { month: 8, statuses: ['T'], level: 'error' })).exceptions).toMatchObject([
    { name: '=Becker, Tom', rule: 'line-14-missing', level: 'Error', message: 'Line 14 has no code in Aug.' },
  ]);
});

describe('the measurement report', () => {
  const january = { from: '01/01/2025', through: '01/31/2025', weeks: 4 };

  test('averages the hours of the checks in range over the weeks given', async () => {
    const { json } = await town();
    expect((await json('measurement', { ...january, type: 'summary' })).employees).toMatchObject([
      {
        name: 'Clay, Amy',
        checks: 2,
        hours: '182.00',
        grossPay: '5465.48',
        averageWeeklyHours: '45.50',
        fullTime: 'Y',
      },
      { name: 'Clay, Bea', hours: '119.99', grossPay: '1200.00', averageWeeklyHours: '30.00', fullTime: 'N' },
    ]);
    const { checks } = await json('measurement', { ...january, filter: { locations: ['police'] } });
    expect(checks.map(({ checkDate, hours }) => [checkDate, hours])).toEqual([
      ['01/06/2025', '85.00'],
      ['01/20/2025', '97.00'],
      ['Employee totals', '182.00'],
      ['Average weekly hours', '45.50'],
    ]);
    expect((await json('measurement', { through: '01/28/2025' })).criteria).toContain('Weeks: 4');
    expect(await refusalOf(json('measurement', { weeks: 0 }))).toContain('number of weeks');
    expect(await refusalOf(json('measurement', { from: '01/01/2026' }))).toContain('before the first');
  });

  test.each(['detail', 'summary'])('orders and breaks the pages of its %s', async (type) => {
    const { bytes } = await town();
    const pages = async (criteria: object) =>
      (await readPdf(await bytes('pdf', 'measurement', { type, ...criteria }))).pages.map(({ text }) =>
        text.match(/Amy|Bea/g)!.join(),
      );
    expect(await pages({})).toEqual(['Amy,Bea']);
    expect(await pages({ order: 'number' })).toEqual(['Bea,Amy']);
    expect(await pages({ order: 'location' })).toEqual(['Bea,Amy']);
    expect(await pages({ breakOnLocation: true })).toEqual(['Bea', 'Amy']);
    expect(await pages({ breakByEmployee: true })).toEqual(['Amy', 'Bea']);
  });
});

test('the totals report counts, and says who gets no form and why', async () => {
  const { json, store } = await town();
  await saveAcaFile(
    store,
    anAcaFile([aHousehold({}, [{}]), aHousehold({ name: named('Wes', 'Waiver') })], {
      employer: anEmployer({ ein: '630000000', formType: 'B' }),
    }),
  );
  const { totals, months, noForm } = await json('totals');
  const of = (rows, item: string) => rows.filter((row) => row.item === item);
  expect([...of(totals, 'Forms 1095-C'), ...of(totals, 'Forms 1095-B')]).toMatchObject([
    { count: 2 },
    { count: 1 },
  ]);
  expect(of(months, 'Covered individuals')).toMatchObject([{ feb: 1, mar: 2 }, { feb: 2 }]);
  expect(of(months, 'Line 14 code 1E')).toMatchObject([{ may: 2, jun: 1 }]);
  expect(noForm.map(({ name, reason }) => `${name}: ${reason}`)).toEqual([
    'Quill, Olive: The status is Omit.',
    'Clay, Amy: On the payroll roster (Full-time), but not in the ACA file.',
    'Clay, Bea: On the payroll roster (Part-time), but not in the ACA file.',
    'Clay, Cal: On the payroll roster (Full-time), but not in the ACA file.',
    'Waiver, Wes: Nobody was covered in any month.',
  ]);
});

test.each(NAMES)(
  'every format of the %s report holds the same values, and no SSN unless asked',
  async (name) => {
    const { bytes, text, json } = await town();
    const tables = Object.values(await json(name)).filter(
      (value) => Array.isArray(value) && typeof value[0] === 'object',
    );
    const values = tables
      .flat()
      .flatMap((row) => Object.values(row))
      .filter((value) => value !== null)
      .map(String);
    expect(values.length).toBeGreaterThan(10);
    const book = read(await bytes('xlsx', name));
    const outputs = [
      await text('text', name),
      Papa.parse(await text('csv', name))
        .data.flat()
        .join(' '),
      Object.values(book.Sheets)
        .flatMap((sheet) => utils.sheet_to_json(sheet, { header: 1, raw: false }).flat())
        .join(' '),
      (await readPdf(await bytes('pdf', name))).text.replace(/(?<=\d),(?=\d{3})/g, ''),
    ];
    for (const output of outputs) {
      expect(values.filter((value) => !output.replace(/\s/g, '').includes(value.replace(/\s/g, '')))).toEqual(
        [],
      );
      expect(output).not.toMatch(/\d{9}|\d{3}-\d\d-\d{4}/);
    }
    expect(/\d{3}-\d\d-\d{4}/.test(await text('csv', name, { includeSsn: true }))).toBe(name !== 'employer');
  },
);

test('a report that is saved with SSNs is listed in the history', async () => {
  const { call, text } = await town();
  const latest = async () => (await call('history.list')).rows[0].title;
  await text('csv', 'employee');
  expect(await latest()).toBe('Arrange');
  await text('csv', 'employee', { includeSsn: true });
  expect(await latest()).toContain('Saved the employee report for 2025');
});

test('a spreadsheet keeps leading zeros, adds up money, and runs no formula', async () => {
  const { bytes, text } = await town();
  expect(await text('csv', 'employee')).toContain(`"'=Becker, Tom"`);
  const rows = utils.sheet_to_json(read(await bytes('xlsx', 'employee')).Sheets.Employees);
  expect(rows[1]).toMatchObject({ Name: '=Becker, Tom', Jan: 142.5 });
  expect(rows[3]).toMatchObject({ 'Employee number': '0042' });
});

test('a long PDF stays inside its margins, repeats its headings and loses nobody', async () => {
  const address = { ...AN_ADDRESS, line1: 'W'.repeat(200) };
  const people = Array.from({ length: 25 }, (_, at) =>
    aHousehold(
      { name: named(`Person${at}x`, at === 3 ? 'Ł'.repeat(200) : 'Hale'), address },
      Array(at === 9 ? 70 : 1).fill({}),
    ),
  );
  const { call } = await arrange(anAcaFile(people));
  const { pages, text } = await readPdf(
    (await call('report.file', { format: 'pdf', request: { name: 'employee', taxYear: 2025 } })).bytes,
  );
  expect(new Set(text.match(/Person\d+x/g)).size).toBe(25);
  expect(text.match(/Hale, Milo/g)).toHaveLength(94);
  expect(text).toContain('(continued)');
  for (const [at, page] of pages.entries()) {
    expect(page.text).toMatch(new RegExp(`Page ${at + 1} .*Line or person`));
    expect(
      page.items.filter(({ x, y, width }) => x < 35 || x + width > page.width - 35 || y > page.height - 36),
    ).toEqual([]);
  }
});

test('a PDF never breaks a status, an SSN or an amount', async () => {
  const retiree = aHousehold({ status: 'N', ssn: '410550004', months: year('1E 3499.99') }, []);
  const { call } = await arrange(anAcaFile([retiree]));
  const items = async (name: string) => {
    const request = { name, taxYear: 2025, includeSsn: true };
    const { pages } = await readPdf((await call('report.file', { format: 'pdf', request })).bytes);
    return pages[0].items.flatMap(({ text }) => text.split(' '));
  };
  const words = await items('employee');
  expect(words.filter((word) => word === '3,499.99')).toHaveLength(13);
  expect(words.filter((word) => word === 'Non-employee')).toHaveLength(2);
  expect(await items('exceptions')).toContain('410-55-0004');
});

test('a PDF groups the thousands of figures, but not of identifiers, and data files never do', async () => {
  const { bytes, text } = await town();
  expect((await readPdf(await bytes('pdf', 'measurement'))).text).toContain('2,514.89');
  for (const format of ['csv', 'json', 'text'])
    expect(await text(format, 'measurement')).toContain('2514.89');

  const figures = column('Jan', 7, 'right');
  const shown = [1234567, -1000, 999, '-12345.6789', '37015', '1E', null].map((cell) =>
    showCell(cell, figures),
  );
  expect(shown).toEqual(['1,234,567', '-1,000', '999', '-12,345.6789', '37015', '1E', '']);
  expect(showCell(2026, column('Tax year'))).toBe('2026');
  expect(showCell(10042, { ...figures, isIdentifier: true })).toBe('10042');
});

test('with nothing on file, no report says that all is well', async () => {
  const { call } = await arrange(anAcaFile([]));
  const emptyTexts = async (name: string) =>
    (await call('report.view', { request: { name, taxYear: 2025 } })).tables.map(({ empty }) => empty).join();
  expect(await emptyTexts('exposure')).toContain('Not known: nobody has line 14 codes.');
  expect(await emptyTexts('ahead')).toContain('Not known: nobody is on the payroll roster.');
});

test('the pages on screen show every row and every table once', () => {
  const sizes = fc.array(fc.array(fc.nat(5), { maxLength: 4 }), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(sizes, fc.integer({ min: 1, max: 7 }), (tableSizes, limit) => {
      let count = 0;
      const tables = tableSizes.map((groups, at) => ({
        title: `T${at}`,
        groupColumns: [{ heading: 'Name' }],
        groups: groups.map((size) => ({
          values: ['G'],
          rows: Array.from({ length: size }, () => [count++]),
        })),
      }));
      const pages = Array.from({ length: Math.max(1, Math.ceil(count / limit)) }, (_, at) =>
        reportPage({ tables }, at * limit, limit),
      );
      const shown = pages.flatMap((page) => page.tables);
      expect(shown.flatMap(({ lines }) => lines.flatMap((line) => line.cells ?? []))).toEqual([
        ...Array(count).keys(),
      ]);
      expect(new Set(shown.map(({ title }) => title)).size).toBe(tables.length);
      expect(shown.filter(({ lines }) => lines.length > 0 && lines[0].kind !== 'heading')).toEqual([]);
    }),
  );
});

test('the command writes to standard output or a file, and tells wrong usage from a refusal', async (context) => {
  const cli = commandLine();
  await town(cli.databaseFile);
  const report = (...args: string[]) => cli.run('report', ...args, '--year', '2025');
  expect(report('exceptions', '--month', '8')).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringContaining('no code in Aug.'),
  });
  const flags =
    '--from 1/1/2025 --through 1/31/2025 --weeks 4 --full-part FT --type summary --format csv'.split(' ');
  expect(report('measurement', ...flags).stdout).toMatch(
    /^EIN,Name,.*\r\n62-0000001,"Clay, Amy".*45\.50,Y\r\n$/,
  );
  expect(report('totals', '--out', 'totals.pdf').status).toBe(0);
  expect(report('employee', '--format', 'json', '--out', 'people.txt', '--include-ssn').status).toBe(0);
  expect(JSON.parse(readFileSync(join(cli.folder, 'people.txt'), 'utf8')).employees[0].ssn).toBe(
    '410-55-0002',
  );
  expect(report('totals', '--weeks', '4')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('has no --weeks'),
  });
  expect(report('employee', '--order', 'location').status).toBe(2);
  expect(report('employer', '--ein', '99-9999999')).toMatchObject({ status: 1, stdout: '' });
  expectSoundPdf(context, join(cli.folder, 'totals.pdf'));
});
