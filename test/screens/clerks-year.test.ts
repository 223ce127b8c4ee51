import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import type { CalendarDate } from '../../core/model/values/dates.ts';
import type { Ssn } from '../../core/model/values/identifiers.ts';
import { monthName, MONTHS, type Month } from '../../core/model/values/months.ts';
import { openTown, person, ROSTER_HEADINGS, runs } from '../rolls/town.ts';
import { expectAirPasses } from '../support/air.ts';
import { expectVisible, goTo, gridCell, openApp, snapshot, typeKeys } from '../support/app.ts';
import { commandLine } from '../support/cli.ts';
import { readPdf } from '../support/pdf.ts';
import { anEmployer, named, year } from '../support/records.ts';

const SSNS = {
  Hale: '410110001',
  Ortiz: '410110002',
  Becker: '410110003',
  Reyes: '410110004',
  Park: '410110005',
};

/** Last year's finished ACA file, and this year's payroll. */
async function lastYear(databaseFile: string) {
  const ssn = (last: keyof typeof SSNS) => ({ ssn: SSNS[last] as Ssn });
  const town = await openTown(
    [
      person('Hale', ssn('Hale'), [{ name: named('Milo', 'Hale'), birthDate: '1999-08-20' as CalendarDate }]),
      person('Ortiz', ssn('Ortiz'), []),
      person('Becker', ssn('Becker'), []),
      person('Dunn', { status: 'N', months: year('1G') }, []),
      person('Quinn', { status: 'T' }),
    ],
    { employer: anEmployer({ taxYear: 2024 }) },
    databaseFile,
  );
  await town.importRows(
    `${ROSTER_HEADINGS},Address 1,City,State,ZIP`,
    ...(['Hale', 'Ortiz', 'Becker'] as const).map((last) => `${SSNS[last]},Al,${last},4/1/2011,,FT,,,,`),
    `${SSNS.Reyes},Hugo,Reyes,3/17/2025,,FT,40 Mill St,Ashford,TN,37015`,
    `${SSNS.Park},Pia,Park,3/3/2025,,PT,6 Oak Ave,Ashford,TN,37015`,
  );
  const paid = {
    Hale: MONTHS,
    Ortiz: MONTHS,
    Becker: MONTHS.slice(0, 6),
    Reyes: MONTHS.slice(2),
    Park: MONTHS.slice(2),
  };
  await town.importRows(
    'SSN,Check Date,Hours',
    ...Object.entries(paid).flatMap(([last, months]) =>
      months.map((month) => `${SSNS[last as keyof typeof SSNS]},${month}/28/2025,80`),
    ),
  );
  return town;
}

function clerkAt(page: Page) {
  const dialog = page.getByRole('dialog');
  const press = (name: string) =>
    page.getByRole('button', { name, exact: true, disabled: false }).press('Enter');
  async function apply(picture?: string) {
    await dialog.getByRole('table', { name: 'Changes' }).waitFor();
    if (picture) await snapshot(page, picture);
    await press('Apply');
    await dialog.waitFor({ state: 'detached' });
  }
  async function openTab(screen: string, name: string) {
    await goTo(page, screen);
    await page.getByRole('tab', { name }).click();
  }
  return {
    dialog,
    press,
    apply,
    openTab,
    /** Rolls into each month in turn. The form moves on to the next month by itself. */
    rollInto: async (months: Month[], amount = '') => {
      await openTab('Load and roll', 'Monthly roll');
      await page.getByLabel('New line 15 amount').fill(amount);
      for (const month of months) {
        await page
          .getByLabel('Through')
          .locator(`option[value="${month}"]:checked`)
          .waitFor({ state: 'attached' });
        await press('Preview the roll');
        await expectVisible(dialog.getByText(`to ${monthName(month)} 2025`));
        await apply(month === 7 ? 'year-roll-preview' : undefined);
      }
    },
    openEmployee: async (last: string) => {
      await goTo(page, 'Employees');
      await page.getByLabel('Search employees').fill(last);
      await page.keyboard.press('Enter');
      await expectVisible(page.getByRole('heading', { name: `${last},` }));
    },
    /** Types lines 14 to 16 down one month. */
    typeMonth: async (month: Month, ...lines: string[]) => {
      await gridCell(page, 'Monthly codes', 0, month).click();
      for (const line of lines) {
        await (line === '' ? page.keyboard.press('Delete') : typeKeys(page, line));
        await page.keyboard.press('Enter');
      }
    },
    openRule: async (title: string) => {
      await goTo(page, 'Exceptions');
      await page.getByRole('group', { name: 'Rules' }).getByRole('button', { name: title }).click();
      return page.getByRole('region', { name: title });
    },
  };
}

