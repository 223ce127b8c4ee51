import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { monthName, MONTHS, type Month } from '../../core/model/values/months.ts';
import { errorFile, valuesOf } from '../filing/office.ts';
import { readTown, runs } from '../rolls/town.ts';
import { expectAirPasses } from '../support/air.ts';
import { expectVisible, openApp, snapshot, typeKeys } from '../support/app.ts';
import { commandLine } from '../support/cli.ts';
import { openTestStore } from '../support/desk.ts';
import { keyboardOf } from '../support/keyboard.ts';
import { readPdf } from '../support/pdf.ts';

const [HALE, ORTIZ, BECKER, REYES, PARK, DUNN, QUINN, MILO, VEGA] = MONTHS.map((at) => 410_110_000 + at);
const ADDRESS = 'Address 1,City,State,ZIP';
const AT = '4 Quarry Rd,Ashford,TN,37015';
const PAID = [
  [HALE, MONTHS],
  [ORTIZ, MONTHS],
  [BECKER, MONTHS.slice(0, 6)],
  [REYES, MONTHS.slice(2)],
  [PARK, MONTHS.slice(2)],
] as const;

/** Last year's finished forms, and this year's payroll. */
const FIRST_FILES = {
  'forms.csv': [
    `SSN,First Name,Last Name,Birth Date,${ADDRESS},Status,Self Insured,Line 14 All,Line 15 All,Line 16 All`,
    `${HALE},Al,Hale,4/12/1974,${AT},A,Y,1E,120,2C`,
    `${ORTIZ},Al,Ortiz,4/12/1984,${AT},A,Y,1E,120,2C`,
    `${BECKER},Al,Becker,4/12/1984,${AT},A,Y,1E,120,2C`,
    `${DUNN},Al,Dunn,4/12/1964,${AT},N,Y,1G,,`,
    `${QUINN},Al,Quinn,4/12/1984,${AT},T,N,1E,120,2C`,
  ],
  'covered.csv': [
    'Employee SSN,SSN,First Name,Last Name,Birth Date,Type,All 12 Months',
    `${HALE},${HALE},Al,Hale,4/12/1974,E,X`,
    `${HALE},${MILO},Milo,Hale,8/20/1999,D,X`,
    `${ORTIZ},${ORTIZ},Al,Ortiz,4/12/1984,E,X`,
    `${BECKER},${BECKER},Al,Becker,4/12/1984,E,X`,
    `${DUNN},${DUNN},Al,Dunn,4/12/1964,E,X`,
  ],
  'roster.csv': [
    `SSN,First Name,Last Name,Hire Date,Expected Status,${ADDRESS},Pay Type,Pay Rate`,
    `${HALE},Al,Hale,4/1/2011,FT,${AT},,`,
    `${ORTIZ},Al,Ortiz,4/1/2011,FT,${AT},,`,
    `${BECKER},Al,Becker,4/1/2011,FT,${AT},,`,
    `${REYES},Hugo,Reyes,3/17/2025,FT,40 Mill St,Ashford,TN,37015,H,20`,
    `${PARK},Pia,Park,3/3/2025,PT,6 Oak Ave,Ashford,TN,37015,,`,
  ],
  'hours.csv': [
    'SSN,Check Date,Hours',
    ...PAID.flatMap(([ssn, months]) =>
      months.map((month) => `${ssn},${month}/28/2025,${ssn === PARK ? 80 : 160}`),
    ),
  ],
};

/** A November hire, and the facts from which her codes can be worked out. */
const LATER_FILES = {
  'hire.csv': [
    `SSN,First Name,Last Name,Hire Date,Expected Status,${ADDRESS}`,
    `${VEGA},Eva,Vega,11/1/2025,FT,${AT}`,
  ],
  'her-hours.csv': ['SSN,Check Date,Hours', `${VEGA},11/28/2025,160`, `${VEGA},12/28/2025,160`],
  'plans.csv': [
    'Plan,Start Date,Self Insured,Minimum Essential,Minimum Value,Spouse,Dependents,Self-Only Monthly Cost',
    'Gold,1/1/2025,Y,Y,Y,Y,Y,151',
  ],
  'offers.csv': [
    'SSN,Plan,Offer Start,Offer End,Coverage Start,Coverage End',
    `${HALE},Gold,1/1/2025,,1/1/2025,`,
    `${ORTIZ},Gold,1/1/2025,,1/1/2025,`,
    `${BECKER},Gold,1/1/2025,6/13/2025,1/1/2025,6/13/2025`,
    `${REYES},Gold,6/1/2025,,,`,
    `${VEGA},Gold,11/1/2025,,11/1/2025,`,
  ],
};

