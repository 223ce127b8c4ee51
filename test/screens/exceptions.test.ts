import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { arrange } from '../checks/arrange.ts';
import { expectVisible, goTo, openApp, snapshot } from '../support/app.ts';
import { commandLine } from '../support/cli.ts';
import { readPdf } from '../support/pdf.ts';
import { aHousehold, anAcaFile, named, year } from '../support/records.ts';

/** In the page: the next report gives its progress, as a long one would, and waits for the returned function. */
function holdNextReport() {
  const send = fetch;
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  const progress = { step: 'Reading the forms', done: 1, total: 4 };
  let answer: Promise<Response>;
  window.fetch = async (url, request) => {
    if (!(url as string).includes('api/report')) return send(url, request);
    window.fetch = send;
    answer = send(url, request);
    const writer = writable.getWriter();
    void writer
      .write(new TextEncoder().encode(`${JSON.stringify({ progress })}\n`))
      .then(() => writer.releaseLock());
    return new Response(readable);
  };
  return async () => void (await answer).body!.pipeTo(writable);
}

test('from Home, a clerk clears the exceptions and saves the reports', async () => {
  const cli = commandLine();
  const { addToRoster } = await arrange(
    anAcaFile([
      aHousehold({ name: named('Ann', 'Abbott'), ssn: '410550001', months: year('2x 1E 90 2C', '1E - 2C') }),
      aHousehold({ name: named('Bo', 'Berg'), status: 'T', months: year('6x 1E 90 2C') }),
      aHousehold({ name: named('Cy', 'Cole'), months: year('11x 1E 90 2C', '1E - 2C') }, [{}]),
    ]),
    cli.databaseFile,
  );
  const worker = { ssn: '410660001', name: named('Pia', 'Park'), employeeNumber: '62' };
  await addToRoster(
    worker,
    [{ hireDate: '2020-01-06', payType: 'H' }],
    [
      ['2025-01-06', 85, 1200],
      ['2025-01-20', 97, 1400],
    ],
  );
  const page = await openApp(cli);
  const button = (name: string | RegExp) => page.getByRole('button', { name });
  const next = page.getByRole('region', { name: 'Next step' });

  await expectVisible(next.getByText('Clear 3 exceptions'));
  await expectVisible(page.locator('.recharts-bar-rectangle'));
  await expectVisible(page.getByRole('link', { name: /Jul 1 to go/ }));
  await snapshot(page, 'home');
  await next.getByRole('link', { name: 'Open the work list' }).click();

  // A message leads to its cell, and Back returns to the same rule.
  await button(/Line 15 is missing/).click();
  await expectVisible(page.getByText('XXX-XX-0001'));
  await snapshot(page, 'exceptions');
  await page.getByRole('link', { name: 'Code 1E has no line 15 amount in Dec.' }).click();
  await page.getByRole('grid', { name: 'Monthly codes' }).waitFor();
  await expect
    .poll(() => page.evaluate(() => document.activeElement?.closest('[data-sheet]') !== null))
    .toBe(true);
  await page.keyboard.type('90\n');
  await page.getByRole('region', { name: 'Exceptions' }).waitFor({ state: 'detached' });
  await page.goBack();

  await page.getByRole('checkbox', { name: 'Select Abbott, Ann' }).check();
  await button('Enter line 15…').click();
  await page.getByLabel('Line 15: amount').fill('ninety');
  await button('Preview').click();
  await expectVisible(page.getByText('This is not an amount'));
  await page.getByLabel('Line 15: amount').fill('90');
  await button('Preview').click();
  await expectVisible(page.getByRole('dialog').getByText('1E 90.00 2C'));
  await snapshot(page, 'exceptions-preview');
  await button('Apply').click();

  await button('Enter codes…').click();
  await page.getByLabel('Line 14: offer code').selectOption('1A');
  await button('Preview').click();
  await expectVisible(page.getByRole('dialog').getByRole('cell', { name: '1A', exact: true }));
  await button('Cancel').click();
  await button(/not employed/).click();
  await expectVisible(page.getByRole('dialog').getByText('1H 2A'));
  await button('Apply').click();
  await button('Mark it as checked').click();
  await expectVisible(page.getByText('No open exceptions'));
  await page.getByLabel('Show', { exact: true }).selectOption('Checked advice');
  await button('Reopen it').click();
  await expectVisible(page.getByText('Nothing meets these criteria'));

  const release = await page.evaluateHandle(holdNextReport);
  await goTo(page, 'Reports');
  await expectVisible(page.getByText('Reading the forms: 25%'));
  await release.evaluate((go) => go());
  const report = page.getByRole('region', { name: 'Report' });
  await expectVisible(report.getByText('Authoritative transmittal'));
  await page.getByRole('tab', { name: 'Exceptions' }).click();
  await expectVisible(report.getByText('The status is Terminated.'));
  await page.getByRole('tab', { name: 'Totals' }).click();
  await expectVisible(report.getByText('but not in the ACA file'));

  await page.getByRole('tab', { name: 'Measurement period' }).click();
  await page.getByLabel('Weeks in the period').fill('4');
  await expectVisible(report.getByText('45.50'));
  await expectVisible(report.getByText('2,600.00'));
  await snapshot(page, 'report-measurement');

  await page.getByRole('tab', { name: 'Employee', exact: true }).click();
  await expectVisible(report.getByText('Hale, Milo'));
  expect(await report.innerText()).not.toContain('0001 · Status');
  await page.getByLabel('Include SSN').check();
  await expectVisible(report.getByText('410-55-0001'));
  const saved = async (label: string) => {
    const [download] = await Promise.all([page.waitForEvent('download'), button(label).click()]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  };
  const pdf = await saved('PDF');
  expect(pdf.name).toBe('employee-report-2025.pdf');
  expect((await readPdf(pdf.bytes)).text).toContain('410-55-0001');
  expect((await saved('CSV')).bytes.toString()).toContain('"Abbott, Ann",62-0000001');

  await goTo(page, 'Home');
  await expectVisible(next.getByText('Print and furnish 3 forms'));
});
