import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { expectVisible, goTo, openApp, openPage, snapshot, typeKeys } from '../support/app.ts';
import { commandLine } from '../support/cli.ts';
import { contentsOf, filesShowing } from '../support/database.ts';

const PASSPHRASE = 'granite kettle plum orbit';

async function unlockWith(page: Page, text: string) {
  await page.getByLabel('Passphrase or recovery key').fill(text);
  await page.keyboard.press('Enter');
}

test('first run offers a passphrase; the app then locks on demand and when idle', async () => {
  const cli = commandLine();
  const page = await openApp(cli);
  await expectVisible(page.getByText('Recommended'));
  await snapshot(page, 'first-run');
  await page.getByRole('button', { name: 'Set a passphrase…' }).click();
  await page.getByLabel('New passphrase').fill(PASSPHRASE);
  await page.getByLabel('The same again').fill('granite kettle');
  await page.keyboard.press('Enter');
  await expectVisible(page.getByText('The two passphrases differ.'));
  await page.getByLabel('The same again').fill(PASSPHRASE);
  await page.keyboard.press('Enter');
  const recoveryKey = await page.getByRole('note', { name: 'Recovery key' }).innerText();
  await snapshot(page, 'recovery-key');
  await page.getByLabel('I have printed it').check();
  await page.getByRole('button', { name: 'Done' }).click();

  await page.getByRole('button', { name: 'Set up an employer' }).click();
  await page.getByLabel('Legal name').click();
  await typeKeys(page, 'Ashford Water District\t62-0000002\n');
  await page.getByLabel('Address 1').fill('4 Quarry Rd');
  // As when a job is running: the records leave the screen at once, and the service locks later.
  const jobEnded = Promise.withResolvers<void>();
  await page.route('**/api/safety.lock', (route) => jobEnded.promise.then(() => route.continue()));
  await page.getByRole('button', { name: 'Lock', exact: true }).click();
  expect(await page.locator('body').innerText()).toMatch(/^Locking…[^\n]*$/);
  jobEnded.resolve();
  await unlockWith(page, 'a wrong guess');
  await expectVisible(page.getByText('does not open'));
  await snapshot(page, 'locked');
  expect(filesShowing(cli.folder, ['Ashford', 'Quarry'])).toEqual([]);
  await unlockWith(page, recoveryKey);
  await expect.poll(() => page.getByLabel('Address 1').inputValue()).toBe('4 Quarry Rd');

  // Half-typed text must not hold the lock up with a question.
  page.on('dialog', (dialog) => void dialog.dismiss());
  await page.getByLabel('Contact phone').first().pressSequentially('615');
  await fetch(new URL('api/safety.setIdleLock', page.url()), { method: 'POST', body: '{"minutes":0.05}' });
  await expectVisible(page.getByRole('heading', { name: 'ACA Desk is locked' }));
  expect(await page.content()).not.toContain('Ashford');
});

test('a backup is made and restored, the restore reversed, and another database opened', async () => {
  const cli = commandLine();
  cli.succeed('demo', '--employees', '3');
  const page = await openApp(cli);
  const dialog = page.getByRole('dialog');
  const expectName = (name: string) =>
    expectVisible(page.getByLabel('Employer in view').filter({ hasText: name }));
  await goTo(page, 'Backup and security');
  await page.getByLabel('Folder').fill(join(cli.folder, 'usb'));
  await page.getByRole('button', { name: 'Back up', exact: true }).click();
  const backup = await page.getByText('It is not encrypted').locator('b').innerText();

  await goTo(page, 'Employer');
  await page.getByLabel('Legal name').fill('City of Later');
  await goTo(page, 'Backup and security');
  await expectName('City of Later');
  await page.getByRole('button', { name: 'Restore from a file…' }).click();
  await dialog.getByLabel('Backup file').fill(backup);
  await dialog.getByRole('button', { name: 'Restore' }).click();
  await expectName('Town of Cedar Hollow');
  await expectVisible(page.getByText('Restored a backup'));
  await page.getByRole('button', { name: 'Reverse the restore' }).click();
  await expectName('City of Later');

  await goTo(page, 'Backup and security');
  await expectVisible(page.getByText('Before a restore'));
  await snapshot(page, 'safety');
  const otherWindow = await openPage(page.url());
  await expectVisible(otherWindow.getByLabel('Employer in view'));
  await page.getByRole('button', { name: 'Start a new one…' }).click();
  await dialog.getByLabel('Database file').fill(join(cli.folder, 'client.db'));
  await page.keyboard.press('Enter');
  await expectVisible(page.getByRole('heading', { name: 'Welcome to ACA Desk' }));
  await otherWindow.getByLabel('Employer in view').waitFor({ state: 'detached' });
  await goTo(page, 'Backup and security');
  await page.getByRole('button', { name: `Open ${cli.databaseFile}` }).click();
  await expectName('City of Later');
});

