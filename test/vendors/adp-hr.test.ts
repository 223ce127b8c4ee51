import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Ein, Ssn } from '../../core/model/values/identifiers.ts';
import { periodsBySsn } from '../../core/store/queries/roster.ts';
import { commandLine } from '../support/cli.ts';
import { refusalOf } from '../support/desk.ts';
import { csvOf, EIN, office } from './support.ts';

const IRIS = '410550001';
const HEADINGS =
  'OrganizationOID,ClientId,Future Use,Employee_ID,SocialSecurityNumber,EmployeeFirstName,EmployeeMiddleName,EmployeeLastName,Gender,BirthDate,RecentHireDate,PreviousHireDate,EmploymentStatus,StatusEffectiveDate,EffectiveDateOfIndicativeData,WorkStateCode,PayType,UnionInd,UnionCode,HRStatus,EmployeeType,FederalEIN,JobTitle,CommonLawEE,OrgCode01,OrgCode02,OrgCode03,OrgCode04,OrgCode05,PhoneNumber,PhoneExtn,Email,AddressLine1,AddressLine2,City,State,ZipCode,ZipCodeExtn,Country,TermDate,ExpectedACAStatus,ExpectedACAStatusEffectiveDate,HourlyRate,HourlyRateEffectiveDate,AnnualSalary,SalaryEffectiveDate';

type Row = Record<string, string>;

function hired(day: string): Row {
  const dates = [
    'RecentHireDate',
    'StatusEffectiveDate',
    'EffectiveDateOfIndicativeData',
    'ExpectedACAStatusEffectiveDate',
    'HourlyRateEffectiveDate',
  ];
  return Object.fromEntries(dates.map((heading) => [heading, day]));
}
const USUAL = {
  ...hired('02/03/2020'),
  OrganizationOID: 'ORG0000000000001',
  Employee_ID: '0041',
  SocialSecurityNumber: IRIS,
  EmployeeFirstName: 'Iris',
  EmployeeLastName: 'Hale',
  BirthDate: '04/12/1984',
  PreviousHireDate: '02/03/2020',
  EmploymentStatus: 'A',
  WorkStateCode: 'TN',
  PayType: 'H',
  HRStatus: 'P',
  FederalEIN: EIN,
  JobTitle: 'Clerk',
  AddressLine1: '4 Quarry Rd',
  City: 'Ashford',
  State: 'TN',
  ZipCode: '37015',
  ZipCodeExtn: '0412',
  Country: 'US',
  ExpectedACAStatus: 'PT',
  HourlyRate: '15.00',
};
const file = (...rows: Row[]) => csvOf(HEADINGS, USUAL, rows);
const left = (day: string, status = 'T') => ({
  EmploymentStatus: status,
  StatusEffectiveDate: day,
  TermDate: day,
});
const salaried = (day: string) => ({
  EffectiveDateOfIndicativeData: day,
  PayType: 'S',
  HRStatus: 'F',
  JobTitle: 'Manager',
  HourlyRate: '',
  HourlyRateEffectiveDate: '',
  AnnualSalary: '52000.00',
  SalaryEffectiveDate: day,
});
const FIRST = '02/03/2020 | Active | Part-time | Hourly, 15.00 an hour | Clerk, TN';
const REHIRE = { ...hired('03/02/2026'), ExpectedACAStatus: 'FT', HourlyRate: '17.00' };
const REHIRED = '03/02/2026 | Active | Full-time | Hourly, 17.00 an hour | Clerk, TN';

