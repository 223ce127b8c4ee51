import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { EMPLOYER_CSV, interchange, IRIS, loop, MILO, NORA, OWEN } from '../carriers/support.ts';
import { expectVisible, goTo, openApp, snapshot } from '../support/app.ts';
import { commandLine } from '../support/cli.ts';

const FORMS =
  'Tax Year,EIN,SSN,First Name,Last Name,Self Insured,Line 14 All\n2025,62-0000001,410-12-0001,Iris,Hale,Y,1E\n';
const FAMILY = [IRIS, OWEN, MILO].map((who) => loop(who, '20250101', { plan: 'PPO1' }));
const JANUARY = interchange(FAMILY, { date: '20250105' });
const JUNE = interchange([...FAMILY.slice(0, 2), loop(MILO, '-20250701', { plan: 'PPO1' })], {
  date: '20250620',
});
const ROSTER = interchange(
  [FAMILY[0]!, loop({ ...OWEN, born: '19820302' }, '20250101'), loop(NORA, '20250201')],
  { date: '20250305' },
);

const file = (name: string, text: string) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });

test('a clerk copies a profile, imports a year of 834s, fills the months and compares a roster', async () => {
  const cli = commandLine();
  writeFileSync(join(cli.folder, 'employers.csv'), EMPLOYER_CSV.replace('2026', '2025'));
  writeFileSync(join(cli.folder, 'forms.csv'), FORMS);
  cli.succeed('import', 'employers.csv', 'forms.csv');
  const page = await openApp(cli);
  const tab = (name: string) => page.getByRole('tab', { name, exact: true }).click();
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  await goTo(page, 'Carrier files');
  await snapshot(page, 'carriers-start');

  await tab('Profiles');
  await button('State of Tennessee').click();
  await expectVisible(page.getByRole('row', { name: 'End date The first day not covered' }));
  await snapshot(page, 'carriers-profiles');
  await button('Copy…').click();
  await page.getByRole('textbox', { name: 'Name', exact: true }).fill('our-tpa');
  await page.getByLabel('Our name for each plan code').fill('PPO1=Gold PPO');
  await snapshot(page, 'carriers-copy');
  await button('Save').click();
  await expectVisible(page.getByText('It is your own profile.'));

  await tab('Import');
  await page.getByLabel('Choose files').setInputFiles([file('june.edi', JUNE), file('january.edi', JANUARY)]);
  await page.getByLabel('Carrier profile').selectOption('our-tpa');
  await expectVisible(page.getByText(/Read with the profile our-tpa/));
  await snapshot(page, 'carriers-preview');
  await button('Import').click();
  await expectVisible(page.getByRole('heading', { name: 'Imported' }));
  await snapshot(page, 'carriers-imported');
  await button('Next: fill covered months').click();
  await expectVisible(page.getByRole('tab', { name: 'Fill covered months', selected: true }));
  await button('Preview the fill').click();
  await expectVisible(page.getByText(/No carrier file gives evidence/));
  await button('Apply').click();
  await page.getByRole('dialog').waitFor({ state: 'hidden' });
  expect(cli.succeed('export', 'covered')).toMatch(/Hale, Milo.*,X,X,X,X,X,X,,,,,,/i);

  await goTo(page, 'Carrier files');
  await tab('Files and months');
  await expectVisible(page.getByRole('row', { name: /ACME HEALTH 1 None None None None 1 None/ }));
  await page.getByText('2 people have months that no file shows').click();
  await expectVisible(page.getByRole('row', { name: 'Hale, Owen Assumed for Jul–Dec' }));
  await snapshot(page, 'carriers-files');
  await button('Set aside june.edi').click();
  await button('Apply').click();
  await expectVisible(button('Restore june.edi'));

  await tab('Compare a roster');
  await page.getByLabel('Roster to compare').setInputFiles(file('roster.edi', ROSTER));
  await expectVisible(
    page.getByText('On 03/05/2025: 1 person agrees, 1 only here, 1 only on the roster, 1 detail differs.'),
  );
  await expectVisible(page.getByRole('row', { name: /Only here Hale, Milo .*Gold PPO, From 01\/01\/2025/ }));
  await snapshot(page, 'carriers-compare');
  await page.getByLabel('Covered on').fill('1/15/2025');
  await expectVisible(page.getByText(/^On 01\/15\/2025: /));
});