test('the later of two windows is told, and a window whose service dies keeps what was typed', async () => {
  const cli = commandLine();
  cli.succeed('demo', '--employees', '2');
  const service = await cli.start(['serve']);
  const [first, second] = [
    await openPage(`${service.url}#/employees/1`),
    await openPage(`${service.url}#/employees/1`),
  ];
  const title = (page: Page) => page.getByLabel('Title', { exact: true });
  const expectStored = (text: string) =>
    expect.poll(() => contentsOf(cli.databaseFile)).toHaveProperty('employee.0.title', text);
  await expectVisible(title(second));
  await title(first).fill('Dr');
  await expectStored('Dr');

  await title(second).fill('Ms');
  await expectVisible(second.getByText('It is now “Title: Dr”'));
  await title(second).blur();
  await expectStored('Dr');
  await title(second).press('Enter');
  await expectStored('Ms');

  service.child.kill('SIGKILL');
  await second.getByLabel('Address 2').fill('Unit 9');
  await expectVisible(second.getByText('Not saved. ACA Desk has stopped'));
  await expectVisible(second.getByRole('alert').filter({ hasText: /^ACA Desk has stopped/ }));
  await snapshot(second, 'service-lost');
  expect(await second.getByLabel('Address 2').inputValue()).toBe('Unit 9');
  await expectStored('Ms');
});

test('a tab asks before it is left with half-typed text, and bad rows taken from a preview are in the history', async () => {
  const cli = commandLine();
  cli.succeed('demo', '--employees', '2', '--year', '2025');
  const page = await openApp(cli);
  const leave = () => page.evaluate('void setTimeout(() => location.reload())');
  async function expectToAsk() {
    const asked = page.waitForEvent('dialog');
    await leave();
    expect((await asked).type()).toBe('beforeunload');
    await (await asked).dismiss();
  }
  await goTo(page, 'Employer');
  await page.getByLabel('Contact phone').first().fill('615');
  await expectToAsk();
  await page.getByLabel('Contact phone').first().press('Escape');
  expect(await page.getByLabel('Contact phone').first().inputValue()).not.toBe('615');

  await goTo(page, 'Backup and security');
  await page.getByRole('button', { name: 'Start a new one…' }).click();
  await page.getByLabel('Database file').fill('half');
  await expectToAsk();
  await page.getByRole('button', { name: 'Cancel' }).click();

  await page.goto(page.url().replace('#/safety', '#/import'));
  const buffer = Buffer.from(
    'SSN,First Name,Last Name,Birth Date\n410120001,Iris,Hale,\n410120002,Omar,Reed,soon\n',
  );
  await page.getByLabel('Choose files').setInputFiles({ name: 'new.csv', mimeType: 'text/csv', buffer });
  const save = page.getByRole('button', { name: 'Save new.bad-rows.csv' });
  await expectVisible(save);
  expect(cli.succeed('history')).not.toContain('full SSNs');
  await Promise.all([page.waitForEvent('download'), save.click()]);
  expect(cli.succeed('history')).toContain('Saved the bad rows of an import, with full SSNs');

  page.on('dialog', (dialog) => void dialog.dismiss());
  await Promise.all([page.waitForEvent('load'), leave()]);
});
