import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { PLAN_QUESTIONS } from '../../core/model/facts/plan-answers.ts';
import { MEANINGS, TABLE_KINDS } from '../../core/model/reading.ts';
import { differences, exported, officeIn } from '../reading/offices.ts';
import { expectVisible, goTo, openApp } from '../support/app.ts';
import { commandLine } from '../support/cli.ts';
import { openDesk } from '../support/desk.ts';
import { keyboardOf } from '../support/keyboard.ts';
import { PROJECT_ROOT } from '../support/scratch.ts';
import { expectSound } from '../support/axe.ts';

const office = (name: string) => officeIn(join(PROJECT_ROOT, 'test/fixtures/offices', name));
type Office = ReturnType<typeof office>;

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const region = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
const csv = (name: string, ...lines: string[]) => ({
  name,
  mimeType: 'text/csv',
  buffer: Buffer.from(lines.join('\n')),
});

async function dropOnEmpty(files: string[] | ReturnType<typeof csv>[]) {
  const cli = commandLine();
  const page = await openApp(cli);
  await page.getByRole('link', { name: 'Import files' }).click();
  await page.getByLabel('Choose files').setInputFiles(files);
  await page.getByLabel('Tax year').selectOption('2026');
  return { cli, page, desk: openDesk(cli.databaseFile) };
}

async function nameEmployer(page: Page, { name, ein } = { name: 'Town of Ashford', ein: '62-0000001' }) {
  await page.getByLabel('Legal name').fill(name);
  await page.getByLabel('EIN', { exact: true }).fill(ein);
}

const LABELS: Record<string, string> = {
  true: 'Yes',
  false: 'No',
  yes: 'Yes',
  'full-time': 'Full-time employees',
  'first of month': 'First of the month',
  'next day': 'The next day',
  'end of month': 'End of that month',
  'last day worked': 'Last day worked',
};

async function answerPlan(page: Page, { answers }: Office) {
  for (const [key, name] of Object.entries(PLAN_QUESTIONS)) {
    const label = LABELS[String(answers[key])];
    if (label) await page.getByRole('radiogroup', { name }).getByLabel(label, { exact: true }).check();
  }
  await page.getByLabel(PLAN_QUESTIONS.waitingDays).fill(String(answers.waitingDays));
  await page.getByLabel(PLAN_QUESTIONS.planYearStartMonth).selectOption(String(answers.planYearStartMonth));
  const [january, later] = answers.selfOnlyCost;
  await page.getByLabel('Cost in January').fill(january.monthly);
  if (later) await page.getByLabel('Cost after change 1').fill(later.monthly);
}

