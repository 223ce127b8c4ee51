import { describe, expect, test } from 'vitest';
import { ANSWERS, answerWithDay, openOffice } from './support.ts';

const STAFF = [
  'Emp No,Name,SSN,Address,Hired,Term Date,FT/PT',
  '1,"Hale, Iris",410-12-0001,"1 Oak St, Elm, TN 37011",1/5/2020,,FT',
  '2,"Reed, Omar",410-12-0002,"2 Oak St, Elm, TN 37011",3/10/2026,,FT',
  '3,"Voss, Abe",410-12-0003,"3 Oak St, Elm, TN 37011",3/7/2018,6/30/2026,FT',
  '4,"Pike, Eli",410-12-0004,"4 Oak St, Elm, TN 37011",3/7/2018,,FT',
].join('\n');
const CENSUS = [
  'Subscriber SSN,Member SSN,Name,Relation,DOB,Plan,Effective,Ends',
  '410120001,410120001,"Hale, Iris",Self,4/2/1984,PPO,1/1/2026,',
  '410120001,410120009,"Hale, Milo",Child,9/30/2015,PPO,1/1/2026,',
  '410120002,410120002,"Reed, Omar",Self,4/2/1980,PPO,5/1/2026,',
  '410120003,410120003,"Voss, Abe",Self,4/2/1970,PPO,1/1/2026,6/30/2026',
].join('\n');
const RIGHT = { staff: STAFF, census: CENSUS };
const ELI = '410120004,410120004,"Pike, Eli",Self,4/2/1990,PPO';

type Office = ReturnType<typeof openOffice>;

async function formsOf(office: Office) {
  const forms = await office.lines('forms', 'First Name', 'Last Name', 'Address 1', 'Status');
  const covered = await office.lines(
    'covered',
    'Name',
    'SSN',
    'Date of birth',
    'March coverage',
    'May coverage',
  );
  return {
    codes: await office.codes(),
    forms: forms.filter((line) => !line.endsWith(' O')).sort(),
    covered: covered.filter((line) => line.endsWith('X')).sort(),
  };
}

async function rightForms() {
  const office = openOffice();
  expect((await office.prepare(RIGHT)).questions).toEqual([]);
  return formsOf(office);
}

describe('a wrong report and then the right one give the right forms', () => {
  const staff = (from: string, to: string) => ({ staff: STAFF.replace(from, to) });
  const census = (from: string, to: string) => ({ census: CENSUS.replace(from, to) });

  test.for<[string, Partial<typeof RIGHT>, string?]>([
    ['an address', staff('1 Oak St', '9 Old Rd')],
    ['a surname', staff('Pike, Eli', 'Pyke, Eli')],
    ['a child’s name and birth date', census('Milo",Child,9/30', 'Mylo",Child,9/3')],
    ['a hire date of long ago', staff('1/5/2020', '5/1/2020')],
    ['a hire date in the year', staff('3/10/2026', '3/10/2025'), 'here'],
    ['a hire date that was too late', staff('3/10/2026', '4/10/2026'), 'here'],
    ['a last day', staff('3/7/2018,,FT', '3/7/2018,4/30/2026,FT'), 'employed'],
    ['an end of coverage', census('PPO,5/1/2026,', 'PPO,5/1/2026,8/31/2026'), 'open'],
    ['a status', staff('3/7/2018,,FT', '3/7/2018,,PT'), 'FT'],
    ['an employee too many', { staff: `${STAFF}\n5,"Ives, Ian",410-12-0005,,1/1/2020,,FT` }, 'remove'],
    ['a hire too many', { staff: `${STAFF}\n5,"Ives, Ian",410-12-0005,,2/1/2026,,FT` }, 'remove'],
    ['a subscriber too many', { census: `${CENSUS}\n${ELI},1/1/2026,` }, 'remove'],
    ['a subscriber of last year', { census: `${CENSUS}\n${ELI},1/1/2025,` }, 'remove'],
    ['a start that was too early', census('5/1/2026', '3/10/2026'), 'remove'],
    ['a child under the wrong parent', census('410120001,410120009', '410120002,410120009'), 'remove'],
    ['a child’s SSN', census('410120009', '410120090'), 'remove'],
  ])('%s', async ([, wrong, reply]) => {
    const office = openOffice();
    await office.prepare({ ...RIGHT, ...wrong });
    const { questions } = await office.prepare(RIGHT);
    expect(questions).toHaveLength(reply ? 1 : 0);
    if (reply) await office.prepare(RIGHT, { replies: { [questions[0]!.id]: reply } });
    expect(await formsOf(office)).toEqual(await rightForms());
    const again = await office.prepare(RIGHT);
    expect([again.summary.totalRows, again.questions.filter((one) => one.reply === null)]).toEqual([0, []]);
  });

  test('coverage that the insurer voids', async () => {
    const office = openOffice();
    await office.prepare({ ...RIGHT, census: `${CENSUS}\n${ELI},1/1/2026,` });
    await office.prepare({ census: `${CENSUS}\n${ELI},1/1/2026,12/31/2025` });
    expect(await formsOf(office)).toEqual(await rightForms());
  });
});

