import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MONTHS } from '../../core/model/values/months.ts';
import { TAX_YEARS } from '../../core/model/tax-years.ts';
import { computeReturn } from '../../core/returns/compute.ts';
import { findExceptions } from '../../core/rules/checks/find-exceptions.ts';
import { readAcaFile } from '../../core/store/queries/aca-file.ts';
import { change } from '../../core/store/journal/change-set.ts';
import { employers } from '../../core/store/tables/aca-file.ts';
import { workers } from '../../core/store/tables/roster.ts';
import { addDemoTown, type DemoRequest } from '../../core/workflow/demo/town.ts';
import { countMonth } from '../../core/workflow/rolls/counts.ts';
import { openDesk, openTestStore, refusalOf } from '../support/desk.ts';

async function demoFile(store: ReturnType<typeof openTestStore>, request: DemoRequest) {
  const made = await change(store, 'Demo', { dryRun: true }, (changes) =>
    readAcaFile(
      store,
      addDemoTown(changes, request, () => {}),
    ),
  );
  return made.result;
}

test('any demo gives each employee a form, with nothing to stop its filing', async () => {
  const store = openTestStore();
  const requests = fc.record({
    employees: fc.integer({ min: 1, max: 150 }),
    taxYear: fc.constantFrom(...TAX_YEARS.map(({ year }) => year)),
    seed: fc.integer(),
  });
  await fc.assert(
    fc.asyncProperty(requests, async (request) => {
      const file = await demoFile(store, request);
      const computed = computeReturn(file);
      expect(computed.forms).toHaveLength(request.employees);
      expect(findExceptions(file, computed, 12).filter(({ level }) => level !== 'advice')).toEqual([]);
    }),
    { numRuns: 20 },
  );
});

test('the seed decides the people', async () => {
  const store = openTestStore();
  const withSeed = (seed: number) => demoFile(store, { employees: 20, taxYear: 2026, seed });
  expect(await withSeed(7)).toEqual(await withSeed(7));
  expect(await withSeed(7)).not.toEqual(await withSeed(8));
});

test('the demo is never mixed with other records', async () => {
  const desk = openDesk();
  await desk.call('employer.add', {
    taxYear: 2025,
    ein: '62-0000001',
    name: 'Town of Ashford',
    formType: 'C',
  });
  expect(await refusalOf(desk.call('demo.fill', {}))).toContain('only an empty database');
});

test('the payroll and offers agree with the codes, and change nothing else', async () => {
  const now = new Date(2027, 0, 15);
  async function town(payroll: boolean) {
    const desk = openDesk();
    await desk.call('demo.fill', { taxYear: 2026, payroll });
    const call = (name, input = {}) => desk.call(name, { taxYear: 2026, ...input }, { now });
    const text = async (name, input) => Buffer.from((await call(name, input)).bytes).toString();
    const files = [
      await text('export.layout', { layout: 'forms' }),
      await text('export.layout', { layout: 'covered' }),
      await text('report.file', { request: { name: 'exceptions', taxYear: 2026 }, format: 'csv' }),
    ];
    return { call, files, store: openTestStore(desk.databaseFile) };
  }
  const [plain, paid] = [await town(false), await town(true)];
  expect(paid.files).toEqual(plain.files);
  expect((await paid.call('drift.list')).rows).toEqual([]);
  const employer = paid.store.all(employers)[0]!;
  expect((await paid.call('derive.overview'))[0]).toMatchObject({
    onFile: { people: paid.store.count(workers) },
    toChange: 0,
    disagreeing: 0,
  });
  const { summary, result } = await paid.call('derive.run', { dryRun: true });
  expect([summary.totalRows, result.withForm, result.notes]).toEqual([0, 120, []]);
  expect(MONTHS.map((month) => countMonth(paid.store, employer, month).total)).toEqual(employer.totalCounts);
});