function clerkAt(page: Page, folder: string) {
  const keys = keyboardOf(page);
  const dialog = page.getByRole('dialog');
  const link = (name: string | RegExp) => page.getByRole('main').getByRole('link', { name }).first();
  const closed = () => dialog.waitFor({ state: 'detached' }).then(() => keys.press());

  /** The preview puts the keyboard on Apply. */
  async function apply(picture?: string) {
    await dialog.getByRole('button', { name: 'Apply' }).and(page.locator(':focus')).waitFor();
    if (picture) await snapshot(page, picture);
    await page.keyboard.press('Enter');
    await closed();
  }

  /** The system's file chooser is the one thing that the page's keys cannot answer. */
  async function chooseFiles(opener: Parameters<typeof keys.use>[0], files: Record<string, string[]>) {
    for (const [name, lines] of Object.entries(files)) writeFileSync(join(folder, name), lines.join('\n'));
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), keys.use(opener)]);
    await chooser.setFiles(Object.keys(files).map((name) => join(folder, name)));
  }

  return {
    ...keys,
    dialog,
    link,
    closed,
    apply,
    chooseFiles,
    importFiles: async (files: Record<string, string[]>) => {
      await keys.go('62', 'Import and export');
      await chooseFiles(page.locator('main [tabindex="0"]:has(> input[type=file])'), files);
      await keys.use('Import');
      await expectVisible(page.getByRole('region', { name: 'Imported' }));
    },
    /** Rolls into each month in turn. The form moves on to the next month by itself, and keeps the keyboard. */
    rollInto: async (months: Month[], amount = '') => {
      await keys.go('6', 'Roll the month');
      await keys.type('New line 15 amount', amount);
      for (const month of months) {
        await keys
          .field('Through')
          .locator(`option[value="${month}"]:checked`)
          .waitFor({ state: 'attached' });
        await page.keyboard.press('Enter');
        await expectVisible(dialog.getByText(`to ${monthName(month)} 2025`));
        await apply(month === 7 ? 'year-roll-preview' : undefined);
      }
    },
    /** Types down one month of a grid, from its first row. */
    typeMonth: async (grid: string, month: Month, ...rows: string[]) => {
      await keys.reach(keys.field(new RegExp(`^${grid}: `)));
      await keys.press('ControlOrMeta+Home', ...Array<string>(month).fill('ArrowRight'));
      for (const text of rows) {
        await (text === '' ? page.keyboard.press('Delete') : typeKeys(page, text));
        await page.keyboard.press('Enter');
      }
    },
    openRule: async (title: string) => {
      await keys.go('52', 'Exceptions');
      await keys.use(page.getByRole('group', { name: 'Rules' }).getByRole('button', { name: title }));
      await expectVisible(page.getByRole('region', { name: title }));
    },
    /** Gives the XML of the forms. */
    efile: async (into: string) => {
      await keys.go('efile', 'Due now');
      await keys.type('Save in folder', into);
      await keys.use('Write the files');
      await expectVisible(page.getByRole('table', { name: 'Saved files' }));
      return readFileSync(fileIn(into, '1094C'), 'utf8');
    },
    recordReceipt: async (transmission: RegExp, receipt: string) => {
      await keys.use(link(transmission));
      await keys.use('Record the receipt ID');
      await keys.type('Receipt ID', `${receipt}\n`);
      await closed();
    },
  };
}

function fileIn(folder: string, part: string) {
  return join(
    folder,
    readdirSync(folder).find((name) => name.includes(part))!,
  );
}