test('a list of new hires, a COBRA report and the next invoice are additions, and raise no question', async () => {
  const office = openOffice();
  await office.prepare(RIGHT);
  const invoice = (month: string) => [
    'Name,Plan,Month',
    `"Hale, Iris",PPO,${month}`,
    `"Voss, Abe",PPO,${month}`,
  ];
  for (const files of [
    { hires: ['Name,SSN,Hired,FT/PT', '"Ives, Ian",410-12-0005,11/1/2026,PT'] },
    { cobra: ['Name,SSN,COBRA Start,COBRA End', '"Voss, Abe",410-12-0003,7/1/2026,'] },
    { invoice: invoice('Jan 2026') },
    { invoice: invoice('Feb 2026') },
  ])
    expect((await office.prepare(files)).questions).toEqual([]);
  expect((await office.codes()).Iris).toBe('1E/100.00/2C x12');
});

test('a change of status can be dated by its answer', async () => {
  const office = openOffice();
  await office.prepare(RIGHT);
  const files = { staff: STAFF.replace('3/7/2018,,FT', '3/7/2018,,PT') };
  const [question] = (await office.prepare(files)).questions;
  expect((await office.codes()).Eli).toBe('1E/100.00/2G x12');
  await answerWithDay(office, files, question!, 'to-part', '7/1/2026');
  expect((await office.codes()).Eli).toBe('1E/100.00/2G x6, 1H//2B x6');
  expect((await office.prepare(files)).summary.totalRows).toBe(0);
});

test('an answer can be changed under the same id', async () => {
  const office = openOffice();
  const files = { ...RIGHT, census: CENSUS.replace('1/1/2026,6/30/2026', '1/1/2026,') };
  const [{ id }] = (await office.prepare(files)).questions as [{ id: string }] & unknown[];
  await office.prepare(files, { replies: { [id]: 'continued' } });
  expect(await office.coverage()).toContain('Abe 07/01/2026');
  await office.prepare(files, { replies: { [id]: 'ended' } });
  expect((await office.coverage()).filter((line) => line.startsWith('Abe'))).toEqual([
    'Abe 01/01/2026 06/30/2026',
  ]);
});

test('an address that was typed on the form stays until the clerk says', async () => {
  const office = openOffice();
  await office.prepare(RIGHT);
  await office.desk.call('import.run', {
    files: [{ name: 'typed', content: new Blob(['SSN,Address 1\n410-12-0001,5 New Ave']), layout: 'forms' }],
    taxYear: 2026,
  });
  const [question] = (await office.prepare(RIGHT)).questions;
  expect(await office.lines('forms', 'Address 1')).toContain('5 New Ave');
  await office.prepare(RIGHT, { replies: { [question!.id]: 'payroll' } });
  expect(await office.lines('forms', 'Address 1')).toContain('1 Oak St');
});

