import { describe, expect, test } from 'vitest';
import { formatMonthLines } from '../../core/model/aca-file/employee.ts';
import { refusalOf, uploadOf } from '../support/desk.ts';
import { MONTH_NAMES, openTown, said, workbookOf } from './support.ts';

const twelve = (value: string) => Array<string>(12).fill(value);

describe('months across, with dependents on the employee’s row', () => {
  test('in numbered columns', async () => {
    const { importing, family, household } = await openTown();
    const dependent = (place: number) =>
      ['First Name', 'Last Name', 'DOB', 'All 12 Months', 'Jan'].map((word) => `Dependent ${place} ${word}`);
    const file = [
      `Employee ID,First Name,Last Name,SSN/EIN,Box 14 All 12 Months,${dependent(1).join()},${dependent(2).join()}`,
      '7,Iris,Hale,410120001,1A,Iris,Hale,4/12/1984,X,,Milo,Hale,9/30/2015,,X',
    ];
    expect((await importing(file)).layout).toBe('families-across');
    expect(family('Iris')).toEqual(['0 E Hale, Iris XXXXXXXXXXXX', '1 D Hale, Milo X...........']);
    expect(household('Iris').employee.selfInsured).toBe(true);
    expect((await importing(file)).summary.totalRows).toBe(0);
  });

  test('on a repeated row, which may not change the codes', async () => {
    const { importing, family, household } = await openTown();
    const { problems } = await importing(
      [
        'SSN,First Name,Last Name,Line 14 Jan,Covered First Name,Covered Last Name,Covered SSN,Covered All',
        '410120001,Iris,Hale,1A,Sam,Hale,410120005,X',
        '410120001,Iris,Hale,,Milo,Hale,410120006,X',
        '410120001,Iris,Hale,1H,Ada,Hale,410120007,X',
      ],
      { skipBadRows: true },
    );
    expect(family('Iris')).toHaveLength(2);
    expect(household('Iris').employee.months[0].offer).toBe('1A');
    expect(said(problems)).toContain('4 : Row 2 gives this employee other codes');
  });
});

describe('employee and dependent rows together', () => {
  const HEADINGS =
    'Record Type,Rcp Account,Last Name/Company,First Name,Rcp TIN,Box 14 Offer coverage,Covered All 12 Months';

  test('a dependent belongs to the employee named, or else to the one above', async () => {
    const { importing, family } = await openTown();
    const file = [
      HEADINGS,
      'C,2,Reed,Al,410120006,,X',
      'E,1,Hale,Iris,410120001,1A,X',
      'C,,Hale,Milo,410120005,,X',
      'E,2,Reed,Omar,410120002,1A,',
      'C,,Reed,Omar,410120002,,X',
    ];
    expect(await importing(file)).toMatchObject({ layout: 'households', tally: { added: 5 } });
    expect(family('Iris')).toEqual(['0 E Hale, Iris XXXXXXXXXXXX', '1 D Hale, Milo XXXXXXXXXXXX']);
    expect(family('Omar')).toEqual(['0 E Reed, Omar XXXXXXXXXXXX', '1 D Reed, Al XXXXXXXXXXXX']);
    expect((await importing(file)).summary.totalRows).toBe(0);
  });

  test('skipping bad rows never moves a dependent to another employee', async () => {
    const { importing, family } = await openTown();
    const { badRowsFile, tally } = await importing(
      [
        HEADINGS,
        'E,1,Hale,Iris,410120001,1Z,',
        'C,,Hale,Milo,410120005,,X',
        'E,2,Reed,Omar,410120002,1A,',
        'C,,Reed,Al,41012,,X',
        'E,3,Voss,Abe,410120003,1A,,extra',
        'C,,Voss,Eve,410120007,,X',
      ],
      { skipBadRows: true },
    );
    expect(tally).toMatchObject({ added: 1, bad: 5 });
    await importing(
      Buffer.from(badRowsFile!.bytes)
        .toString()
        .replace(',1Z,', ',1A,')
        .replace('41012,', '410120006,')
        .replace(',extra', ''),
    );
    expect(['Iris', 'Omar', 'Abe'].map((first) => family(first).join().slice(4, 12))).toEqual([
      'Hale, Mi',
      'Reed, Al',
      'Voss, Ev',
    ]);
  });

  test('with a relationship in place of a record type', async () => {
    const { importing, family } = await openTown();
    await importing([
      'Subscriber SSN,Member_SSN,Relationship,First Name,Last Name,Line 14,Covered All',
      '410120001,,Self,Iris,Hale,1A,Y',
      '410120001,410120005,Spouse,Sam,Hale,,Y',
    ]);
    expect(family('Iris')).toEqual(['0 E Hale, Iris XXXXXXXXXXXX', '1 S Hale, Sam XXXXXXXXXXXX']);
  });
});

