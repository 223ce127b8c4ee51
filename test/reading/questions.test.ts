import { describe, expect, test } from 'vitest';
import { refusalOf } from '../support/desk.ts';
import { openOffice, uploadsOf } from './support.ts';

const staff = (...more: string[]) => [
  'Name,SSN,Hired,Term Date,FT/PT,Status',
  '"Hale, Iris",410-12-0001,1/5/2020,,FT,Active',
  ...more,
];
const census = (...more: string[]) => [
  'SSN,Name,Plan,Effective Date,End Date,Status',
  '410-12-0001,"Hale, Iris",PPO,3/1/2020,,Active',
  ...more,
];
const OMAR = '"Reed, Omar",410-12-0002';
const COVERED = '410-12-0002,"Reed, Omar",PPO,4/1/2019';

describe('what the files cannot settle is one question, and its answer is remembered', () => {
  test.for<[string, Record<string, string[]>, string, string | undefined]>([
    ['What does “Z9” mean', { staff: staff(`${OMAR},2/6/2019,,Z9,Active`) }, 'FT', '1E/100.00/2G x12'],
    ['nothing in the files to say whether', { staff: staff(`${OMAR},2/6/2019,,,Active`) }, 'PT', undefined],
    [
      'no longer employed, with no last day',
      { staff: staff(`${OMAR},2/6/2019,,FT,Terminated`) },
      'before',
      undefined,
    ],
    [
      'marked as active, yet',
      { staff: staff(`${OMAR},2/6/2019,3/12/2026,FT,Active`) },
      'employed',
      '1E/100.00/2G x12',
    ],
    ['no hire date in any file', { staff: staff(`${OMAR},,,FT,Active`) }, 'before', '1E/100.00/2G x12'],
    [
      'yet the coverage has no end date',
      { staff: staff(`${OMAR},2/6/2019,3/12/2026,FT,Terminated`), census: census(`${COVERED},,Active`) },
      'ended',
      '1E/100.00/2C x3, 1H//2A x9',
    ],
    [
      'first day without coverage',
      { staff: staff(`${OMAR},2/6/2019,,FT,Active`), census: census(`${COVERED},7/1/2026,Active`) },
      'with',
      '1E/100.00/2C x6, 1E/100.00/2G x6',
    ],
    [
      'What does “DHMO 1000” mean',
      {
        staff: staff(`${OMAR},2/6/2019,,FT,Active`),
        census: census('410-12-0002,"Reed, Omar",DHMO 1000,4/1/2019,,Active'),
      },
      'medical',
      '1E/100.00/2C x12',
    ],
    [
      'When did they leave',
      {
        staff: [
          'Name,SSN,Hired,Left,FT/PT,Comments',
          '"Hale, Iris",410-12-0001,1/5/2020,,FT,left a message',
          `${OMAR},2/6/2019,,FT,resigned - get date`,
        ],
      },
      'before',
      undefined,
    ],
    [
      'two last days',
      {
        staff: staff(`${OMAR},2/6/2019,3/31/2026,FT,Terminated`, `${OMAR},2/6/2019,9/30/2026,FT,Terminated`),
      },
      'earlier',
      '1E/100.00/2G x3, 1H//2A x9',
    ],
    [
      'on COBRA while',
      { staff: staff(`${OMAR},2/6/2019,,FT,Active`), census: census(`${COVERED},,COBRA`) },
      'employed',
      '1E/100.00/2C x12',
    ],
    ['covered like an employee', { census: census(`${COVERED},,Active`) }, 'no', '1G// x12'],
    [
      'one SSN here and another',
      { staff: staff('"Reed, Omar",410-12-0020,2/6/2019,,FT,Active'), census: census(`${COVERED},,Active`) },
      'there',
      '1E/100.00/2C x12',
    ],
    [
      'marked as not eligible',
      {
        staff: staff(`${OMAR},2/6/2019,,FT,Active`),
        census: census('410-12-0002,"Reed, Omar",,,,Not Eligible'),
      },
      'yes',
      '1E/100.00/2G x12',
    ],
    [
      'What does the column “Qx Dt” hold',
      {
        staff: [
          'Name,SSN,Hired,Term Date,Qx Dt,FT/PT',
          '"Hale, Iris",410-12-0001,1/5/2020,,,FT',
          `${OMAR},2/6/2019,1/31/2025,8/1/2026,FT`,
        ],
      },
      'hire',
      '1H//2A x7, 1H//2D x1, 1E/100.00/2G x4',
    ],
    [
      'More than one employee could be',
      {
        staff: staff(`${OMAR},2/6/2019,,FT,Active`, '"Reed, Omar",527-44-7777,2/6/2019,,PT,Active'),
        census: ['Name,Plan,Effective Date', '"Hale, Iris",PPO,3/1/2020', '"Reed, Omar",PPO,4/1/2019'],
      },
      '0002',
      '1E/100.00/2C x12',
    ],
  ])('%s', async ([words, given, reply, codes]) => {
    const office = openOffice();
    const files = { staff: staff(), census: census(), ...given };
    const { questions } = await office.prepare(files);
    expect(questions).toMatchObject([{ text: expect.stringContaining(words), reply: null }]);
    expect(JSON.stringify(questions)).not.toMatch(/410-?12/);
    const exceptions = async () =>
      JSON.stringify(await office.desk.call('exceptions.list', { taxYear: 2026 }));
    expect(await exceptions()).toContain('question-unanswered');

    await office.prepare(files, { replies: { [questions[0]!.id]: reply } });
    expect((await office.codes()).Omar).toBe(codes);
    expect(await exceptions()).not.toContain('question-unanswered');
    const again = await office.prepare(files);
    expect([again.summary.totalRows, again.questions.filter((one) => one.reply === null)]).toEqual([0, []]);
  });
});

