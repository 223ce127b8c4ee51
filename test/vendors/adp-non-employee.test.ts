import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readAcaFile } from '../../core/store/queries/aca-file.ts';
import { employers } from '../../core/store/tables/aca-file.ts';
import { refusalOf } from '../support/desk.ts';
import { anAcaFile, anEmployer, marks, saveAcaFile } from '../support/records.ts';
import { EIN, office } from './support.ts';

const REX = '410550001';
const at = (day: string, time = '09:00:00.000000 AM') => `${day}/2026 ${time}`;
const date = (day: string) => day && `${day}/2026`;
const offr = (id: string, day: string, stamp: string) => `OFFR|${REX}|${id}|Event|${date(day)}|${stamp}|Y`;
const elig = (id: string, plan: string, cost = '300.00') =>
  `ELIG|${REX}|${id}|${plan}|The plan|${cost}|Y|Y|Y|Y|Y`;
const covg = (id: string, plan: string, start: string, end: string, stamp: string) =>
  `COVG|${REX}|${plan}|The plan|FAM|Family|300.00|${date(start)}|${date(end)}|Y|Y|Y|${stamp}|${id}`;
const bareEnd = (end: string, stamp = '') => `COVG|${REX}|||||||${date(end)}||||${stamp}|`;
const depc = (id: string, who: number, start: string, end = '') =>
  `DEPC|${REX}|${who}|${date(start)}|${date(end)}|${id}`;
const DEPI = [
  `DEPI|${REX}|1|410550002|Sam||Hale|Wife|Y|05/06/1960|`,
  `DEPI|${REX}|2|XXXXXXXXXX|Kit||Hale|Child|N|07/08/2005|`,
];
const PERSON = [
  `EEID|${REX}|R|Rex||Hale|${REX}|62-0000001|`,
  `ADDR|${REX}||||4 Quarry Rd||Ashford|TN|37015|0412|US`,
];
const file = (...records: string[]) =>
  ['HEAD|ORG0000000000001|Test', ...PERSON, ...records, 'FOOT|1', ''].join('\r\n');
const FAMILY = [
  covg('a', 'PPO', '01/01', '', at('01/01')),
  ...DEPI,
  depc('a', 1, '01/01'),
  depc('a', 2, '01/01'),
];
const everyone = (span: string) => ['Rex', 'Sam', 'Kit'].map((name) => `${name} PPO ${span}`);
const HALF = '01/01/2026 to 06/30/2026';

test('all nine record types are read, and the retiree reaches the ACA file', async () => {
  const { store, desk, importTwice, facts } = office();
  const { employerId } = await saveAcaFile(store, anAcaFile([], { employer: anEmployer({ taxYear: 2026 }) }));
  const report = await importTwice(
    file(offr('o', '01/01', at('01/01')), elig('o', 'PPO'), ...FAMILY, bareEnd('03/02', at('03/05'))),
  );
  expect(report).toMatchObject({
    layout: 'adp-non-employee',
    tally: { added: 10, skipped: 2 },
    warnings: [],
  });
  expect(facts(REX, 'Offers')).toEqual(['PPO (COBRA), 300.00 a month | From 01/01/2026 | See enrollments']);
  await desk.call('coverage.fill', { taxYear: 2026, through: 12 });
  expect(readAcaFile(store, store.get(employers, employerId)).households).toMatchObject([
    {
      employee: { status: 'N', selfInsured: true, address: { zip: '37015-0412', country: '' } },
      covered: ['E', 'S', 'D'].map((type) => ({ type, months: marks('XXX') })),
    },
  ]);
});