const SCENARIOS = [
  {
    title: 'an existing employee’s pay, pay type, title and state change',
    rows: [
      {},
      { HourlyRate: '16.25', HourlyRateEffectiveDate: '07/01/2024' },
      { ...salaried('01/05/2026'), WorkStateCode: 'AK', State: 'AK' },
    ],
    history: [FIRST, '07/01/2024 | 16.25 an hour', '01/05/2026 | Salaried, 52000.00 a year | Manager, AK'],
    periods: [{ terminationDate: null, payType: 'S', payRate: 5_200_000, workState: 'AK' }],
  },
  {
    title: 'a new hire expected to work 30 hours',
    rows: [{ ExpectedACAStatus: 'FT' }],
    history: [FIRST.replace('Part', 'Full')],
    periods: [{ hireDate: '2020-02-03', expectedStatus: 'FT' }],
  },
  {
    title: 'a new hire expected to work less',
    rows: [{}],
    history: [FIRST],
    periods: [{ expectedStatus: 'PT', payRate: 1500 }],
  },
  {
    title: 'a part-time hire who is promoted',
    rows: [
      {},
      { ...salaried('06/01/2020'), ExpectedACAStatus: 'FT', ExpectedACAStatusEffectiveDate: '06/01/2020' },
    ],
    history: [FIRST, '06/01/2020 | Full-time | Salaried, 52000.00 a year | Manager, TN'],
    periods: [{ expectedStatus: 'FT' }],
  },
  {
    title: 'hired, terminated and rehired',
    rows: [{}, left('07/01/2025'), REHIRE],
    history: [FIRST, '07/01/2025 | Terminated', REHIRED],
    periods: [
      { terminationDate: '2025-06-30', expectedStatus: 'PT', payRate: 1500 },
      { hireDate: '2026-03-02', terminationDate: null, expectedStatus: 'FT', payRate: 1700 },
    ],
  },
  {
    title: 'terminated before the first file, then rehired',
    rows: [left('01/01/2023'), REHIRE],
    history: [FIRST, '01/01/2023 | Terminated', REHIRED],
    periods: [{ hireDate: '2020-02-03', terminationDate: '2022-12-31' }, { terminationDate: null }],
  },
  {
    title: 'an existing employee who is later terminated',
    rows: [{}, left('06/16/2026')],
    history: [FIRST, '06/16/2026 | Terminated'],
    periods: [{ terminationDate: '2026-06-15' }],
  },
] as { title: string; rows: Row[]; history: string[]; periods: object[] }[];

test.for(SCENARIOS)(
  '$title: in one file, a file at a time in any order, and from the export',
  async ({ rows, history, periods }) => {
    const [whole, inOrder, backwards, readBack] = [office(), office(), office(), office()];
    expect(await whole.importTwice(file(...rows))).toMatchObject({ layout: 'adp-hr', warnings: [] });
    for (const row of rows) await inOrder.importText(file(row));
    for (const row of rows.toReversed()) await backwards.importText(file(row));
    const { text, warnings } = await whole.exportText('adp-hr', { account: 'ORG0000000000001' });
    expect(warnings).toBe('');
    expect((await whole.importText(text)).changedRows).toBe(0);
    await readBack.importText(text);
    for (const one of [whole, inOrder, backwards, readBack]) {
      expect(one.facts(IRIS, 'Job')).toEqual(history);
      expect(one.periods(IRIS)).toMatchObject(periods);
      expect(one.worker(IRIS)).toEqual(whole.worker(IRIS));
    }
  },
);

test('the export has ADP’s columns, quotes and footer', async () => {
  const { importText, exportText } = office();
  await importText(file({}));
  const [headings, row, footer] = (await exportText('adp-hr', { account: 'ORG0000000000001' })).text.split(
    '\r\n',
  );
  expect(headings?.replaceAll('"', '')).toBe(HEADINGS);
  expect(row).toBe(file({}).split('\r\n')[1]);
  expect(footer).toMatch(/^"FOOT","F","ACA Desk"/);
  expect((await exportText('adp-hr')).warnings).toContain('ADP requires OrganizationOID');
});

test('the sample’s spelling is read: other headings, one left empty, and spaces before quotes', async () => {
  const { importText, worker } = office();
  const headings = HEADINGS.replace('ClientId,Future Use,Employee_ID', 'ClientIdentifier,,EmployeeID');
  const text = file({ Country: 'GM', State: 'Bayern', ZipCode: '80331', ZipCodeExtn: '' }).replace(
    HEADINGS,
    headings.replace(/\w+/g, '"$&"'),
  );
  const report = await importText(
    `${text}"FOOT","F","Payroll","2.04","4.0","Production","Pat"`.replaceAll('","', '", "'),
  );
  expect(report).toMatchObject({ layout: 'adp-hr', notes: [], tally: { added: 1, skipped: 1 } });
  expect(worker(IRIS)).toMatchObject({
    employeeNumber: '0041',
    name: { first: 'Iris' },
    address: { country: 'Germany' },
  });
});

test('TermDate decides in an ongoing file, and is passed over in an initial one', async () => {
  const text = file({ ...left('06/20/2026'), TermDate: '06/16/2026' });
  const [ongoing, initial] = [office(), office()];
  await ongoing.importText(text);
  await initial.importText(`${text}FOOT,I`);
  expect([ongoing.spans(IRIS), initial.spans(IRIS)]).toEqual([
    ['2020-02-03..2026-06-15'],
    ['2020-02-03..2026-06-19'],
  ]);
});