describe('date spans', () => {
  const CODES =
    'SSN,First Name,Last Name,Coverage Start Date,Coverage End Date,Coverage Offered,Employee Share,Safe Harbor';

  test('an offer counts only in months that it spans wholly', async () => {
    const { importing, household } = await openTown();
    const file = [
      CODES,
      '410120001,Iris,Hale,1/1/2025,3/14/2025,1H,,2A',
      '410120001,Iris,Hale,3/15/2025,,1E,120,2C',
      '410120001,Iris,Hale,1/1/2024,12/31/2024,1A,,',
    ];
    const report = await importing(file);
    expect(report).toMatchObject({ layout: 'code-spans', tally: { added: 1, changed: 1, skipped: 1 } });
    expect(household('Iris').employee.months.slice(1, 4).map(formatMonthLines)).toEqual([
      '1H 2A',
      '1H',
      '1E 120.00 2C',
    ]);
    expect(said(report.warnings)).toContain('3 Coverage Start Date: The span covers only part of Mar');
    expect((await importing(file)).summary.totalRows).toBe(0);
  });

  test('overlapping spans name both rows and the months', async () => {
    const { importing } = await openTown();
    const refusal = await refusalOf(
      importing([CODES, '410120001,Iris,Hale,1/1/2025,,1A,,', '410120001,Iris,Hale,7/1/2025,,1E,99,']),
    );
    expect(refusal).toMatch(/row 3, .*Row 2 gives this employee other codes for Jul–Dec/);
  });

  test('one day covers a month, spans add up, and no dates means the employee’s', async () => {
    const { importing, family } = await openTown();
    await importing([CODES, '410120001,Iris,Hale,7/1/2025,,1A,,2C']);
    const headings =
      'Employee SSN,First Name,Last Name,SSN,Dependent Birth Date,Coverage Start Date,Coverage End Date';
    const file = [
      headings,
      '410120001,Milo,Hale,410120005,9/30/2015,1/31/2025,3/1/2025',
      '410120001,Ada,Hale,410120006,1/2/2017,,',
      '410120001,Milo,Hale,410120005,9/30/2015,11/15/2025,',
    ];
    expect((await importing(file)).layout).toBe('covered');
    expect(family('Iris')).toEqual(['1 D Hale, Milo XXX.......XX', '2 D Hale, Ada ......XXXXXX']);
    expect((await importing(file)).summary.totalRows).toBe(0);

    const { badRowsFile } = await importing(file.join('\n').replace('11/15/2025', 'soon'), {
      skipBadRows: true,
    });
    await importing(Buffer.from(badRowsFile!.bytes).toString().replace('soon', '11/15/2025'));
    expect(family('Iris')[0]).toBe('1 D Hale, Milo XXX.......XX');
  });
});

test('a table for each part, in a workbook’s sheets in any order', async () => {
  const { importing, household, family } = await openTown();
  const line = (all: string, months = twelve('')) => [
    ['EmpSSN', 'AllMonths', ...MONTH_NAMES],
    ['410120001', all, ...months],
  ];
  const book = await workbookOf({
    Covered: [
      [
        'EmpSSN',
        'CoveredLastName',
        'CoveredFirstName',
        'CoveredSSN',
        'CoveredDOB',
        'StartDate',
        'EndDate',
        'AllMonths',
        ...MONTH_NAMES,
        'TaxYear',
      ],
      ['410120001', 'Hale', 'Milo', '410120005', '9/30/2015', '', '', 'N', ...twelve('Y').with(0, 'N'), 2025],
    ],
    Harbors: line('2C'),
    Line15: line('', twelve('120')),
    Offers: line('1E'),
    Hours: line('', twelve('160')),
    Employees: [
      [
        'EmpNo',
        'SSN',
        'LastName',
        'FirstName',
        'MiddleInit',
        'HireDate',
        'TermDate',
        'Addr1',
        'City',
        'State',
        'Postal',
      ],
      ['7', '410120001', 'Hale', 'Iris', 'B', '1/5/2010', '', '4 Quarry Rd', 'Ashford', 'TN', '37015'],
    ],
  });
  const { reports } = await importing(book, { name: 'b.xlsx' });
  expect(reports.map(({ layout }) => layout)).toEqual([
    'roster',
    'hours',
    'line-14',
    'line-15',
    'line-16',
    'covered',
  ]);
  expect(household('Iris').employee.months.map(formatMonthLines)).toEqual(twelve('1E 120.00 2C'));
  expect(household('Iris').employee.address.line1).toBe('4 Quarry Rd');
  expect(family('Iris')).toEqual(['1 D Hale, Milo .XXXXXXXXXXX']);
});