test('hours for days that have hours on file do not count twice unasked', async () => {
  const office = openOffice();
  const hours = (row: string) => ({ hours: ['Emp No,Check Date,From,To,Hours', row] });
  await office.prepare({ ...RIGHT, ...hours('4,5/1/2026,4/1/2026,4/30/2026,80') });
  await office.prepare(hours('4,5/2/2026,4/1/2026,4/30/2026,80'));
  expect(await office.lines('hours', 'Check Date', 'Hours')).toEqual(['05/02/2026 80.00']);
  const half = hours('4,4/17/2026,4/1/2026,4/15/2026,40');
  const [question] = (await office.prepare(half)).questions;
  await office.prepare(half, { replies: { [question!.id]: 'replace' } });
  expect(await office.lines('hours', 'Check Date', 'Hours')).toEqual(['04/17/2026 40.00']);
});

describe('the wrong file is asked about', () => {
  test.for<[string, Record<string, string>]>([
    ['seems to be from 2025', { staff: `Employees as of 12/31/2025\n${STAFF.replace(/\n2,.*\n3,.*/, '')}` }],
    [
      'is for EIN 62-7654321',
      { staff: `City of Birch EIN 62-7654321\n${STAFF.replace('1 Oak', '1 Birch')}` },
    ],
    [
      'under another name',
      { staff: STAFF.replace(/0001|0004/g, (end) => (end === '0001' ? '0004' : '0001')) },
    ],
    ['enrolled from the same day', { census: CENSUS, waivers: 'Name,Election\n"Hale, Iris",Waived' }],
  ])('%s', async ([text, files]) => {
    const office = openOffice();
    await office.prepare(RIGHT);
    expect((await office.prepare(files)).questions).toMatchObject([{ text: expect.stringContaining(text) }]);
    expect(await formsOf(office)).toEqual(await rightForms());
  });

  test('a mistyped EIN, and another employer’s census', async () => {
    const office = openOffice();
    await office.prepare(RIGHT);
    const answers = { employer: { ...ANSWERS.employer, ein: '62-0000010' } };
    const staff = ['Name,SSN,Hired,FT/PT', '"Ives, Ian",410-12-0005,11/1/2020,FT'];
    const { questions } = await office.prepare({ staff, census: CENSUS }, { answers });
    expect(questions.map(({ text }) => text)).toEqual([
      expect.stringContaining('3 people are covered like an employee'),
      expect.stringContaining('also on file with EIN 62-0000001'),
    ]);
  });
});

test('rows that a question held back stay among the exceptions until their file is read again', async () => {
  const office = openOffice();
  await office.prepare({ ...RIGHT, staff: STAFF.replace('410-12-0001', '410-12-0010') });
  const [question] = (await office.prepare({ staff: STAFF })).questions;
  await office.prepare({ staff: STAFF }, { replies: { [question!.id]: 'here' } });
  const open = async () =>
    JSON.stringify(await office.desk.call('exceptions.groups', { taxYear: 2026 })).includes(
      'question-unanswered',
    );
  expect(await open()).toBe(true);
  await office.prepare(RIGHT);
  expect([await open(), await formsOf(office)]).toEqual([false, await rightForms()]);
});

test('someone who is missing from the next year’s list keeps the year before', async () => {
  const office = openOffice();
  await office.prepare(RIGHT);
  const next = { staff: STAFF.replace(/\n4,.*/, '') };
  const more = { taxYear: 2027, answers: { selfOnlyCost: [{ from: '2027-01-01', monthly: '100' }] } };
  const { questions } = await office.prepare(next, more);
  const { id } = questions.find(({ text }) => text.includes('not in this list'))!;
  await office.prepare(next, { ...more, replies: { [id]: 'remove' } });
  expect(await office.jobs()).toContain('Eli 03/07/2018 12/31/2026 FT');
});