test(
  'a clerk works a whole year, from the annual roll to the e-file',
  { timeout: 300_000 },
  async (context) => {
    const cli = commandLine();
    const town = await lastYear(cli.databaseFile);
    const closedYear = town.file(2024);
    const page = await openApp(cli);
    const { dialog, press, apply, openTab, rollInto, openEmployee, typeMonth, openRule } = clerkAt(page);

    // The annual roll, with this year's premium.
    await openTab('Load and roll', 'Annual roll');
    await page.getByLabel('Line 15').fill('151');
    await snapshot(page, 'year-annual');
    await page.keyboard.press('Enter');
    await expectVisible(dialog.getByText('Set to Omit in 2025, because the status is Terminated'));
    await apply('year-annual-preview');
    await rollInto([2]);

    // March: a full-time hire, who is offered coverage in June and declines it.
    await openTab('Load and roll', 'Monthly load');
    await page.getByRole('combobox', { name: 'Full/part' }).fill('full');
    await page.getByRole('option', { name: 'Full-time', exact: true }).click();
    await page.getByLabel('Line 14').pressSequentially('1H');
    await page.getByLabel('Line 16').pressSequentially('2D');
    await page.getByLabel('Put 1H and 2A').press('Space');
    await press('Preview the load');
    await expectVisible(dialog.getByText('Park, Pia'));
    await apply('year-load-preview');
    await rollInto([3, 4, 5, 6]);
    await openEmployee('Reyes');
    await typeMonth(6, '1e', '151', '2h');

    // June: a termination, entered in payroll and accepted into the ACA file.
    await goTo(page, 'Payroll roster');
    await page.getByRole('link', { name: 'Becker, Al' }).click();
    await page.getByLabel('Last day employed').fill('6/13/2025');
    await page.getByRole('link', { name: 'Open in the ACA file' }).click();
    await typeMonth(6, '1h', '', '2b');
    await openTab('Payroll roster', 'Differences');
    await page.getByLabel('put 1H and 2A').check();
    await press('Accept termination for Becker, Al');
    await apply();

    // August: a child turns 26.
    await rollInto([7, 8]);
    await snapshot(page, 'year-roll');
    const agedOut = await openRule('Dependent has reached age 26');
    await expectVisible(agedOut.getByText('Hale, Milo'));
    await agedOut.getByRole('button', { name: 'End coverage' }).press('Enter');
    await apply();

    // September: a slip of the finger, undone.
    await rollInto([9], '1510');
    expect(town.lines('Hale')[8]).toBe('1E 1510.00 2C');
    await goTo(page, 'History');
    await press('Undo the latest…');
    await dialog.getByRole('button', { name: 'Undo', disabled: false }).press('Enter');
    await dialog.waitFor({ state: 'detached' });
    expect(town.lines('Hale')[8]).toBe('');

    // October: a newborn, with no SSN yet.
    await rollInto([9, 10]);
    await openEmployee('Ortiz');
    await press('Add a spouse or dependent');
    await dialog.getByLabel('First name').fill('Nina');
    await dialog.getByLabel('Birth date').fill('10/20/2025');
    await page.keyboard.press('Enter');
    await dialog.waitFor({ state: 'detached' });
    await gridCell(page, 'Covered months', 1, 10).click();
    await typeKeys(page, 'x\n');
    await rollInto([11, 12]);

    // What is left: a count that took in the hire's waiting period, the leaver's empty months, and two statuses.
    await (
      await openRule('Part III')
    )
      .getByRole('button', { name: 'Use the computed values' })
      .press('Enter');
    await apply();
    await (await openRule('A covered month is blank')).getByRole('button', { name: 'Mark K' }).press('Enter');
    await apply();
    await snapshot(page, 'year-exceptions');
    await (
      await openRule('Employee is not active')
    )
      .getByRole('button', { name: 'Mark all 2 as checked' })
      .press('Enter');
    await expectVisible(page.getByText('No open exceptions'));

    expect(town.file(2024)).toEqual(closedYear);
    expect(town.statuses()).toEqual({
      Becker: 'T',
      Dunn: 'N',
      Hale: 'A',
      Ortiz: 'A',
      Quinn: 'O',
      Reyes: 'A',
    });
    expect(town.lines('Hale')).toEqual(runs([12, '1E 151.00 2C']));
    expect(town.lines('Dunn')).toEqual(runs([12, '1G']));
    expect(town.lines('Reyes')).toEqual(runs([2, '1H 2A'], [3, '1H 2D'], [7, '1E 151.00 2H']));
    expect(town.lines('Becker')).toEqual(runs([5, '1E 151.00 2C'], [1, '1H 2B'], [6, '1H 2A']));
    expect(town.family('Becker')).toEqual(['Al T XXXXXXKKKKKK']);
    expect(town.family('Hale')).toEqual(['Al A XXXXXXXXXXXX', 'Milo I XXXXXXXXKKKK']);
    expect(town.family('Ortiz')).toEqual(['Al A XXXXXXXXXXXX', 'Nina A .........XXX']);
    expect(town.file().employer.totalCounts).toEqual([3, 3, 5, 5, 5, 5, 4, 4, 4, 4, 4, 4]);

    const paper = join(cli.folder, 'paper');
    await goTo(page, 'Forms');
    await page.getByRole('button', { name: 'Save PDFs…' }).click();
    await dialog.getByLabel('Folder').fill(paper);
    await page.keyboard.press('Enter');
    await expectVisible(dialog.getByRole('table', { name: 'Saved files' }));
    await page.keyboard.press('Escape');
    const printed = await readPdf(
      join(
        paper,
        readdirSync(paper).find((name) => name.includes('1095'))!,
      ),
    );
    expect(printed.bookmarks).toHaveLength(5);
    for (const text of ['Reyes', 'Nina', '10/20/2025', '151.00']) expect(printed.text).toContain(text);
    expect(printed.text).not.toMatch(/Quinn|Park|DRAFT/);

    const air = join(cli.folder, 'air');
    await openTab('E-file', 'Transmitter');
    await press('Copy from the employer');
    await page.getByLabel('TCC', { exact: true }).fill('BB123');
    await page.getByLabel('Software ID', { exact: true }).fill('25A0001234');
    await page.getByRole('tab', { name: 'Send' }).click();
    await page.getByLabel('Save in folder').fill(air);
    await press('Write the files');
    await expectVisible(page.getByRole('table', { name: 'Saved files' }));
    const xml = readFileSync(
      join(
        air,
        readdirSync(air).find((name) => name.startsWith('1094C'))!,
      ),
      'utf8',
    );
    expect(xml.match(/<Form1095CUpstreamDetail/g)).toHaveLength(5);
    expectAirPasses(context, air);
  },
);
