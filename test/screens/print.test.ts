import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { openOffice } from '../print/support.ts';
import { expectVisible, goTo, openApp, snapshot } from '../support/app.ts';
import { commandLine } from '../support/cli.ts';
import { openDesk } from '../support/desk.ts';
import { readPdf } from '../support/pdf.ts';
import { aHousehold, AN_ADDRESS, named, year } from '../support/records.ts';

test('a clerk previews, aligns, prints and furnishes, then handles a change, returned mail, a request and a consent', async () => {
  const { databaseFile, employeeIds, edit } = await openOffice([
    aHousehold({ name: named('Seán', 'Ames') }, [{}]),
    aHousehold({ name: named('Iris', 'Born'), months: year('1E - 2C') }),
    aHousehold({ name: named('Theo', 'Cole'), address: { ...AN_ADDRESS, state: 'CA', zip: '90210' } }),
  ]);
  const cli = commandLine(dirname(databaseFile));
  const page = await openApp(cli);
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const dialog = page.getByRole('dialog');
  const openTab = (name: string) => page.getByRole('tab', { name }).click();
  const previewSays = (text: string) =>
    expectVisible(page.getByRole('figure', { name: 'Page 1' }).filter({ hasText: text }));
  const rowSays = (text: RegExp) => expectVisible(page.getByRole('row').filter({ hasText: text }));
  const downloaded = async (name: string) => {
    const [file] = await Promise.all([page.waitForEvent('download'), button(name).first().click()]);
    return readPdf(await file.path());
  };
  const pick = async (label: string, name: string) => {
    await page.getByRole('combobox', { name: label }).fill(name);
    await page.getByRole('option', { name }).click();
  };

  await page.goto(`${page.url().split('#')[0]}#/forms?employee=${employeeIds[1]}`);
  await previewSays('Iris Born');
  await previewSays('DRAFT');
  await snapshot(page, 'forms-draft');
  await edit(1, { months: year('1E 120.00 2C') });
  await page.reload();
  await button('Previous person').click();
  await previewSays('Seán Ames');
  await page.getByText('1094-C', { exact: true }).click();
  await previewSays('Transmittal of');
  await page.getByRole('radiogroup').getByText('1095-C').click();
  await pick('Find a person', 'Cole');
  await page.getByRole('link', { name: 'Cole, Theo' }).click();
  await expectVisible(page.getByRole('heading', { name: 'Cole, Theo' }));
  await page.goBack();
  await expectVisible(page.getByText('3 of 3: Cole, Theo'));
  await pick('Restart from', 'Cole');
  await expectVisible(page.getByText('1 of 1: Cole, Theo'));
  await page.getByLabel('Who', { exact: true }).selectOption('selection');
  await pick('People', 'Born');
  await previewSays('Iris Born');
  await page.getByLabel('Who', { exact: true }).selectOption('transmittal');
  await previewSays('Transmittal of');
  await snapshot(page, 'forms-corrected-1094');
  await page.getByLabel('Who', { exact: true }).selectOption('everyone');

  await page.getByLabel('Copy', { exact: true }).selectOption('irs');
  await expectVisible(page.getByText('blank Form 1095-C for 2025 has not been added'));
  await button('Add the IRS’s blanks').click();
  await dialog
    .locator('input[type=file]')
    .setInputFiles({ name: 'notes.pdf', mimeType: 'application/pdf', buffer: Buffer.from('x') });
  await expectVisible(dialog.getByText('notes.pdf is not a PDF'));
  await snapshot(page, 'forms-blanks');
  await page.keyboard.press('Escape');

  await page.getByLabel('Layout').selectOption('mailer');
  await previewSays('Important Tax Return Document');
  await snapshot(page, 'forms-mailer');
  await button('Alignment…').click();
  await dialog.getByLabel('Top offset').fill('99');
  await button('Save offsets').click();
  await expectVisible(dialog.getByText('from -36 to 36'));
  await dialog.getByLabel('Top offset').fill('3');
  expect((await downloaded('Test page')).text).toContain('Top offset 3, left offset 0');
  await snapshot(page, 'forms-alignment');
  await button('Save offsets').click();

  await button('Save PDFs…').click();
  await dialog.getByLabel('Save in folder').fill(join(cli.folder, 'out'));
  await button('Save').click();
  await expectVisible(dialog.getByText('Saved 3 files'));
  await snapshot(page, 'forms-saved');
  const saved = await readPdf(join(cli.folder, 'out/1095-C_2025_62-0000001_recipient_mailer.pdf'));
  expect([saved.pages.length, saved.text.includes('DRAFT')]).toEqual([6, false]);

  await dialog.getByRole('link', { name: 'record the run as furnished' }).click();
  await expectVisible(page.getByText('0 of 3 forms furnished'));
  await openTab('Website notice');
  await page.getByLabel('Email address for requests').fill('benefits@ashford.example');
  await expectVisible(page.getByText('By email: benefits@ashford.example'));
  await expectVisible(page.getByText('California still requires delivery'));
  await snapshot(page, 'furnishing-notice');
  await openTab('Requests');
  await button('Log a request…').click();
  await expectVisible(dialog.getByRole('combobox', { name: 'Person' }).and(page.locator(':focus')));
  expect(await page.getByRole('listbox').count()).toBe(0);
  await pick('Person', 'Cole');
  await button('Record').click();
  await rowSays(/Cole, Theo.*Open/);
  await snapshot(page, 'furnishing-requests');
  await openTab('Electronic consent');
  await button('Record consent…').click();
  await pick('Person', 'Born');
  await dialog.getByLabel('Email address').fill('iris@example.com');
  await button('Record').click();
  await rowSays(/Born, Iris.*iris@example.com/);

  await openTab('Print runs');
  await button('Record as furnished…').click();
  await snapshot(page, 'furnishing-record');
  await button('Record 3 forms').click();
  await expectVisible(page.getByText('3 of 3 forms furnished'));
  await edit(0, { months: year('1E 99.00 2C') });
  await openTab('Log');
  expect((await downloaded('Reprint')).pages).toEqual(saved.pages.slice(0, 2));
  await button('Returned…').last().click();
  await button('Record').click();
  await expectVisible(page.getByText('2 of 3 forms furnished'));
  await snapshot(page, 'furnishing-log');
  await openTab('Returned mail');
  await rowSays(/Cole, Theo.*The address is still/);
  await openTab('Changed since furnished');
  await rowSays(/Ames, Seán.*Line 15.*The word CORRECTED/);
  await snapshot(page, 'furnishing-changed');
  await page.getByRole('link', { name: 'Print new copies' }).click();
  await expectVisible(page.getByText('1 of 1: Ames, Seán'));
  await previewSays('99.00');
  await goTo(page, 'Furnishing');
  await rowSays(/Everyone.*Mailer.*Furnished/);
  await button('Record a second copy…').click();
  await button('Record').click();
  await expectVisible(dialog.getByText('Choose who was given a second copy.'));
});

test('Cancel stops a long run, and leaves no file and no record', async () => {
  const cli = commandLine();
  const desk = openDesk(cli.databaseFile);
  await desk.call('demo.fill', { employees: 1000, taxYear: 2025 });
  const page = await openApp(cli);
  const dialog = page.getByRole('dialog');
  const folder = join(cli.folder, 'out');
  await goTo(page, 'Forms');
  await page.getByRole('button', { name: 'Save PDFs…' }).click();
  await dialog.getByLabel('Save in folder').fill(folder);
  // A file for each person is the slowest kind of run.
  await dialog.getByLabel('Files').selectOption('perPerson');
  await dialog.getByRole('button', { name: 'Save', exact: true }).click();
  await expectVisible(dialog.getByRole('status').filter({ hasText: 'Printing forms' }));
  await dialog.getByRole('button', { name: 'Cancel' }).click();
  await dialog.getByRole('progressbar').waitFor({ state: 'detached' });
  await expect.poll(() => (existsSync(folder) ? readdirSync(folder) : [])).toEqual([]);
  expect((await desk.call('history.list', {})).total).toBe(1);
  expect(await dialog.getByRole('alert').count()).toBe(0);
});