test('by keys alone, the city goes from an empty database to its forms, in one step that can be undone', async () => {
  const city = office('city');
  const { cli, page, desk } = await dropOnEmpty(city.paths);
  const keys = keyboardOf(page);
  const said = region(page, 'What your files say');
  await expectVisible(said.getByText('137 employees, 5 hired and 7 left in 2026.'));
  await expectVisible(said.getByText('CHENG, MARY L'));
  expect(await page.getByLabel('Read Enrollment Census.xlsx as').locator('option').allTextContents()).toEqual(
    [...Object.values(TABLE_KINDS), 'Leave it out'],
  );
  expect(await page.locator('main').innerText()).not.toMatch(/--ein|command line|layout|00-0000001/i);
  expect(await page.getByRole('checkbox').count()).toBe(0);
  await expectSound(page, 'prepare-files');

  // Going on without an employer leads to its boxes.
  await keys.use('Next: your health plan');
  await expectVisible(page.getByLabel('Legal name').and(page.locator(':focus')));
  await keys.type(
    'Legal name',
    'City of Cedar Bluff\t62-6000123\t\tDana\tReed\t6155550142\t100 Center St\t\tCedar Bluff\tTN\t37725',
  );
  await keys.use('Next: your health plan');
  await expectVisible(page.getByText('11 questions to go.'));
  expect(await page.getByRole('radio', { checked: true }).count()).toBe(1);
  await keys.use('Work out the codes');
  await expectSound(page, 'prepare-unanswered');
  await keys.press(
    'Space',
    'Tab',
    'Tab',
    'Space',
    'Tab',
    'Space',
    'Tab',
    'Space',
    'Tab',
    'Space',
    'Tab',
    'Space',
  );
  await keys.type(PLAN_QUESTIONS.waitingDays, '120\t');
  await expectVisible(page.getByText('Give a number from 0 to 90.'));
  await keys.type(PLAN_QUESTIONS.waitingDays, '30\t \t \tJuly\t95\t110');
  await expectVisible(page.getByText('122 people get a form'));
  await expectVisible(page.getByText('Your answers apply to PPO 1500.'));
  await expectSound(page, 'prepare-plan');

  await keys.use('Back to the files');
  await keys.use('Next: your health plan');
  await expectVisible(page.getByText('122 people get a form'));
  expect(cli.succeed('history')).toBe('');
  await keys.use('Work out the codes');
  await expectVisible(region(page, 'The codes are worked out'));
  await expectSound(page, 'prepare-done');
  expect(await differences(desk, city)).toEqual([]);
  expect(await exported(desk, 'employers')).toMatchObject([
    { City: 'Cedar Bluff', 'Contact Last Name': 'Reed' },
  ]);
  await keys.use('Open the employees');
  await expectVisible(page.getByRole('table', { name: 'Employees' }));

  // The next time, the answers are there.
  await goTo(page, 'Import and export');
  await page.getByLabel('Choose files').setInputFiles(city.paths);
  await button(page, 'Next: your health plan').click();
  await expectVisible(page.getByText('122 people get a form'));
  expect(await page.getByLabel('Cost after change 1').inputValue()).toBe('110.00');

  await desk.call('history.undo', {});
  expect((await desk.call('app.overview', {})).employers).toEqual([]);
});

test.for(['factory', 'school', 'care-home', 'utility', 'county'])(
  'the reports of the %s are read with no question, and give its forms',
  async (name) => {
    const one = office(name);
    const { page, desk } = await dropOnEmpty(one.paths);
    await expectVisible(region(page, 'What your files say'));
    // Its W-2 file names the utility.
    if (name !== 'utility') await nameEmployer(page, one.answers.employer);
    await button(page, 'Import only').click({ trial: true });
    expect(await page.getByRole('checkbox').count()).toBe(0);
    expect(await region(page, 'Questions').count()).toBe(0);
    await expectSound(page, `prepare-${name}`);
    await button(page, 'Next: your health plan').click();
    await answerPlan(page, one);
    await button(page, 'Work out the codes').click();
    await expectVisible(region(page, 'The codes are worked out'));
    expect(await differences(desk, one)).toEqual([]);
  },
);

test('Import only stores what the command line does, and the plan can be answered afterwards', async () => {
  const county = office('county');
  const { page, desk } = await dropOnEmpty(county.paths);
  await nameEmployer(page, county.answers.employer);
  await button(page, 'Import only').click();
  await expectVisible(region(page, 'Imported'));

  const scripted = openDesk();
  const { name, ein } = county.answers.employer;
  await scripted.call('employer.add', { name, ein, taxYear: 2026, formType: 'C' });
  await scripted.call('import.run', { files: county.files, taxYear: 2026 });
  for (const layout of ['roster', 'enrollments', 'forms'])
    expect(await exported(desk, layout)).toEqual(await exported(scripted, layout));

  await button(page, 'Work out codes').click();
  await button(page, 'Answer the questions about your plan…').click();
  await answerPlan(page, county);
  await button(page, 'Work out the codes').click();
  await expectVisible(button(page, 'Change the answers about your plan…'));
  await expectSound(page, 'prepare-afterwards');
  expect(await differences(desk, county)).toEqual([]);
});

const STAFF = 'Employee Name,SSN,Date of Hire,Full/Part Time';