test('an answer about some people does not cover those in a later file', async () => {
  const office = openOffice();
  const leaver = `${OMAR},2/6/2019,,FT,Terminated`;
  const { questions } = await office.prepare({ staff: staff(leaver), census: census() });
  await office.prepare({ staff: staff(leaver) }, { replies: { [questions[0]!.id]: 'before' } });
  const later = await office.prepare({
    staff: staff(leaver, '"Voss, Abe",410-12-0003,2/6/2019,,FT,Terminated'),
  });
  expect(later.questions.filter(({ reply }) => reply === null)).toMatchObject([{ samples: ['Voss, Abe'] }]);
});

test('rows that fail for one cause are one message, and the rest are stored', async () => {
  const office = openOffice();
  const files = {
    staff: staff(`${OMAR},soon,,FT,Active`, '"Voss, Abe",410-12-0003,later,,FT,Active'),
    census: census(),
  };
  expect((await office.prepare(files)).questions).toMatchObject([
    {
      text: '2 rows were not stored (rows 3, 4, Hired). This is not a date. Use MM/DD/YYYY.',
      samples: ['Reed, Omar', 'Voss, Abe'],
    },
  ]);
  expect(await office.codes()).toEqual({ Iris: '1E/100.00/2C x12' });
  expect(await refusalOf(office.desk.call('import.run', { files: uploadsOf(files) }))).toContain(
    'staff, rows 3, 4, Hired: This is not a date.',
  );
});

test('a table that does not show what it lists offers the five kinds', async () => {
  const office = openOffice();
  const files = { staff: staff(), list: ['Name,SSN,From,To', '"Hale, Iris",410-12-0001,3/1/2020,'] };
  const [question] = (await office.prepare(files)).questions;
  expect(question!.choices.map(({ value }) => value)).toEqual([
    'people',
    'enrollments',
    'hours',
    'wages',
    'codes',
    'ignore',
  ]);
  await office.prepare(files, { replies: { [question!.id]: 'enrollments' } });
  expect(await office.coverage()).toEqual(['Iris 03/01/2020']);
});

test('the clerk can say what any column is, and an answer that is no choice is refused', async () => {
  const office = openOffice();
  const files = {
    staff: ['Name,SSN,Hired,Review Date,FT/PT', '"Hale, Iris",410-12-0001,1/5/2020,3/31/2026,FT'],
  };
  const { id } = (await office.prepare(files)).reports[0]!.columns.find(
    ({ heading }) => heading === 'Review Date',
  )!;
  expect(await refusalOf(office.prepare(files, { replies: { [id]: 'nonsense' } }))).toContain(
    'has no answer “nonsense”',
  );
  await office.prepare(files, { replies: { [id]: 'termination' } });
  expect(await office.jobs()).toEqual(['Iris 01/05/2020 03/31/2026 FT']);
});

test('an answer about the plan that is missing is asked for, and no code is worked out without it', async () => {
  const office = openOffice();
  const { questions, derived } = await office.prepare(
    { staff: staff(), census: census() },
    { answers: { spouse: undefined } },
  );
  expect([questions.map(({ id }) => id), derived]).toEqual([['spouse'], null]);
  expect(await office.jobs()).toHaveLength(1);
});

test('a family tier with no family listed, and pay that a safe harbor needs, are asked about', async () => {
  const tiered = ['SSN,Name,Tier,Effective Date', '410-12-0001,"Hale, Iris",Family,3/1/2020'];
  expect((await openOffice().prepare({ staff: staff(), census: tiered })).questions).toMatchObject([
    { text: expect.stringContaining('no file lists the family') },
  ]);
  const answers = { selfOnlyCost: [{ from: '2026-01-01', monthly: '200' }] };
  const { questions } = await openOffice().prepare(
    { staff: staff(`${OMAR},2/6/2019,,FT,Active`), census: census() },
    { answers },
  );
  expect(questions).toMatchObject([{ samples: ['Reed, Omar (Jan–Dec)'] }]);
});