test.for<[string, Row[], string[]]>([
  [
    'leave keeps the period open',
    [{ EmploymentStatus: 'L', StatusEffectiveDate: '03/01/2026' }, { StatusEffectiveDate: '05/01/2026' }],
    ['2020-02-03..'],
  ],
  [
    'a termination and rehire on one day',
    [left('03/02/2026'), REHIRE],
    ['2020-02-03..2026-03-01', '2026-03-02..'],
  ],
  [
    'a termination that is rescinded',
    [left('03/02/2026'), { StatusEffectiveDate: '03/02/2026' }],
    ['2020-02-03..'],
  ],
  [
    'a return with the old hire date',
    [left('03/02/2026'), { StatusEffectiveDate: '09/01/2026' }],
    ['2020-02-03..2026-03-01', '2026-09-01..'],
  ],
  [
    'a death after retiring',
    [left('03/02/2026', 'R'), { ...left('08/01/2026', 'D'), TermDate: '' }],
    ['2020-02-03..2026-03-01'],
  ],
])('%s', async ([, rows, expected]) => {
  const [whole, piecemeal, readBack] = [office(), office(), office()];
  await whole.importTwice(file(...rows));
  for (const row of rows) await piecemeal.importTwice(file(row));
  await readBack.importText((await whole.exportText('adp-hr')).text);
  for (const one of [whole, piecemeal, readBack]) expect(one.spans(IRIS)).toEqual(expected);
  expect(readBack.facts(IRIS, 'Job')).toEqual(whole.facts(IRIS, 'Job'));
});

test('a corrected termination date replaces the first', async () => {
  const { importTwice, spans } = office();
  await importTwice(file(left('06/16/2026')));
  await importTwice(file(left('07/01/2026')));
  expect(spans(IRIS)).toEqual(['2020-02-03..2026-06-30']);
});

test('a TermDate left over from an earlier period does not undo the later one', async () => {
  const { importTwice, spans } = office();
  const { said } = await importTwice(file({ ...REHIRE, ...left('09/01/2026'), TermDate: '06/01/2021' }));
  expect(spans(IRIS)).toEqual(['2026-03-02..2026-08-31']);
  expect(said).toContain('StatusEffectiveDate was used');
});

test('a row that renames someone on the roster wholly is flagged', async () => {
  const { importText, hire } = office();
  await hire(IRIS, 'Iris', { hireDate: '2020-02-03' });
  expect((await importText(file({ EmployeeLastName: 'Pike' }))).warnings).toEqual([]);
  const { said } = await importText(file({ EmployeeFirstName: 'Owen', EmployeeLastName: 'Boyd' }));
  expect(said).toContain('The roster had this SSN as Pike, Iris');
});

test('someone who never started is skipped, and an undated rate is refused', async () => {
  const { importText } = office();
  expect((await importText(file(left('02/03/2020')))).skipped[0]?.text).toContain('never employed');
  expect(await refusalOf(importText(file({ HourlyRateEffectiveDate: '' })))).toContain(
    'row 2, HourlyRateEffectiveDate (Hale, Iris)',
  );
});

test('a roster that never came from ADP is exported, and reads back', async () => {
  const [own, readBack] = [office(), office()];
  await own.hire(
    IRIS,
    'Iris',
    {
      hireDate: '2020-02-03',
      terminationDate: '2022-06-15',
      expectedStatus: 'S',
      payType: 'H',
      payRate: 1500,
      workState: 'TN',
    },
    { hireDate: '2026-03-02', expectedStatus: 'FT', payType: 'S', payRate: 5_200_000, workState: 'HI' },
  );
  await readBack.importText((await own.exportText('adp-hr')).text);
  expect(readBack.periods(IRIS)).toEqual(own.periods(IRIS));
});

test('an employer’s own status values are refused until mapped, on the command line too', () => {
  const cli = commandLine();
  writeFileSync(join(cli.folder, 'hr.csv'), file({ ...left('06/16/2026', 'X'), PayType: 'W' }));
  expect(cli.run('import', 'hr.csv')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--value'),
  });
  cli.succeed('import', 'hr.csv', '--value', 'EmploymentStatus:X=T', '--value', 'PayType:W=H');
  expect(office(cli.folder).periods(IRIS)).toMatchObject([{ terminationDate: '2026-06-15', payType: 'H' }]);
});