test('a question is answered, changed, and remembered for the next file', async () => {
  const { page, desk } = await dropOnEmpty([
    csv(
      'staff.csv',
      STAFF,
      '"Hale, Iris",410-12-0001,4/1/2011,FT',
      '"Reed, Omar",410-12-0002,5/2/2016,PT',
      '"Voss, Abe",410-12-0003,6/3/2019,Q7',
      '"Park, Pia",410-12-0004,7/1/2020,Q7',
      '"Dunn, Al",410-12-0005,2/30/2020,FT',
      '"Vega, Eva",410-12-0006,2/30/2020,FT',
    ),
  ]);
  await nameEmployer(page);
  const question = page.getByRole('group', { name: 'What does “Q7” mean in the column “Full/Part Time”?' });
  await expectVisible(question);
  const bad = page.getByRole('table', { name: 'Bad rows' });
  await expectVisible(bad.getByText(/Row 6: Dunn, Al · Row 7: Vega, Eva/));
  expect(await bad.getByRole('row').count()).toBe(2);
  await expectSound(page, 'prepare-question');

  await page.getByLabel('Skip 2 bad rows').check();
  expect(await button(page, 'Import only').isDisabled()).toBe(true);
  await page.getByLabel('Leave 1 question unanswered').check();
  await button(page, 'Import only').click({ trial: true });

  await question.getByRole('button', { name: /^Part-time/ }).click();
  await page.getByText('1 question answered').click();
  await question.getByRole('button', { name: /^Full-time/ }).click();
  await expectSound(page, 'prepare-answered');
  await button(page, 'Import only').click();
  await expectVisible(region(page, 'Imported'));

  await page
    .getByLabel('Choose files')
    .setInputFiles(
      csv(
        'more.csv',
        STAFF,
        '"Quinn, Kit",410-12-0007,3/2/2026,Q7',
        '"Ames, Jo",410-12-0008,3/2/2026,PT',
        '"Boyd, Cy",410-12-0009,3/2/2026,FT',
      ),
    );
  await expectVisible(page.getByText('1 question answered'));
  await button(page, 'Import only').click();
  await expectVisible(region(page, 'Imported'));
  const statuses = (await exported(desk, 'roster')).map(
    (row) => `${row['Last Name']} ${row['Expected Status']}`,
  );
  expect(statuses).toEqual(expect.arrayContaining(['Voss FT', 'Park FT', 'Quinn FT', 'Ames PT']));

  // With no list of who was enrolled, the codes need a deliberate tick.
  await button(page, 'Work out codes').click();
  await button(page, 'Answer the questions about your plan…').click();
  await answerPlan(page, office('city'));
  await expectVisible(region(page, 'Questions').getByText('nobody as enrolled'));
  expect(await button(page, 'Work out the codes').isDisabled()).toBe(true);
  await expectSound(page, 'prepare-to-put-right');
  await page.getByLabel('Leave 1 question unanswered').check();
  await button(page, 'Work out the codes').click({ trial: true });
});

test('a last day that no file gives is typed as an answer', async () => {
  const { page, desk } = await dropOnEmpty([
    csv(
      'staff.csv',
      'Name,SSN,Hired,FT/PT,Status',
      '"Hale, Iris",410-12-0001,4/1/2011,FT,Active',
      '"Reed, Omar",410-12-0002,5/2/2016,FT,Terminated',
    ),
  ]);
  await nameEmployer(page);
  await button(page, 'On a day that I will give').click();
  const day = page.getByRole('group', { name: /last day on which Reed, Omar/ }).getByLabel('The day');
  await day.fill('3/31/2026');
  await expectSound(page, 'prepare-day');
  await day.press('Enter');
  await expectVisible(page.getByText('2 employees, 0 hired and 1 left in 2026.'));
  await button(page, 'Import only').click();
  await expectVisible(region(page, 'Imported'));
  expect((await exported(desk, 'roster')).map((row) => row['Termination Date'])).toEqual(['', '03/31/2026']);

  await page
    .getByLabel('Choose files')
    .setInputFiles(csv('more.csv', STAFF, '"Ames, Jo",410-12-0008,3/2/2026,Q7'));
  await page.getByLabel('Leave 1 question unanswered').check();
  await button(page, 'Import only').click();
  await expectVisible(page.getByText('1 question is still open'));
  await expectSound(page, 'prepare-still-open');
});