test('a date that was given for someone who is missing can be moved later, or taken back', async () => {
  const office = openOffice();
  await office.prepare(RIGHT);
  const files = {
    staff: STAFF.replace(/\n4,.*/, ''),
    census: CENSUS.replace(/\n.*Milo.*/, `\n410120002,410120008,"Reed, Ann",Spouse,1/1/1981,PPO,5/1/2026,`),
  };
  const [job, coverage] = (await office.prepare(files)).questions;
  const { questions } = await office.prepare(files, {
    replies: { [job!.id]: 'left', [coverage!.id]: 'ended' },
  });
  const days = (day: string) => ({
    replies: Object.fromEntries(questions.filter(({ takesDate }) => takesDate).map(({ id }) => [id, day])),
  });
  const ends = async () =>
    [...(await office.jobs()), ...(await office.coverage())].filter((line) => /Eli|Milo/.test(line));
  await office.prepare(files, days('7/31/2026'));
  await office.prepare(files, days('8/31/2026'));
  expect(await ends()).toEqual(['Eli 03/07/2018 08/31/2026 FT', 'Milo 01/01/2026 08/31/2026']);
  expect((await office.prepare(files)).summary.totalRows).toBe(0);
  await office.prepare(files, { replies: { [job!.id]: 'keep', [coverage!.id]: 'keep' } });
  expect(await ends()).toEqual(['Eli 03/07/2018  FT', 'Milo 01/01/2026']);
});

test('a second hire date may be a rehire', async () => {
  const office = openOffice();
  await office.prepare(RIGHT);
  const files = { staff: STAFF.replace('3/7/2018,,FT', '9/14/2026,,FT') };
  await answerWithDay(office, files, (await office.prepare(files)).questions[0]!, 'both', '2/28/2026');
  expect((await office.jobs()).filter((line) => line.startsWith('Eli'))).toEqual([
    'Eli 03/07/2018 02/28/2026 FT',
    'Eli 09/14/2026  FT',
  ]);
});

test('two lists that disagree about two people are asked about person by person', async () => {
  const office = openOffice();
  const files = {
    ...RIGHT,
    later: STAFF.replace('1/5/2020,,FT', '1/5/2020,,PT').replace('3/7/2018,,FT', '3/7/2018,,PT'),
  };
  const [both] = (await office.prepare(files)).questions;
  const { questions } = await office.prepare(files, { replies: { [both!.id]: 'each' } });
  const [iris, eli] = questions.filter(({ reply }) => reply === null);
  expect([iris!.samples, eli!.samples]).toEqual([['Hale, Iris'], ['Pike, Eli']]);
  await office.prepare(files, { replies: { [iris!.id]: 'FT' } });
  await answerWithDay(office, files, eli!, 'to-part', '7/1/2026');
  expect(await office.codes()).toMatchObject({ Iris: '1E/100.00/2C x12', Eli: '1E/100.00/2G x6, 1H//2B x6' });
});

test('one month’s corrected invoice takes out only that month', async () => {
  const office = openOffice();
  const invoices = (months: number[], ...names: string[]) =>
    months.flatMap((month) => names.map((name) => `${name},PPO,${month}/2026`));
  const year = Array.from({ length: 12 }, (_, at) => at + 1);
  const bills = [
    'Name,Plan,Month',
    ...invoices(year, 'Iris Hale', 'Eli Pike'),
    ...invoices([6], 'Omar Reed', 'Abe Voss'),
  ];
  await office.prepare({ staff: STAFF, bills });
  const march = { march: ['Name,Plan,Month', ...invoices([3], 'Iris Hale')] };
  const [question] = (await office.prepare(march)).questions;
  await office.prepare(march, { replies: { [question!.id]: 'remove' } });
  expect(await office.codes()).toMatchObject({
    Iris: '1E/100.00/2C x12',
    Eli: '1E/100.00/2C x2, 1E/100.00/2G x1, 1E/100.00/2C x9',
  });
});
