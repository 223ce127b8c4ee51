// Writes the manual's screenshots from the built app and an invented town: npm run screenshots
import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { databaseFile } from '../service/database-file.ts';
import { Desk } from '../service/desk.ts';
import { startService } from '../service/http/server.ts';
import { PLAN_QUESTIONS } from '../core/model/facts/plan-answers.ts';
import { PACKAGE_ROOT } from '../core/package-files.ts';
import { launchChromium } from './find-chromium.js';

interface Shot {
  route: string;
  /** Moves the year on, before the screen is opened. */
  before?: (desk: Desk) => Promise<unknown>;
  prepare?: (page: Page) => Promise<unknown>;
}

const YEAR = { taxYear: 2026 };
const RECEIPT = '1094C-27-00001234';
const HOME = join(tmpdir(), 'clerk');
const OUT = { ...YEAR, folder: join(HOME, 'ACA Desk') };
const CITY = join(PACKAGE_ROOT, 'test/fixtures/offices/city/files');
const NEW_HIRES = `SSN,Employee Number,First Name,Last Name,Hire Date,Expected Status,Address 1,City,State,ZIP
396-24-0101,0901,Nadia,Okafor,11/02/2026,FT,14 Canal St,Cedar Hollow,TN,37990
396-24-0102,0902,Walter,Pruitt,11/16/2026,PT,220 Orchard Dr,Cedar Hollow,TN,37991`;

const SLIPS = [
  { month: 3, value: { offer: null } },
  { month: 9, value: { offer: '1H' } },
] as const;

async function preview(page: Page): Promise<void> {
  await page.getByRole('button', { name: /^Preview/ }).click();
  await page.getByRole('table', { name: 'Changes' }).waitFor();
}

async function dropCityReports(page: Page): Promise<void> {
  await page.getByLabel('Choose files').setInputFiles(readdirSync(CITY).map((name) => join(CITY, name)));
  await page.getByLabel('Tax year').selectOption('2026');
  await page.getByLabel('Legal name').fill('City of Cedar Bluff');
  await page.getByLabel('EIN', { exact: true }).fill('62-6000123');
  await page.getByRole('table', { name: 'Changes' }).waitFor();
}

async function answerForCity(page: Page): Promise<void> {
  await dropCityReports(page);
  await page.getByRole('button', { name: 'Next: your health plan' }).click();
  await page.getByLabel(PLAN_QUESTIONS.waitingDays).fill('30');
  // The city's answer is the first in each group that has none.
  const unanswered = page.locator('[role=radiogroup]:not(:has(:checked)) input').first();
  while (await unanswered.count()) await unanswered.click();
  await page.getByLabel(PLAN_QUESTIONS.planYearStartMonth).selectOption('July');
  await page.getByLabel('Cost in January').fill('95.00');
  await page.getByLabel('Cost after change 1').fill('110.00');
  await page.getByText('people get a form').waitFor();
}

/** In the order of the year. */
const SHOTS: Record<string, Shot> = {
  'first-run': { route: '/' },
  'import-understood': { route: '/import', prepare: dropCityReports },
  'import-plan': { route: '/import', prepare: answerForCity },
  home: {
    route: '/',
    before: (desk) => desk.call('demo.fill', { ...YEAR, payroll: true }),
    prepare: (page) => page.locator('.recharts-surface').first().waitFor(),
  },
  employer: { route: '/employer' },
  import: {
    route: '/import',
    async prepare(page) {
      const file = { name: 'new-hires.csv', mimeType: 'text/csv', buffer: Buffer.from(NEW_HIRES) };
      await page.locator('main [type=file]').setInputFiles(file);
      await page.getByRole('table', { name: 'Changes' }).waitFor();
    },
  },
  'annual-roll': { route: '/rolls?tab=year', prepare: preview },
  'monthly-roll': { route: '/rolls?tab=month' },
  derive: { route: '/derive' },
  'month-view': { route: '/months', prepare: (page) => page.getByRole('gridcell').nth(14).click() },
  employee: { route: '/employees/2', prepare: (page) => page.getByRole('gridcell').nth(3).click() },
  exceptions: {
    route: '/exceptions',
    before: (desk) => desk.call('employee.update', { employeeId: 2, patch: { months: [...SLIPS] } }),
  },
  forms: {
    route: '/forms',
    before: (desk) => desk.call('history.undo', {}),
    prepare: (page) => page.locator('main img').first().waitFor(),
  },
  furnishing: {
    route: '/furnishing?tab=log',
    before: (desk) => desk.call('print.run', { ...OUT, furnished: 'mail' }),
  },
  efile: { route: '/efile' },
  correction: {
    route: '/efile',
    async before(desk) {
      await desk.call('efile.write', OUT);
      await desk.call('filing.receipt', { transmission: 1, receipt: RECEIPT });
      await desk.call('filing.status', { transmission: 1, answer: 'accepted' });
      await desk.call('employee.update', { employeeId: 2, patch: { name: { last: 'Whitaker' } } });
    },
  },
  backup: { route: '/safety' },
};

// The pictures show where files are kept, so the folder has a plain name. This fails if it is someone else's.
mkdirSync(HOME);
process.env.HOME = process.env.USERPROFILE = HOME;
const database = join(HOME, 'aca-desk.db');
const desk = new Desk(databaseFile(database, undefined));
const service = await startService(database);
const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  for (const [name, { route, before, prepare }] of Object.entries(SHOTS)) {
    await before?.(desk);
    await page.goto('about:blank');
    await page.goto(`${service.url}#${route}`);
    await page.getByRole('heading', { level: 1 }).waitFor();
    await prepare?.(page);
    await page.waitForLoadState('networkidle');
    await page.waitForTimeout(1500);
    await page.locator('.mantine-Loader-root').first().waitFor({ state: 'detached' });
    await page.screenshot({ path: join(PACKAGE_ROOT, 'docs/images', `${name}.png`), animations: 'disabled' });
  }
} finally {
  await browser.close();
  await service.stop();
  desk.close();
  rmSync(HOME, { recursive: true });
}