test(
  'a clerk works a whole year, from the first run to a backup, by keyboard alone',
  { timeout: 600_000 },
  async (context) => {
    const cli = commandLine();
    const page = await openApp(cli);
    const clerk = clerkAt(page, cli.folder);
    const { dialog, link, press, use, type, tick, go, closed, apply, rollInto, typeMonth, openRule } = clerk;

    // The first run: last year's employer, and the files.
    await use('Set up an employer');
    await type('Legal name', 'Town of Ashford\t62-0000001\t2024');
    await use('Set up');
    await expectVisible(page.getByRole('heading', { name: 'Part I: Employer' }));
    await type('Address 1', '4 Quarry Rd\t\tAshford\tTN\t37015\t\tPat\tKeller\t615-555-0100\t');
    await type(/^Plan start month/, '01');
    await clerk.importFiles(FIRST_FILES);
    const store = openTestStore(cli.databaseFile);
    const town = readTown(store);
    const closedYear = town.file(2024);

    // The annual roll, with this year's premium.
    await go('7', 'Start the next year');
    await type(/^Line 15/, '151\n');
    await expectVisible(dialog.getByText('Set to Omit in 2025, because the status is Terminated'));
    await apply('year-annual-preview');
    await rollInto([2]);

    // March: a full-time hire, who is offered coverage in June and declines it.
    await go('21', 'Load new hires');
    await type('Full/part', 'full');
    await press('ArrowDown', 'Enter');
    await type(/^Line 14/, '1H\t\t2D\t ');
    await page.keyboard.press('Enter');
    await expectVisible(dialog.getByText('Park, Pia'));
    await apply('year-load-preview');
    await rollInto([3, 4, 5, 6]);
    await go('reyes', 'Reyes, Hugo');
    await typeMonth('Monthly codes', 6, '1e', '151', '2h');

    // June: a termination, entered in payroll and accepted into the ACA file.
    await go('roster', 'Payroll roster');
    await use(link('Becker, Al'));
    await type('Last day employed', '6/13/2025\n');
    await use(link('Open in the ACA file'));
    await typeMonth('Monthly codes', 6, '1h', '', '2b');
    await go('differences', 'Payroll roster');
    await tick(/put 1H and 2A/);
    await use('Accept termination for Becker, Al');
    await apply();

    // August: a child turns 26.
    await rollInto([7, 8]);
    await openRule('Dependent has reached age 26');
    await expectVisible(page.getByText('Hale, Milo'));
    await use('End coverage.*');
    await apply();

    // September: a slip of the finger, undone.
    await rollInto([9], '1510');
    expect(town.lines('Hale')[8]).toBe('1E 1510.00 2C');
    await go('undo', 'History');
    await use('Undo the latest');
    await use(dialog.getByRole('button', { name: 'Undo' }));
    await closed();
    expect(town.lines('Hale')[8]).toBe('');

    // October: a newborn, with no SSN yet.
    await rollInto([9, 10]);
    await go('ortiz', 'Ortiz, Al');
    await use('Add a spouse or dependent');
    await type('First name', 'Nina');
    await type('Birth date', '10/20/2025\n');
    await closed();
    await typeMonth('Covered months', 10, 'x', 'x');
    await rollInto([11, 12]);

    // The leaver's empty covered months are confirmed.
    await openRule('A covered month is blank');
    await use('Mark K.*');
    await apply();

    // A November hire, whose codes are worked out from the facts.
    await clerk.importFiles(LATER_FILES);
    await go('derive', 'Work out codes');
    await use('Preview the codes');
    await expectVisible(dialog.getByText('Vega, Eva'));
    await apply('year-derive');

    // What is left: a count that took in the hire's waiting period, and two statuses.
    await openRule('Part III');
    await use('Use the computed values');
    await apply();
    await openRule('Employee is not active');
    await use('Mark all 2 as checked');
    await expectVisible(page.getByText('No open exceptions'));

    expect(town.file(2024)).toEqual(closedYear);
    expect(town.statuses()).toEqual({
      Becker: 'T',
      Dunn: 'N',
      Hale: 'A',
      Ortiz: 'A',
      Quinn: 'O',
      Reyes: 'A',
      Vega: 'A',
    });
    expect(town.lines('Hale')).toEqual(runs([12, '1E 151.00 2C']));
    expect(town.lines('Dunn')).toEqual(runs([12, '1G']));
    expect(town.lines('Reyes')).toEqual(runs([2, '1H 2A'], [3, '1H 2D'], [7, '1E 151.00 2H']));
    expect(town.lines('Becker')).toEqual(runs([5, '1E 151.00 2C'], [1, '1H 2B'], [6, '1H 2A']));
    expect(town.lines('Vega')).toEqual(runs([10, '1H 2A'], [2, '1E 151.00 2C']));
    expect(town.family('Becker')).toEqual(['Al T XXXXXXKKKKKK']);
    expect(town.family('Hale')).toEqual(['Al A XXXXXXXXXXXX', 'Milo I XXXXXXXXKKKK']);
    expect(town.family('Ortiz')).toEqual(['Al A XXXXXXXXXXXX', 'Nina A .........XXX']);
    expect(town.file().employer.totalCounts).toEqual([3, 3, 5, 5, 5, 5, 4, 4, 4, 4, 4, 4]);

    // Print, and record the mailing.
    const paper = join(cli.folder, 'paper');
    await go('print', 'Forms');
    await use('Save PDFs');
    await type(/folder$/i, `${paper}\n`);
    await expectVisible(dialog.getByRole('table', { name: 'Saved files' }));
    const printed = await readPdf(fileIn(paper, '1095'));
    expect(printed.bookmarks).toHaveLength(6);
    for (const text of ['Reyes', 'Nina', '10/20/2025', '151.00']) expect(printed.text).toContain(text);
    expect(printed.text).not.toMatch(/Quinn|Park|DRAFT/);
    await use(dialog.getByRole('link', { name: /furnished/ }));
    await use('Record as furnished');
    await use('Record 6 forms');
    await expectVisible(page.getByText('6 of 6 forms furnished'));

    // E-file. The IRS cannot match one name, which is then corrected.
    await go('tcc', 'Transmitter for 2025');
    await use('Copy from the employer');
    await type('TCC', 'BB123\t25A0001234\n');
    const original = await clerk.efile(join(cli.folder, 'original'));
    expect(original.match(/<Form1095CUpstreamDetail/g)).toHaveLength(6);
    const receipt = '1094C-26-00000001';
    await clerk.recordReceipt(/^Original: /, receipt);
    const form = `${receipt}|1|${valuesOf(original, 'RecordId').at(-1)}`;
    const errors = errorFile(
      { id: `${receipt}|1`, status: 'Accepted with Errors' },
      { id: form, code: '1095C-010-01' },
    );
    await clerk.chooseFiles('Import the error file', { 'errors.xml': [errors] });
    await use(link('Vega, Eva'));
    await type('Last name', 'Vega Ruiz\n');
    const correction = await clerk.efile(join(cli.folder, 'correction'));
    expect(valuesOf(correction, 'CorrectedUniqueRecordId')).toEqual([form]);
    await clerk.recordReceipt(/^Correction: /, '1094C-26-00000002');
    await use('Record the status');
    await type('Status', 'Accepted\t\n');
    await expectVisible(page.getByText('Nothing more is due.'));

    // The next year begins, behind a passphrase and with a backup.
    await go('7', 'Start the next year');
    await use('Preview the annual roll');
    await apply();
    expect(town.lines('Vega Ruiz', 2026)).toEqual(runs([1, '1E 151.00 2C']));
    store.close();
    await go('backup', 'Backup and security');
    await use('Set a passphrase');
    await type('New passphrase', 'correct horse battery\tcorrect horse battery\n');
    await tick(/^I have printed it/);
    await use('Done');
    await closed();
    await type('Folder', `${join(cli.folder, 'usb')}\n`);
    await expectVisible(page.getByText('It is encrypted.'));
    expect(readdirSync(join(cli.folder, 'usb'))).toHaveLength(1);
    await page.keyboard.press('ControlOrMeta+Shift+L');
    await type('Passphrase or recovery key', 'correct horse battery\n');
    await expectVisible(page.getByRole('heading', { name: 'Back up now' }));

    for (const folder of ['original', 'correction']) expectAirPasses(context, join(cli.folder, folder));
  },
);