test('any career can be imported again, or exported and read back, with no change', async () => {
  const step = fc.record({
    status: fc.constantFrom('A', 'L', 'T', 'R'),
    isRaise: fc.boolean(),
    isSameDay: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 6 }), async (steps) => {
      const rows: Row[] = [{}];
      for (const [at, { status, isRaise, isSameDay }] of steps.entries()) {
        const last = rows.at(-1)!;
        const [wasGone, isGone] = [last.EmploymentStatus ?? 'A', status].map((code) => 'TR'.includes(code));
        const day = wasGone && isSameDay ? last.StatusEffectiveDate! : `0${at + 1}/15/2026`;
        const raise = isRaise && !isGone && { HourlyRate: `2${at}.00`, HourlyRateEffectiveDate: day };
        const rehire = wasGone && !isGone && { RecentHireDate: day };
        rows.push({
          ...last,
          ...left(day, status),
          ...(!isGone && { TermDate: '' }),
          ...(wasGone && isGone && { TermDate: last.TermDate! }),
          ...raise,
          ...rehire,
        });
      }
      const [own, readBack] = [office(), office()];
      await own.importTwice(file(...rows));
      await readBack.importText((await own.exportText('adp-hr')).text);
      expect(own.spans(IRIS)).toHaveLength(new Set(rows.map((row) => row.RecentHireDate)).size);
      expect([readBack.periods(IRIS), readBack.facts(IRIS, 'Job')]).toEqual([
        own.periods(IRIS),
        own.facts(IRIS, 'Job'),
      ]);
    }),
    { numRuns: Number(process.env.RUNS ?? 15) },
  );
});

test.for<[string, Row[], string, number]>([
  ['not a common-law employee', [{ EmployeeType: 'C', CommonLawEE: 'N' }], '', 0],
  ['a contractor who is one', [{ EmployeeType: 'C', CommonLawEE: 'Y' }], '', 1],
  ['a contractor who may be one', [{ EmployeeType: 'C' }], 'This is a contractor', 1],
  ['one in another row', [{ CommonLawEE: 'N' }, salaried('01/05/2026')], 'This says N', 2],
])('someone who is %s', async ([, rows, warning, added]) => {
  const { tally, warnings } = await office().importTwice(file(...rows));
  expect(tally).toMatchObject({ added, skipped: rows.length - added });
  expect(warnings.map(({ message }) => message.split(',', 1)).join()).toBe(warning);
});

const SECOND_EIN = '620000002' as Ein;
const under = (ein: string, day: string) => ({ FederalEIN: ein, EffectiveDateOfIndicativeData: day });
const MOVED = under(SECOND_EIN, '06/01/2026');
const jobsIn = ({ store }: ReturnType<typeof office>) =>
  [EIN, SECOND_EIN].map((ein) =>
    (periodsBySsn(store, ein).get(IRIS as Ssn) ?? [])
      .map((one) => `${one.hireDate}..${one.terminationDate ?? ''}`)
      .join(' '),
  );

test.for<[string, Row[], string[]]>([
  ['a transfer', [{}, MOVED], ['2020-02-03..2026-05-31', '2026-06-01..']],
  [
    'a transfer, a new title and a termination',
    [
      {},
      MOVED,
      under(SECOND_EIN, '08/01/2026'),
      { ...under(SECOND_EIN, '08/01/2026'), ...left('09/16/2026') },
    ],
    ['2020-02-03..2026-05-31', '2026-06-01..2026-09-15'],
  ],
  [
    'a transfer and a return',
    [{}, MOVED, under(EIN, '09/01/2026')],
    ['2020-02-03..2026-05-31 2026-09-01..', '2026-06-01..2026-08-31'],
  ],
  [
    'a transfer after a gap',
    [left('04/01/2026'), MOVED, under(SECOND_EIN, '08/01/2026')],
    ['2020-02-03..2026-03-31', '2026-06-01..'],
  ],
  ['two jobs at once', [{}, { FederalEIN: SECOND_EIN }], ['2020-02-03..', '2020-02-03..']],
])('%s: in one file, in either order, row by row, and from the export', async ([, rows, expected]) => {
  const [whole, reversed, piecemeal, readBack] = [office(), office(), office(), office()];
  await whole.importTwice(file(...rows));
  await reversed.importTwice(file(...rows.toReversed()));
  for (const row of rows) await piecemeal.importTwice(file(row));
  await piecemeal.importText(file(rows[0]!));
  const { text } = await whole.exportText('adp-hr');
  await whole.importText(text);
  await readBack.importText(text);
  for (const one of [whole, reversed, piecemeal, readBack]) expect(jobsIn(one)).toEqual(expected);
});

test('a transfer under --ein leaves the other employer alone, and says so', async () => {
  const own = office();
  await own.importText(file({}));
  expect((await own.importTwice(file(MOVED), { ein: SECOND_EIN })).said).toContain(
    'Enter the earlier job’s last day',
  );
  expect(jobsIn(own)).toEqual(['2020-02-03..', '2026-06-01..']);
});

test.for(['RQ', 'PR'])('the country %s is a US address', async (Country) => {
  const { importTwice, worker } = office();
  await importTwice(file({ Country, State: 'PR', ZipCode: '680' }));
  expect(worker(IRIS).address).toMatchObject({ state: 'PR', zip: '00680-0412', country: '' });
});