test.for<[string, string[], string[]]>([
  ['an end date alone ends the whole family', [bareEnd('06/30')], everyone(HALF)],
  [
    'the same record with an end date ends the whole family',
    [covg('b', 'PPO', '01/01', '06/30', at('07/02'))],
    everyone(HALF),
  ],
  [
    'an end date can be moved later',
    [bareEnd('03/31', at('04/02')), bareEnd('06/30', at('04/03'))],
    everyone(HALF),
  ],
  [
    'one dependent is ended, and stays so when left off later',
    [
      covg('b', 'PPO', '01/01', '', at('07/02')),
      depc('b', 1, '01/01'),
      depc('b', 2, '01/01', '06/30'),
      covg('c', 'PPO', '01/01', '', at('09/02')),
      depc('c', 1, '01/01'),
    ],
    ['Rex PPO From 01/01/2026', 'Sam PPO From 01/01/2026', `Kit PPO ${HALF}`],
  ],
  [
    'new coverage without dependents ends them the day before',
    [covg('b', 'HMO', '07/01', '', at('06/20'))],
    [`Rex PPO ${HALF}`, 'Rex HMO From 07/01/2026', `Sam PPO ${HALF}`, `Kit PPO ${HALF}`],
  ],
  [
    'the same start without dependents ends them the day before the transaction',
    [covg('b', 'PPO', '01/01', '', at('07/01'))],
    ['Rex PPO From 01/01/2026', `Sam PPO ${HALF}`, `Kit PPO ${HALF}`],
  ],
  [
    'so it does with one dependent left out',
    [covg('b', 'PPO', '01/01', '', at('07/01')), depc('b', 1, '01/01')],
    ['Rex PPO From 01/01/2026', 'Sam PPO From 01/01/2026', `Kit PPO ${HALF}`],
  ],
  [
    'new coverage lists dependents with their original dates',
    [covg('b', 'HMO', '07/01', '', at('06/20')), depc('b', 1, '01/01'), depc('b', 2, '01/01', '05/15')],
    [
      `Rex PPO ${HALF}`,
      'Rex HMO From 07/01/2026',
      `Sam PPO ${HALF}`,
      'Sam HMO From 07/01/2026',
      'Kit PPO 01/01/2026 to 05/15/2026',
    ],
  ],
  [
    'a later record of the same day wins, PM after AM',
    [covg('b', 'HMO', '01/01', '', at('01/01', '01:00:00.000000 PM'))],
    ['Rex HMO From 01/01/2026'],
  ],
  [
    'an earlier record of the same day loses, 12 AM being first',
    [covg('b', 'HMO', '01/01', '', at('01/01', '12:30:00.000000 AM'))],
    everyone('From 01/01/2026'),
  ],
  [
    'a termination voids coverage elected for later',
    [covg('b', 'HMO', '10/01', '', at('06/01')), bareEnd('06/30', at('07/02'))],
    everyone(HALF),
  ],
  [
    'coverage can start again',
    [bareEnd('06/30'), covg('b', 'PPO', '10/01', '', at('09/20'))],
    [`Rex PPO ${HALF}`, 'Rex PPO From 10/01/2026', `Sam PPO ${HALF}`, `Kit PPO ${HALF}`],
  ],
])('%s: in one file, in a change file, and from the export', async ([, later, expected]) => {
  const [whole, piecemeal, readBack] = [office(), office(), office()];
  await whole.importTwice(file(...FAMILY, ...later));
  await piecemeal.importText(file(...FAMILY));
  await piecemeal.importTwice(file(...later));
  const { text, warnings } = await whole.exportText('adp-non-employee', { account: 'ORG0000000000001' });
  expect(warnings).toBe('');
  expect((await whole.importText(text)).changedRows).toBe(0);
  await readBack.importText(text);
  for (const one of [whole, piecemeal, readBack]) expect(one.coverage(REX)).toEqual(expected);
});

test('an older file does not reopen coverage, and says so', async () => {
  const { importText, coverage } = office();
  await importText(file(...FAMILY));
  await importText(file(bareEnd('06/30', at('07/02'))));
  expect((await importText(file(...FAMILY))).said).toContain('Row 4: a record with a later Transaction Date');
  expect(coverage(REX)).toEqual(everyone(HALF));
});

test('the last offer of a day stands, and an offer with no plans is a loss of eligibility', async () => {
  const [own, readBack] = [office(), office()];
  const sameDay = [
    offr('b', '02/01', at('01/21')),
    elig('b', 'HMO', '250.00'),
    elig('b', 'PPO'),
    offr('a', '02/01', at('01/20')),
    elig('a', 'Old'),
  ];
  await own.importTwice(file(...sameDay));
  await own.importTwice(file(`OFFR|${REX}||Lost|08/01/2026||`));
  const { text } = await own.exportText('adp-non-employee');
  expect((await own.importText(text)).changedRows).toBe(0);
  await readBack.importText(text);
  for (const one of [own, readBack]) {
    expect(one.facts(REX, 'Offers').map((row) => row.split(' | ', 2).join(' '))).toEqual([
      'HMO (COBRA), 250.00 a month 02/01/2026 to 07/31/2026',
      'PPO (COBRA), 300.00 a month 02/01/2026 to 07/31/2026',
    ]);
  }
});

