import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { jobOn } from '../../core/model/facts/job-history.ts';
import { jobChanges } from '../../core/store/tables/benefits.ts';
import { refusalOf } from '../support/desk.ts';
import { openTown, said } from './support.ts';

const named = (last: string) => `SSN,First Name,Last Name\n410120001,Iris,${last}\n`;

test.each([
  ['windows-1251', 'Петрова'],
  ['koi8-r', 'Петрова'],
  ['windows-1253', 'Παππάς'],
  ['shift_jis', '佐々木'],
  ['gbk', '欧阳'],
  ['euc-kr', '남궁'],
])('a file in %s is refused, not garbled', async (encoding, last) => {
  const { importing } = await openTown();
  expect(await refusalOf(importing(iconv.encode(named(last), encoding)))).toContain('save it as CSV UTF-8');
});

test('Windows-1252 with accents side by side is still read', async () => {
  const { importing, household } = await openTown();
  await importing(iconv.encode(named('Conceição-Jääskeläinen O’Éan'), 'windows-1252'));
  expect(household('Iris').employee.name.last).toBe('Conceição-Jääskeläinen O’Éan');
});

test('a workbook with a password is named for what it is', async () => {
  const { CFB } = await import('@e965/xlsx');
  const { importing } = await openTown();
  // Excel wraps an encrypted .xlsx in a compound file with these two streams.
  const container = CFB.utils.cfb_new();
  CFB.utils.cfb_add(container, '/EncryptionInfo', Buffer.from([4, 0, 4, 0, 0x40, 0, 0, 0]));
  CFB.utils.cfb_add(container, '/EncryptedPackage', Buffer.alloc(5000, 7));
  const bytes = new Uint8Array(CFB.write(container, { type: 'buffer' }));
  expect(await refusalOf(importing(bytes, { name: 'staff.xlsx' }))).toContain('protected by a password');
});

test('someone with no SSN is not passed over as a note or a total', async () => {
  const { importing } = await openTown();
  const { tally } = await importing([
    'Last Name,First Name,SSN,Status,Line 15 All',
    'Hale,Iris,410120001,Active,10',
    'Count,Basie,,Active,10',
    'Total,2,,,20',
    '',
    'Reed,Omar,,Active,',
    '',
    'Prepared by,the clerk,in January',
  ]);
  expect(tally).toMatchObject({ added: 3, skipped: 2 });
});

test('beside a line 14, an empty All cell clears what all months share, and leaves months that differ', async () => {
  const { importing, household } = await openTown();
  const head = 'SSN,First Name,Last Name,Line 14 All,Line 15 All';
  await importing([head, '410120001,Iris,Hale,1E,0', '410120002,Omar,Reed,1E,95']);
  await importing(['SSN,Line 15 Dec', '410120002,99']);
  const rows = [head, '410120001,Iris,Hale,1A,', '410120002,Omar,Reed,1E,'];
  expect((await importing(rows)).tally).toMatchObject({ changed: 1, unchanged: 1 });
  expect(household('Iris').employee.months.map(({ amount }) => amount)).toEqual(Array(12).fill(null));
  expect(household('Omar').employee.months[11].amount).toBe(9900);
});

test('a foreign state and postal code in columns of their own are kept', async () => {
  const { importing, household } = await openTown();
  const rows = [
    'SSN,First Name,Last Name,State,Zip,Foreign State Name (Box 5),Foreign Postal Code (Box 6),Country',
    '410120001,Iris,Hale,,,Ontario,M5V 2T6,Canada',
    '410120002,Omar,Reed,TN,37015,,,',
  ];
  await importing(rows);
  expect(household('Iris').employee.address).toMatchObject({ state: 'Ontario', zip: 'M5V 2T6' });
  expect(household('Omar').employee.address).toMatchObject({ state: 'TN', zip: '37015' });
  expect((await importing(rows)).tally.unchanged).toBe(2);
});

test('a child mistyped as E does not become a second copy of the employee', async () => {
  const { importing, household, family } = await openTown();
  await importing(named('Hale'));
  const rows = [
    'Employee SSN,Sequence,Name,Type,Date of birth,All 12 month coverage',
    '410120001,0,"HALE, IRIS",E,4/12/1984,x',
    '410120001,1,"HALE, MILO",E,6/8/2015,x',
  ];
  const { warnings } = await importing(rows);
  expect(said(warnings)).toContain('3 Type: Type E is the employee');
  expect(warnings.at(-1)?.record?.employeeId).toBe(household('Iris').employee.id);
  expect(family('Iris')).toEqual(['0 E Hale, Iris XXXXXXXXXXXX', '1 D HALE, MILO XXXXXXXXXXXX']);
  expect((await importing(rows)).tally.unchanged).toBe(2);
});

test('a first SET SEG file leaves the roster’s pay in force before its own day', async () => {
  const { importing, exported, store } = await openTown();
  await importing([
    'SSN,First Name,Last Name,Hire Date,Expected Status,Pay Type,Pay Rate',
    '410120001,Iris,Hale,1/6/2020,FT,H,17.25',
  ]);
  const raised = (await exported('setseg-employees')).replace('17.25', '19.00');
  await importing(raised, { asOf: '2025-10-01' });
  const rateOn = (day: string) => jobOn(store.all(jobChanges), day as never).payRate;
  expect([rateOn('2025-06-01'), rateOn('2025-10-01')]).toEqual([1725, 1900]);
  expect((await importing(raised, { asOf: '2025-10-01' })).tally.unchanged).toBe(1);
});

test('a SET SEG rehire warns when the earlier period is not on the roster', async () => {
  const { importing, exported } = await openTown();
  const head = 'SSN,First Name,Last Name,Hire Date,Termination Date';
  await importing([head, '410120001,Iris,Hale,1/6/2020,3/1/2025', '410120001,Iris,Hale,8/15/2025,']);
  const [file, options] = [await exported('setseg-employees'), { asOf: '2025-10-01' }];
  expect((await importing(file, options)).warnings).toEqual([]);
  const fresh = await openTown();
  expect(said((await fresh.importing(file, options)).warnings)).toContain('ended on 03/01/2025 began');
});

test('a manifest is named for what it is', async () => {
  const { importing } = await openTown();
  const manifest = '<?xml version="1.0"?>\n<msg:ACAUIBusinessHeader xmlns:msg="urn:x"/>';
  expect(await refusalOf(importing(manifest))).toContain('an AIR manifest');
});
