import { describe, expect, test } from 'vitest';
import { refusalOf } from '../support/desk.ts';
import { answerWithDay, openOffice } from './support.ts';

const OTHERS = ['"Hale, Iris",410-12-0001', '"Voss, Abe",410-12-0003', '"Pike, Eli",410-12-0004'];
const OMAR = '"Reed, Omar",410-12-0002';
const staff = (omar = '2/6/2019,,FT,,') => [
  'Name,SSN,Hired,Term Date,FT/PT,Status Change Date,Notes',
  ...OTHERS.map((who) => `${who},1/5/2020,,FT,,`),
  `${OMAR},${omar}`,
];
const census = (start: string, ...more: string[]) => [
  'Name,SSN,Relation,Plan,Effective,Ends,Comments',
  ...OTHERS.map((who) => `${who},Self,PPO,${start},,`),
  ...more,
];
const ENROLLED = census('1/1/2026');
const UNTIL_JUNE = '1E/100.00/2C x6, 1E/100.00/2G x6';
const FROM_JULY = '1H//2B x6, 1H//2D x1, 1E/100.00/2C x5';
const JOINS = census('1/1/2026', `${OMAR},Self,PPO,8/1/2026,,`);

describe('a date that no file gives is asked for, and remembered', () => {
  test.for<[string, Record<string, string[]>, string, string, string | RegExp]>([
    [
      'a last day',
      { staff: staff('2/6/2019,,FT,,resigned'), census: ENROLLED },
      'dated',
      '3/31/2026',
      '1E/100.00/2G x3, 1H//2A x9',
    ],
    ['a hire date', { staff: staff(',,FT,,'), census: ENROLLED }, 'dated', '12/1/2025', '1E/100.00/2G x12'],
    [
      'a dated status',
      { staff: staff('2/6/2019,,FT,7/1/2026,'), census: JOINS },
      'to-full',
      '7/1/2026',
      FROM_JULY,
    ],
    [
      'two statuses in a cell',
      { staff: staff('2/6/2019,,PT to FT 7/1/26,,'), census: JOINS },
      'to-full',
      '7/1/2026',
      FROM_JULY,
    ],
    [
      'a note of a new status',
      { staff: staff('2/6/2019,,FT,,went full time in July'), census: JOINS },
      'to-full',
      '7/1/2026',
      FROM_JULY,
    ],
    [
      'a part-timer whose coverage ends',
      { staff: staff('2/6/2019,,PT,,'), census: census('1/1/2026', `${OMAR},Self,PPO,1/1/2026,5/31/2026,`) },
      'to-part',
      '6/1/2026',
      '1E/100.00/2C x5, 1H//2B x7',
    ],
    [
      'a note of a cancellation',
      { staff: staff(), census: census('1/1/2026', `${OMAR},Self,PPO,1/1/2026,,cancelled in June`) },
      'dated',
      '6/30/2026',
      UNTIL_JUNE,
    ],
    [
      'someone whom the new insurer does not list',
      { staff: staff(), old: census('1/1/2026', `${OMAR},Self,PPO,1/1/2026,,`), next: census('7/1/2026') },
      'ended',
      '6/30/2026',
      UNTIL_JUNE,
    ],
  ])('%s', async ([, files, choice, day, codes]) => {
    const office = openOffice();
    const { questions } = await office.prepare(files);
    expect(questions).toHaveLength(1);
    await answerWithDay(office, files, questions[0]!, choice, day);
    expect((await office.codes()).Omar).toBe(codes);
    const again = await office.prepare(files);
    expect([again.summary.totalRows, again.questions.filter(({ reply }) => reply === null)]).toEqual([0, []]);
  });

  test('for a dependent too, and what is no date is refused', async () => {
    const office = openOffice();
    const files = {
      staff: staff(),
      census: census('1/1/2026', '"Pike, Ann",410-12-0009,Spouse,PPO,1/1/2026,,Divorced'),
    };
    const [question] = (await office.prepare(files)).questions;
    expect(await refusalOf(answerWithDay(office, files, question!, 'dated', 'soon'))).toContain(
      'takes a date',
    );
    await answerWithDay(office, files, question!, 'dated', '5/31/2026');
    expect(await office.coverage()).toContain('Ann 01/01/2026 05/31/2026');
  });
});

test('a month whose invoice is missing is asked about', async () => {
  const office = openOffice();
  const months = [1, 2, 3, 4, 5, 6, 7, 8, 10, 11, 12];
  const files = {
    staff: staff(),
    bills: [
      'Name,SSN,Plan,Month',
      ...months.flatMap((month) => OTHERS.map((who) => `${who},PPO,${month}/2026`)),
    ],
  };
  const [question] = (await office.prepare(files)).questions;
  expect(question!.text).toContain('anyone as covered in Sep');
  await office.prepare(files, { replies: { [question!.id]: 'yes' } });
  expect((await office.codes()).Iris).toBe('1E/100.00/2C x12');
});

test('a near name is asked about', async () => {
  const office = openOffice();
  const files = {
    staff: staff(),
    census: [
      'Name,Plan,Effective',
      ...['Iris Hale', 'Abe Voss', 'Elias Pike'].map((name) => `${name},PPO,1/1/2026`),
    ],
  };
  const [question] = (await office.prepare(files)).questions;
  await office.prepare(files, { replies: { [question!.id]: question!.choices[0]!.value } });
  expect((await office.codes()).Eli).toBe('1E/100.00/2C x12');
});

test('remarks beside names and dates are left off, and a number beside a name finds its person', async () => {
  const office = openOffice();
  await office.prepare({
    staff: [
      'No,Name,SSN,Hired,Left,FT/PT',
      '7,"Reed (was Moore), Omar*",410-12-0002,2/6/2019,6/15/26 (retired),FT',
    ],
    hours: ['Employee,From,To,Hours', '"7 - Reed, Omar",1/1/2026,1/15/2026,80', ',1/16/2026,1/31/2026,81'],
  });
  expect(await office.lines('roster', 'First Name', 'Last Name', 'Termination Date')).toEqual([
    'Omar Reed 06/15/2026',
  ]);
  expect(await office.lines('hours', 'Hours')).toEqual(['80.00', '81.00']);
});

test.for<[string, Record<string, string[]>]>([
  ['The year seems to be mistyped', { staff: staff('2/6/2019,10/15/2062,FT,,'), census: ENROLLED }],
  [
    'row in the payroll’s list cannot be read',
    {
      staff: staff('2/6/2019,6/31/2026,FT,,').with(1, `${OTHERS[0]},1/5/2020,12/31/2026,FT,,`),
      census: JOINS,
    },
  ],
  [
    'on another row with another SSN',
    {
      staff: staff(),
      census: [
        'Name,SSN,DOB,Relation,Effective',
        `${OMAR},1/1/1980,Self,1/1/2026`,
        ...['09', '90'].map((end) => `"Reed, Sue",410-12-00${end},2/2/2010,Child,1/1/2026`),
      ],
    },
  ],
  [
    'seems to name family members',
    {
      staff: staff(),
      census: ['Name,SSN,Effective,Children', `${OMAR},1/1/2026,"Sue (2/2/2010), Tim (3/3/2012)"`],
    },
  ],
])('%s', async ([text, files]) => {
  const office = openOffice();
  expect((await office.prepare(files)).questions.map((one) => one.text).join()).toContain(text);
  expect((await office.codes()).Omar ?? '').not.toContain('1G');
});