test('any run of events can be imported again, or exported and read back, with no change', async () => {
  const month = fc.integer({ min: 1, max: 6 }).map((number) => `0${number}`);
  const maybeEnd = fc.option(
    month.map((number) => `${number}/28`),
    { nil: '', freq: 2 },
  );
  const event = fc.record({
    isEnd: fc.nat(3),
    month,
    end: maybeEnd,
    plan: fc.constantFrom('PPO', 'HMO'),
    family: fc.subarray([1, 2]),
    kitEnd: maybeEnd,
  });
  await fc.assert(
    fc.asyncProperty(fc.array(event, { minLength: 1, maxLength: 5 }), async (events) => {
      const records = events.flatMap(({ isEnd, month: number, end, plan, family, kitEnd }, id) =>
        isEnd === 3
          ? [bareEnd(`${number}/15`, at(`01/1${id}`))]
          : [
              covg(`c${id}`, plan, `${number}/01`, end, at(`01/1${id}`)),
              ...family.map((who) => depc(`c${id}`, who, `${number}/01`, who === 2 ? kitEnd : '')),
            ],
      );
      const [own, readBack] = [office(), office()];
      await own.importTwice(file(...DEPI, ...records));
      await readBack.importText((await own.exportText('adp-non-employee')).text);
      expect(readBack.coverage(REX).toSorted()).toEqual(own.coverage(REX).toSorted());
    }),
    { numRuns: Number(process.env.RUNS ?? 25) },
  );
});

test.for([
  [file().replace('FOOT|1', 'FOOT|2'), 'counts 2 participants, but the file has 1 EEID record'],
  [file().replace('FOOT|1', ''), 'no FOOT record'],
  [file(elig('x', 'PPO')), 'Row 4: no OFFR record'],
  [file(covg('a', 'PPO', '01/01', '', at('01/01')), depc('a', 9, '01/01')), 'Row 5: no DEPI record'],
  [file(...DEPI, depc('z', 1, '01/01')), 'Row 6: no COVG record'],
  [file('ADDR|410550009||||1 Elm St||Ashford|TN|37015||US'), 'No EEID record has this SSN'],
  [file('PM|A2210'), 'row 4, Record Type'],
])('a broken file is refused with its cause: %#', async ([text = '', cause]) => {
  expect(await refusalOf(office().importText(text))).toContain(cause);
});

test('a bad record sets its whole participant aside, in a file that can be corrected and imported', async () => {
  const { importText, coverage } = office();
  const { tally, badRowsFile } = await importText(file(...FAMILY).replace('07/08/2005', '07/38/2005'), {
    skipBadRows: true,
  });
  expect([tally.bad, coverage(REX)]).toEqual([7, []]);
  await importText(Buffer.from(badRowsFile!.bytes).toString().replace('07/38', '07/08'));
  expect(coverage(REX)).toEqual(everyone('From 01/01/2026'));
});

test('COBRA that was taken under the offers layout is exported, with what ADP would miss named', async () => {
  const [own, readBack] = [office(), office()];
  await own.hire(REX, 'Rex', { hireDate: '2020-02-03', terminationDate: '2026-06-15' });
  await own.importText(
    `SSN,Plan,Offer Start,Coverage Start,Coverage End,COBRA\n${REX},PPO,6/16/2026,6/16/2026,9/30/2026,Y`,
    { ein: EIN },
  );
  const { text, warnings } = await own.exportText('adp-non-employee');
  expect(text).toContain(`EEID|${REX}|C|Rex`);
  expect(warnings).toContain('ADP requires Monthly Employee Cost');
  await readBack.importText(text);
  expect(readBack.coverage(REX)).toEqual(['Rex PPO 06/16/2026 to 09/30/2026']);
});

test.for<[string, string[]]>([
  [
    'voided coverage',
    [
      covg('a', 'PPO', '02/01', '', at('01/10')),
      bareEnd('01/28', at('01/11')),
      covg('b', 'PPO', '01/01', '', at('01/12')),
    ],
  ],
  [
    'a dependent who ended with the coverage',
    [
      covg('a', 'PPO', '02/01', '', at('01/10')),
      depc('a', 2, '02/01', '02/28'),
      covg('b', 'PPO', '02/01', '', at('01/11')),
      covg('c', 'PPO', '03/01', '', at('01/12')),
    ],
  ],
  [
    'an end that a later record replaced',
    [
      covg('a', 'PPO', '03/01', '', at('01/10')),
      depc('a', 2, '01/01', '01/28'),
      covg('b', 'PPO', '01/01', '', at('01/11')),
      depc('b', 2, '01/01'),
      bareEnd('02/15', at('01/12')),
    ],
  ],
])('a second import does not disturb %s', async ([, records]) => {
  const { importText } = office();
  await importText(file(...DEPI, ...records));
  expect((await importText(file(...DEPI, ...records))).changedRows).toBe(0);
});
