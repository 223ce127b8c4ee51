import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commandLine } from '../support/cli.ts';
import { refusalOf, uploadFrom } from '../support/desk.ts';
import { FIXTURES, openOffice } from './support.ts';

const fileOf = (name: string, file: string) => uploadFrom(join(FIXTURES, 'reading', name, file));

async function proposal({ desk }: ReturnType<typeof openOffice>, name: string, file: string, wanted = {}) {
  const sample = await desk.call('mapping.sample', { file: fileOf(name, file) });
  return { sample, mapping: await desk.call('mapping.propose', { sample, ...wanted }) };
}

test('a bare day number follows its workbook’s 1904 calendar', async () => {
  const office = openOffice();
  await office.importCase('day-numbers-1904', 'employers.csv roster.xlsx');
  expect(await office.jobs()).toEqual(['Pia 03/16/2026']);
});

test('dental and waived rows are not coverage', async () => {
  const office = openOffice();
  await office.importCase('dental-and-waived-rows', 'employers.csv roster.csv plans.csv enr.csv');
  await office.desk.call('derive.run', { taxYear: 2026 });
  expect(await office.lines('covered', 'Name')).toEqual(['Lindqvist, Pia']);
});

test('facts are found by employee number, and hours need no check date', async () => {
  const [office, name] = [openOffice(), 'facts-need-ssn-and-check-date'];
  await office.importCase(name, 'employer.csv plan.csv roster.csv');
  await office.importCase(name, 'hours-by-number.csv enrollment-by-number.csv hours-no-check-date.csv');
  expect(await office.lines('hours', 'SSN', 'Period End', 'Hours')).toEqual([
    '219-09-9801 01/31/2025 145.00',
    '219-09-9803 01/31/2025 140.00',
  ]);
  expect(await office.coverage()).toEqual(['Alma 01/01/2025']);
  expect(await office.lines('forms')).toEqual([]);
});

test('a mapping finds people by employee number too', async () => {
  const [office, name] = [openOffice(), 'facts-need-ssn-and-check-date'];
  await office.importCase(name, 'employer.csv roster.csv');
  const { mapping } = await proposal(office, name, 'hours-by-number.csv', { layout: 'hours' });
  await office.desk.call('import.run', { files: [{ ...fileOf(name, 'hours-by-number.csv'), mapping }] });
  expect(await office.lines('hours', 'SSN', 'Check Date', 'Hours')).toEqual([
    '219-09-9801 01/31/2025 100.00',
    '219-09-9801 01/31/2025 45.00',
  ]);
});

test.for(['hours.csv', 'sheets.xlsx'])('hours in several columns or sheets add up: %s', async (file) => {
  const office = openOffice();
  await office.importCase('hours-in-several-columns', `employers.csv roster.csv ${file}`);
  expect(await office.lines('hours', 'Hours')).toEqual(['140.00']);
});

test('a mapping that reads one column of hours asks about the others, and cannot name two', async () => {
  const [office, name] = [openOffice(), 'hours-in-several-columns'];
  await office.importCase(name, 'employers.csv roster.csv');
  const { questions } = await office.desk.call('import.run', {
    files: [{ ...fileOf(name, 'hours.csv'), layout: 'hours' }],
  });
  expect(questions.map(({ text }) => /“(.*?)”/.exec(text)![1])).toEqual(['Overtime Hours', 'Vacation Hours']);
  const twice = ['--column', 'Hours=Regular Hours', '--column', 'Hours=Vacation Hours'];
  expect(commandLine().run('mapping', 'save', 'P', 'hours.csv', ...twice).stderr).toContain(
    'Hours is given twice',
  );
});

test.for<[string, object, object]>([
  [
    'adp-census.csv',
    {},
    {
      City: 'Primary Address: City',
      'Hire Date': 'Hire/Rehire Date',
      'Pay Type': 'Regular Pay Rate Description',
    },
  ],
  [
    'paycom-census.csv',
    {},
    {
      'First Name': 'Legal_Firstname',
      'Hire Date': 'Most_Recent_Hire_Date',
      'Expected Status': 'DOL_Status',
    },
  ],
  ['two-eins.csv', { layout: 'roster' }, { EIN: 'EIN Associated with EE (May be an Affiliate EIN)' }],
  ['e-and-c-rows.csv', {}, { 'Record Type': 'Record Type', SSN: 'Rcp TIN' }],
  [
    'by-position.txt',
    { layout: 'forms', hasHeadings: false, edits: { columns: { 'Line 15 Jan': 'Column P' } } },
    { 'Line 15 Feb': 'Column Q', 'Line 15 Dec': 'Column AA' },
  ],
])('the proposal for %s agrees with its values', async ([file, wanted, columns]) => {
  const { mapping } = await proposal(openOffice(), 'mapping-proposals', file, wanted);
  expect(mapping.columns).toMatchObject(columns);
  expect(mapping.columns['Expected Status']).not.toBe('Position Status');
});

test('a merged cell holds for all of its range', async () => {
  const office = openOffice();
  await office.importCase('merged-data-cells', 'employers.csv enr.xlsx forms.xlsx', { taxYear: 2026 });
  expect(await office.coverage()).toEqual(['Pia 01/01/2026 06/30/2026', 'Olle 01/01/2026 06/30/2026']);
  expect(await office.codes()).toEqual({ PIA: '1A// x12' });
});

