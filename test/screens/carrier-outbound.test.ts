import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  aKeyPair,
  decrypt,
  enrollments,
  FACTS,
  FIRST_COVERS,
  fromCarrier,
  segmentsOf,
  TOWN,
} from '../outbound/support.ts';
import { expectVisible, goTo, openApp, snapshot } from '../support/app.ts';
import { commandLine } from '../support/cli.ts';
import { openDesk, uploadOf } from '../support/desk.ts';

test('a connection is set up, a gap is filled, files are written, and the answers are opened', async () => {
  const cli = commandLine();
  const inputs = [...TOWN, enrollments(FIRST_COVERS), FACTS.replace('Voss,M', 'Voss,')];
  await openDesk(cli.databaseFile).call('import.run', {
    files: inputs.map((text, at) => uploadOf(`${at}.csv`, text)),
  });
  const keys = await aKeyPair({ date: new Date('2020-01-01') });
  const page = await openApp(cli);
  const dialog = page.getByRole('dialog');
  const click = (name: string) => page.getByRole('button', { name, exact: true }).click();
  const tab = (name: string) => page.getByRole('tab', { name, exact: true }).click();
  const choose = (label: string, text: string) =>
    page
      .getByLabel(label)
      .setInputFiles({ name: 'file.txt', mimeType: 'text/plain', buffer: Buffer.from(text) });
  async function submit() {
    await click('Save');
    await dialog.waitFor({ state: 'hidden' });
  }
  async function write(name: string) {
    const folder = join(cli.folder, name);
    await page.getByLabel('Save in folder').fill(folder);
    await click('Write the file');
    await expectVisible(page.getByText('Saved 1 file'));
    return (await decrypt(readFileSync(join(folder, readdirSync(folder)[0]!)), keys)).text;
  }

  await goTo(page, 'Carrier files');
  await tab('Send');
  await click('Add a connection');
  await dialog.getByLabel('Carrier', { exact: true }).selectOption('dean');
  await dialog.getByLabel('Master policy').fill('31*51');
  await choose('Key file', keys.publicKey.armor());
  await click('Save');
  await expectVisible(dialog.getByText('Master Policy: Use up to 60'));
  await dialog.getByLabel('Master policy').fill('3151');
  await snapshot(page, 'outbound-connection');
  await submit();
  await click('Add a plan');
  await dialog.getByRole('combobox', { name: 'Plan' }).click();
  await page.getByRole('option', { name: 'Town PPO' }).click();
  await dialog.getByLabel('Group').fill('31510');
  await dialog.getByLabel('Employee only').fill('612.40');
  await dialog.getByLabel('Family', { exact: true }).fill('1,710');
  await snapshot(page, 'outbound-plan');
  await submit();
  await expectVisible(page.getByRole('heading', { name: 'Dean Health Plan (834)' }));
  await snapshot(page, 'outbound-connections');

  await tab('Send');
  await page.getByLabel('As of').fill('3/10/2026');
  await expectVisible(page.getByText('The sex is missing'));
  expect(await page.getByRole('button', { name: 'Write the file' }).isDisabled()).toBe(true);
  await snapshot(page, 'outbound-gaps');
  await click('Voss, Otto');
  await dialog.getByLabel('Sex').selectOption('M');
  await click('Add a line');
  await dialog.getByLabel('First day of line 1').fill('2/1/2026');
  await snapshot(page, 'outbound-member');
  await submit();
  // Enter must not write a file for the last date that could be read.
  await page.getByRole('button', { name: 'Write the file', disabled: false }).waitFor();
  await page.getByLabel('As of').fill('13/45');
  await page.keyboard.press('Enter');
  await expectVisible(page.getByText('This is not a date'));
  await page.getByLabel('As of').fill('3/10/2026');
  const changes = await write('changes');
  expect(changes).toContain('DMG*D8*19700506*M~HD*021**HLT**EMP');
  await snapshot(page, 'outbound-written');

  await page.getByLabel('Kind of file').selectOption('inquiry');
  await page.getByRole('combobox', { name: 'Ask about' }).fill('milo');
  await page.getByRole('option', { name: /Hale, Milo/ }).click();
  await page.keyboard.press('Escape');
  expect(await write('inquiry')).toContain('NM1*03*1*HALE*MILO');
  await page.getByLabel('Kind of file').selectOption('premiums');
  await page.getByLabel('Check or transfer number').fill('10442');
  await expectVisible(page.getByText('$2,322.40 for 2 subscribers'));
  const payment = await write('payment');
  await snapshot(page, 'outbound-payment');

  await tab('Answers and payments');
  await choose('File to open', payment.replace('410550002', '410559999'));
  await expectVisible(page.getByRole('table', { name: 'Enrolled but not paid' }).getByText('Voss, Otto'));
  await snapshot(page, 'outbound-820');
  const position = segmentsOf(changes).indexOf('DMG*D8*20150930*M') - 1;
  await choose(
    'File to open',
    fromCarrier(
      '999',
      `AK1*BE*${changes.slice(90, 99)}~AK2*834*0001~IK3*DMG*${position}**8~IK4*2**8~IK5*R*5~AK9*R*1*1*0`,
    ),
  );
  await expectVisible(page.getByRole('table', { name: 'Errors' }).getByText('Hale, Milo'));
  await expectVisible(page.getByText(/Recorded for .*: rejected/));
  await snapshot(page, 'outbound-999');

  await tab('Send');
  await expectVisible(page.getByText('4 added'));
  await click('Discard file 2');
  await click('Discard');
  await expectVisible(page.getByRole('table', { name: 'Files written' }).getByText('Discarded'));

  await tab('Members');
  await expectVisible(page.getByText('Dental: from 02/01/2026'));
  await snapshot(page, 'outbound-members');
  await click('Add a member');
  await dialog.getByLabel('First name').fill('Bea');
  await dialog.getByLabel('Last name').fill('Voss');
  await dialog.getByLabel('Subscriber’s SSN').fill('410-55-0002');
  await click('Add');
  await dialog.getByLabel('Relationship').selectOption('19');
  await submit();
  await expectVisible(page.getByRole('row', { name: /Voss, Bea Voss, Otto/ }));
}, 180_000);
