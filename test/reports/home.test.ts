import { expect, test } from 'vitest';
import { byMonth } from '../../core/model/values/months.ts';
import { nextStep } from '../../core/workflow/next-step.ts';
import { AFTER_THE_YEAR, arrange } from '../checks/arrange.ts';
import { openDesk } from '../support/desk.ts';
import { aHousehold, anAcaFile, anEmployer, marks, named, year } from '../support/records.ts';
import { scratchFolder } from '../support/scratch.ts';

const FILED = {
  year: 2025,
  today: '2026-03-10',
  latestMonth: 12,
  records: 2,
  months: byMonth(() => ({ entered: 2, rollable: 0 })),
  exceptions: { reject: 0, error: 0, advice: 0 },
  notLoaded: 0,
  hasLastYear: false,
  isNextYearSettled: true,
  unfurnished: 0,
  outdatedCopies: 0,
  isChangeUnfiled: false,
  filing: { stage: 'accepted', nextStep: '' },
};
const at = (stage: string) => ({ filing: { stage, nextStep: '' } });
const IN_MAY = { ...at('notStarted'), today: '2025-05-10', latestMonth: 5, unfurnished: 2 };

test.each([
  ['Bring in the employees', { ...IN_MAY, records: 0 }],
  ['Load the employees', { ...IN_MAY, records: 0, notLoaded: 3 }],
  ['Roll 2024 into 2025', { ...IN_MAY, records: 0, notLoaded: 3, hasLastYear: true }],
  ['Enter the first month', { ...IN_MAY, months: byMonth(() => ({ entered: 0, rollable: 0 })) }],
  ['Clear 3 exceptions', { ...IN_MAY, exceptions: { reject: 1, error: 2, advice: 4 } }],
  ['Look over 4 pieces of advice', { ...IN_MAY, exceptions: { reject: 0, error: 0, advice: 4 } }],
  ['You are up to date', IN_MAY],
  ['All twelve months are ready', { ...IN_MAY, today: '2025-12-18', latestMonth: 12 }],
  ['Print and furnish 2 forms', { ...at('notStarted'), unfurnished: 2 }],
  ['E-file with the IRS', at('notStarted')],
  ['Upload the files to the IRS', at('unsent')],
  ['Record the IRS’s answer', at('processing')],
  ['The IRS rejected the filing', { ...at('rejected'), exceptions: { reject: 1, error: 0, advice: 0 } }],
  ['Correct the errors that the IRS found', at('errors')],
  ['Roll 2025 into 2026', { isNextYearSettled: false }],
  ['Send the changes to the IRS', { isChangeUnfiled: true, outdatedCopies: 1 }],
  ['Furnish 2 new copies', { outdatedCopies: 2 }],
  ['2025 is filed', {}],
])('the next step can be: %s', (title, state) => {
  expect(nextStep({ ...FILED, ...state }).title).toBe(title);
});

test('Home follows the records and the calendar', async () => {
  const { call, employerId, addToRoster } = await arrange(
    anAcaFile([
      aHousehold({ months: year('3x 1E 90 2C') }),
      aHousehold({ months: year('1x 1H - 2D', '3x 1E 90 2G') }),
      aHousehold({ status: 'O' }),
    ]),
  );
  await addToRoster({ ssn: '410660001', name: named('New', 'Hire') }, [
    { hireDate: '2025-04-07', expectedStatus: 'FT' },
  ]);
  const home = (now: Date) => call('home.get', { employerId }, now);

  expect(await home(new Date(2025, 2, 31))).toMatchObject({
    next: { title: 'You are up to date' },
    rules: [],
    notLoaded: 0,
  });
  const inApril = await home(new Date(2025, 3, 10));
  expect(inApril).toMatchObject({
    forms: 2,
    notLoaded: 1,
    next: { title: 'Roll March into April' },
    rules: [{ id: 'line-14-missing', count: 1 }],
  });
  expect(inApril.months.slice(0, 4)).toMatchObject([
    { expected: 2, entered: 2, fullTime: 1, offered: 1, enrolled: 1 },
    { fullTime: 2, offered: 2, enrolled: 1 },
    { entered: 2 },
    { entered: 1, rollable: 1 },
  ]);
  expect((await home(new Date(2026, 2, 3))).deadlines).toMatchObject([
    { date: '2026-03-02', daysLeft: -1, isMet: false },
    { label: expect.stringContaining('paper') },
    { date: '2026-03-31', daysLeft: 28, isMet: false },
  ]);
});

test('a 1095-B employer’s months are counted from the covered marks', async () => {
  const left = aHousehold({ status: 'T' }, []);
  const households = [
    aHousehold({}, [{}]),
    { ...left, covered: [{ ...left.covered[0], months: marks('XX') }] },
  ];
  const { call, employerId } = await arrange(
    anAcaFile(households, { employer: anEmployer({ formType: 'B' }) }),
  );
  expect((await call('home.get', { employerId })).months.slice(1, 3)).toMatchObject([
    { expected: 2, entered: 2, enrolled: 2, covered: 3 },
    { expected: 1, entered: 1, enrolled: 1, covered: 2 },
  ]);
});

test('Home leads through furnishing and filing to the next year', async () => {
  const desk = openDesk();
  const call = (name, input = {}) => desk.call(name, { taxYear: 2025, ...input }, { now: AFTER_THE_YEAR });
  await call('demo.fill', { employees: 12 });
  const [{ id: employerId, ein }] = (await call('app.overview')).employers;
  const home = () => call('home.get', { employerId });
  expect((await home()).next.title).toBe('Print and furnish 12 forms');

  await call('print.run', { folder: scratchFolder() });
  const [run] = await call('furnishing.runs', { ein });
  await call('furnishing.record', { runId: run.id, method: 'mail' });
  expect(await home()).toMatchObject({
    next: { title: 'E-file with the IRS' },
    deadlines: [{ isMet: true }, { isMet: false }],
  });

  const { written } = await call('efile.write', { folder: scratchFolder() });
  expect((await home()).next.title).toBe('Upload the files to the IRS');
  const receipt = '1094C-26-00000001';
  await call('filing.receipt', { transmission: written[0].fileName, receipt });
  await call('filing.status', { transmission: receipt, answer: 'accepted' });
  expect(await home()).toMatchObject({
    next: { title: 'Roll 2025 into 2026' },
    deadlines: [{ isMet: true }, { isMet: true }],
  });
});