test('whole names, and a city with its state and ZIP code, are split', async () => {
  const [office, name] = [openOffice(), 'name-and-city-in-one-cell'];
  await office.importCase(name, 'employers.csv');
  const { mapping } = await proposal(office, name, 'name.csv', {
    layout: 'roster',
    edits: { columns: { Name: 'Employee Name' } },
  });
  await office.desk.call('import.run', { files: [{ ...fileOf(name, 'name.csv'), mapping }] });
  await office.importCase(name, 'name.csv enr.csv city.csv');
  expect(await office.lines('roster', 'Middle Name', 'City', 'State', 'ZIP')).toEqual([
    'M Millbrook TN 38401',
  ]);
  expect(await office.lines('enrollments', 'First Name', 'Last Name')).toEqual(['OLLE LINDQVIST']);
});

test('codes with a row for each month', async () => {
  const office = openOffice();
  await office.importCase('one-row-per-month', 'employer.csv months.csv');
  expect(await office.codes()).toEqual({ Alma: '1H//2A x3, 1E/100.00/2C x9' });
});

test('a far-future date and a date of zeros mean no end', async () => {
  const office = openOffice();
  await office.importCase('open-ended-dates', 'employers.csv enr.csv roster.csv');
  expect((await office.importCase('open-ended-dates', 'enr.xlsx')).summary.totalRows).toBe(0);
  expect([await office.coverage(), await office.jobs()]).toEqual([
    ['Pia 01/01/2026'],
    ['Pia 09/01/2020  FT'],
  ]);
});

test('a rehire date starts a period, and an earlier one with no end is asked about', async () => {
  const [office, name] = [openOffice(), 'rehire-date-ignored'];
  const { questions } = await office.importCase(name, 'employer.csv plan.csv categories.csv roster.csv');
  await office.desk.call('derive.run', { taxYear: 2025 });
  expect(questions).toMatchObject([{ samples: ['Quist, Alma (09/02/2025)'] }]);
  expect(await office.codes()).toMatchObject({
    Alma: '1H//2A x8, 1H//2D x1, 1E/100.00/2G x3',
    Boris: '1H//2A x2, 1H//2D x1, 1E/100.00/2G x9',
  });
  await office.importCase(name, 'roster.csv', { replies: { [questions[0]!.id]: 'unbroken' } });
  expect(await office.jobs()).toContain('Alma 05/01/2015  FT');
  expect((await office.importCase(name, 'roster.csv')).summary.totalRows).toBe(0);
});

test('an employee may be repeated, and a later row supplies the last day', async () => {
  const office = openOffice();
  expect((await office.importCase('repeated-roster-rows', 'employer.csv pay-periods.csv')).questions).toEqual(
    [],
  );
  await office.importCase('repeated-roster-rows', 'sheet.csv');
  expect(await office.jobs()).toEqual(['Alma 05/01/2015 10/10/2025 FT']);
  expect(await office.lines('hours', 'Hours', 'Gross Pay')).toEqual(['80.00 1760.00', '80.00 1760.00']);
  expect(await office.coverage()).toEqual(['Alma 01/01/2025 04/30/2025']);
});

test('totals and page headings are left out, even those that repeat an SSN', async () => {
  const [office, name] = [openOffice(), 'total-rows-and-page-headers'];
  await office.importCase(name, 'employers.csv roster.csv doubled.csv');
  expect(await office.lines('hours', 'Hours')).toEqual(['80.00']);
  expect((await office.importCase(name, 'subtotal.csv')).summary.totalRows).toBe(0);
  expect((await office.importCase(name, 'pages.csv')).reports[0]!.tally).toMatchObject({
    added: 2,
    skipped: 4,
  });
});

test.for([
  ['merged.xlsx', 'Pia Lindqvist 10/02/1984 09/01/2020'],
  ['stacked.csv', 'Pia Lindqvist 10/02/1984 09/01/2020 0062 FT H 14.00'],
])('headings in two rows are joined: %s', async ([file, row]) => {
  const office = openOffice();
  await office.importCase('two-row-headings', `employers.csv ${file}`);
  const headings =
    'First Name,Last Name,Birth Date,Hire Date,Employee Number,Expected Status,Pay Type,Pay Rate';
  expect(await office.lines('roster', ...headings.split(','))).toEqual([row]);
});

test.for(['enroll.csv', 'offered-accepted.csv'])(
  'a waiver is an offer, and not coverage: %s',
  async (file) => {
    const office = openOffice();
    await office.importCase('waived-read-as-enrolled', `employer.csv plan.csv roster.csv ${file}`);
    await office.desk.call('derive.run', { taxYear: 2025 });
    expect(await office.codes()).toEqual({
      Alma: '1E/100.00/2C x12',
      Boris: '1E/100.00/2G x12',
      Cleo: '1H// x12',
    });
    expect(await office.lines('covered', 'Name')).toEqual(['Quist, Alma']);
  },
);

test('a mapping may not store waivers as coverage unasked', async () => {
  const [office, name] = [openOffice(), 'waived-read-as-enrolled'];
  await office.importCase(name, 'employer.csv plan.csv roster.csv');
  const columns = { 'Offer Start': 'EFFECTIVE DATE', 'Coverage Start': 'EFFECTIVE DATE' };
  const { mapping } = await proposal(office, name, 'offered-accepted.csv', {
    layout: 'offers',
    edits: { columns },
  });
  const refusal = await refusalOf(
    office.desk.call('import.run', { files: [{ ...fileOf(name, 'offered-accepted.csv'), mapping }] }),
  );
  expect(refusal).toMatch(/rows 3, 4: This waits[^]*seem to be waivers/);
});
