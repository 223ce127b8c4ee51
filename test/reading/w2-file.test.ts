import { expect, test } from 'vitest';
import { refusalOf } from '../support/desk.ts';
import { openOffice, uploadsOf } from './support.ts';

/** A record with each text at its position, counted from 1. */
function record(fields: Record<number, string>) {
  let text = ''.padEnd(512);
  for (const [at, value] of Object.entries(fields))
    text = text.slice(0, +at - 1) + value + text.slice(+at - 1 + value.length);
  return text;
}

const w2 = (ssn: string, first: string, cents: number, more = {}) =>
  record({
    1: `RW${ssn}${first}`,
    42: 'HALE',
    66: 'APT 2',
    88: '4 QUARRY RD',
    110: 'ASHFORD',
    132: 'TN370150012',
    188: String(cents).padStart(11, '0'),
    ...more,
  });

const SUBMITTER = record({ 1: 'RA620000009' });
const EMPLOYER = record({
  1: 'RE2026 620000001',
  40: 'TOWN OF ASHFORD',
  119: '1 HALL SQ',
  141: 'ASHFORD',
  163: 'TN37015',
  222: 'IDA VERNE',
  249: '6155550100',
});
const fileOf = (forms: string[], employer = EMPLOYER) => [
  SUBMITTER,
  employer,
  ...forms,
  record({ 1: 'RF', 8: String(forms.length).padStart(9, '0') }),
];

test.for(['\r\n', '\n', ''])(
  'gives the employer, names, addresses and wages, with line end %j',
  async (end) => {
    const office = openOffice();
    const swapped = { 66: '9 ELM ST'.padEnd(22), 88: ''.padEnd(22) };
    const forms = [
      w2('410120001', 'IRIS', 3_000_000),
      w2('410120001', 'IRIS', 50),
      w2('410120002', 'OMAR', 100, swapped),
    ];
    await office.desk.call('import.run', { files: uploadsOf({ W2REPORT: fileOf(forms).join(end) }) });
    expect(await office.lines('employers', 'EIN', 'Name', 'Address 1', 'Contact Last Name')).toEqual([
      '62-0000001 TOWN OF ASHFORD 1 HALL SQ VERNE',
    ]);
    expect(await office.lines('roster', 'First Name', 'Address 1', 'Address 2', 'ZIP')).toEqual([
      'IRIS 4 QUARRY RD APT 2 37015-0012',
      'OMAR 9 ELM ST  37015-0012',
    ]);
    expect(await office.lines('wages', 'W-2 Box 1')).toEqual(['30000.50', '1.00']);
  },
);

test('supplies the employer and the SSNs that the answers and the payroll lack', async () => {
  const office = openOffice();
  const agent = record({ 1: 'RE20261999999990620000001', 40: 'TOWN OF ASHFORD' });
  const staff = ['Name,SSN,Hired,FT/PT', 'Iris Hale,XXX-XX-0001,1/5/2020,FT'];
  await office.prepare(
    { staff, W2REPORT: fileOf([w2('410120001', 'IRIS', 3_000_000)], agent) },
    { answers: { employer: undefined } },
  );
  expect(await office.lines('forms', 'EIN', 'SSN', 'Address 1')).toEqual([
    '62-0000001 410-12-0001 4 QUARRY RD',
  ]);
});

test('a state’s copy and a file of corrections are named, and one cut short is flagged', async () => {
  const { desk } = openOffice();
  const importing = (lines: string[]) => desk.call('import.run', { files: uploadsOf({ W2REPORT: lines }) });
  expect(await refusalOf(importing([SUBMITTER, EMPLOYER, record({ 1: 'RS47' })]))).toContain(
    'Ask payroll for the federal file',
  );
  expect(await refusalOf(importing([record({ 1: 'RCA620000009' }).padEnd(1024)]))).toContain(
    'W-2 corrections',
  );
  const { reports } = await importing(fileOf([w2('410120001', 'IRIS', 100)]).slice(0, -1));
  expect(reports[0]!.warnings).toMatchObject([
    { message: expect.stringContaining('Check that it is whole') },
  ]);
});