test('rows that wait for an answer are not called bad, and are read once it is given', async () => {
  const { page } = await dropOnEmpty([
    csv(
      'census.csv',
      'Member Name,SSN,Plan,Enrollment Status,Effective Date',
      '"Hale, Iris",410-12-0001,PPO,Enrolled,1/1/2026',
      '"Park, Pia",410-12-0004,PPO,Waived,1/1/2026',
      '"Reed, Omar",410-12-0002,PPO,Q7,1/1/2026',
      '"Voss, Abe",410-12-0003,PPO,Q7,1/1/2026',
    ),
  ]);
  await page.getByRole('tab', { name: '2 rows waiting' }).click();
  await expectVisible(page.getByRole('table', { name: 'Rows waiting' }).getByText('Voss, Abe'));
  expect(await page.locator('main').innerText()).not.toMatch(/marked|bad row/);
  await expectSound(page, 'prepare-waiting');
  await region(page, 'Questions')
    .getByRole('button', { name: /^Enrolled/ })
    .click();
  await expectVisible(page.getByText('3 subscribers'));
  expect(await page.getByText('rows waiting').count()).toBe(0);
});

test('with a W-2 file, what is typed about the employer is kept beside what the file says', async () => {
  const { page, desk } = await dropOnEmpty(office('utility').paths);
  await page.getByLabel('Legal name').fill('Marlow Utilities');
  await button(page, 'Import only').click();
  await expectVisible(region(page, 'Imported'));
  expect(await exported(desk, 'employers')).toMatchObject([
    { Name: 'Marlow Utilities', EIN: '64-6000654', State: 'MS' },
  ]);
});

test('a column is corrected, and a file is left out', async () => {
  const city = office('city');
  const { page, desk } = await dropOnEmpty([
    csv(
      'staff.csv',
      `${STAFF},Locker`,
      '"Hale, Iris",410-12-0001,4/1/2011,FT,K17',
      '"Reed, Omar",410-12-0002,5/2/2016,PT,K22',
    ),
    {
      name: 'census.xlsx',
      mimeType: 'text/plain',
      buffer: readFileSync(city.paths.find((path) => path.includes('Census'))!),
    },
  ]);
  await nameEmployer(page);
  await page.getByLabel('Read census.xlsx as').selectOption('Leave it out');
  await button(page, 'Columns of staff.csv').click();
  const dialog = page.getByRole('dialog');
  await expectVisible(dialog.getByText('K17'));
  expect(await dialog.innerText()).not.toContain('410-12');
  expect(await dialog.getByLabel('Date of Hire holds').inputValue()).toBe('hire');
  const locker = dialog.getByLabel('Locker holds');
  expect(await locker.inputValue()).toBe('ignore');
  expect((await locker.locator('option').allTextContents()).sort()).toEqual(Object.values(MEANINGS).sort());
  await expectSound(page, 'prepare-columns');
  await locker.selectOption('Employee number');
  await button(page, 'Use these columns').click();
  await button(page, 'Import only').click();
  await expectVisible(region(page, 'Imported'));
  expect((await exported(desk, 'roster')).map((row) => row['Employee Number'])).toEqual(['K17', 'K22']);
  expect(await exported(desk, 'enrollments')).toEqual([]);
});

test('a second employer is set up from its reports, beside the first', async () => {
  const { page, desk } = await dropOnEmpty([csv('staff.csv', STAFF, '"Hale, Iris",410-12-0001,4/1/2011,FT')]);
  await nameEmployer(page);
  await button(page, 'Import only').click();
  await expectVisible(region(page, 'Imported'));
  const school = office('school');
  await page.getByLabel('Choose files').setInputFiles(school.paths);
  await page.getByLabel('Employer, for rows with no EIN').selectOption('A new employer');
  await nameEmployer(page, school.answers.employer);
  await button(page, 'Next: your health plan').click();
  await answerPlan(page, school);
  await button(page, 'Work out the codes').click();
  await expectVisible(region(page, 'The codes are worked out'));
  expect(await differences(desk, school)).toEqual([]);
  expect((await desk.call('app.overview', {})).employers).toHaveLength(2);
});