describe('mappings', () => {
  async function proposalFor(lines: string[], wanted = {}) {
    const town = await openTown();
    const sample = await town.desk.call('mapping.sample', { file: uploadOf('f.csv', lines.join('\n')) });
    return { ...town, sample, mapping: await town.desk.call('mapping.propose', { sample, ...wanted }) };
  }

  test('keeps a monthly column that has our own heading, though it holds the employer’s own codes', async () => {
    const { mapping } = await proposalFor(
      [
        'SSN,First Name,Last Name,Line 14 All,Line 16 Jan',
        '410-12-0001,Iris,Hale,FAM,ENR',
        '410-12-0002,Omar,Reed,1H,2A',
      ],
      { layout: 'forms' },
    );
    expect(mapping.columns).toMatchObject({ 'Line 14 All': 'Line 14 All', 'Line 16 Jan': 'Line 16 Jan' });
  });

  test('proposes columns from near headings and from values, and codes from their meanings', async () => {
    const { mapping } = await proposalFor(
      [
        'EIN,Frst Nm,Lst Nm,Stat,Where,Dept',
        '410-12-0001,Iris,Hale,Term.,TN,Roads',
        '410-12-0002,Omar,Reed,Active FT,TN,Parks',
        '410-12-0003,Abe,Voss,Not active,TN,Parks',
      ],
      { layout: 'forms' },
    );
    expect(mapping.columns).toEqual({
      SSN: 'EIN',
      'First Name': 'Frst Nm',
      'Last Name': 'Lst Nm',
      Status: 'Stat',
      State: 'Where',
    });
    expect(mapping.values).toEqual({ Status: { 'Active FT': 'A' } });
  });

  test('reads a file with no headings by position', async () => {
    const lines = [`410120001,Milo,Hale,410120005,20150930,N,${twelve('Y').with(11, 'N').join()}`];
    const columns = { 'First Name': 'Column B', 'Last Name': 'Column C', 'Date of birth': 'Column E' };
    const { mapping, importing, family } = await proposalFor(lines, {
      layout: 'covered',
      edits: { columns },
    });
    expect(mapping).toMatchObject({
      hasHeadings: false,
      columns: {
        'Employee SSN': 'Column A',
        SSN: 'Column D',
        'All 12 month coverage': 'Column F',
        'December coverage': 'Column R',
      },
    });
    await importing(['SSN,First Name,Last Name', '410120001,Iris,Hale']);
    await importing(lines, { mapping });
    expect(family('Iris')).toEqual(['1 D Hale, Milo XXXXXXXXXXX.']);
  });

  test('columns mapped by letter stay the same in the file of bad rows', async () => {
    const lines = ['Id,Name,Name', '41012,Iris,Hale', '410120002,Omar,Reed'];
    const columns = { SSN: 'Id', 'First Name': 'Column B', 'Last Name': 'Name (Column C)' };
    const { mapping, importing, household } = await proposalFor(lines, {
      layout: 'forms',
      edits: { columns: { ...columns, Name: '' } },
    });
    const { badRowsFile } = await importing(lines, { mapping, skipBadRows: true });
    await importing(Buffer.from(badRowsFile!.bytes).toString().replace('41012,', '410120001,'), { mapping });
    expect(household('Iris').employee.name.last).toBe('Hale');
  });

  test('offers a code that first appears far down the file', async () => {
    const rows = Array.from(
      { length: 300 },
      (_, at) => `${410120001 + at},Iris,Hale,${at === 299 ? 'Retired' : 'A'}`,
    );
    const { desk, sample, mapping } = await proposalFor(['SSN,First Name,Last Name,Status', ...rows]);
    const { columns } = await desk.call('mapping.try', { sample, mapping });
    expect(columns.find(({ heading }) => heading === 'Status')!.strangers).toEqual(['Retired']);
  });

  test('a remembered mapping outlives undo, and names a column that has gone', async () => {
    const lines = ['Id,Given,Kin,Grade', '410120001,Iris,Hale,gold'];
    const edits = {
      columns: { ssn: 'Id', 'First Name': 'Given', 'Last Name': 'Kin', 'Line 14 All': 'Grade' },
      values: { 'Line 14': { Gold: '1A' } },
    };
    const { desk, sample, mapping, importing, household } = await proposalFor(lines, {
      layout: 'forms',
      edits,
    });
    await desk.call('mapping.remember', { name: 'Payroll', mapping, sample });
    await importing(lines);
    await desk.call('history.undo', {});
    await importing(['GRADE,Kin,Given,Id', 'GOLD,Reed,Omar,410120002']);
    expect(household('Omar').employee.months[11].offer).toBe('1A');
    expect(
      await refusalOf(importing(['Id,Given,Kin', '410120001,Iris,Hale'], { mapping: 'payroll' })),
    ).toContain('lacks columns that the mapping uses: Grade');
  });
});
