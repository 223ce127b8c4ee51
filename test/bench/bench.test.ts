import { join } from 'node:path';
import { expect, test } from 'vitest';
import { write834, writeFacts } from '../../bench/invented-files.ts';
import { judge } from '../../bench/targets.ts';
import { employersFor, readAcaFile } from '../../core/store/queries/aca-file.ts';
import { openDesk, openTestStore, uploadFrom, uploadOf } from '../support/desk.ts';
import { scratchFolder } from '../support/scratch.ts';

const now = new Date(2026, 1, 1);

test('the invented files hold the whole demo employer, so the jobs that read them do all their work', async () => {
  const demo = openDesk();
  await demo.call('demo.fill', { employees: 100, taxYear: 2025 }, { now });
  const store = openTestStore(demo.databaseFile);
  const file = readAcaFile(store, employersFor(store, 2025)[0]!);
  const coveredCount = file.households.flatMap(({ covered }) => covered).length;
  const folder = scratchFolder();
  const added = (kind: string, count: number) => ({ kind, added: count, changed: 0, removed: 0 });

  write834(file, join(folder, 'members.834'));
  const { summary } = await demo.call(
    'import.run',
    { files: [uploadFrom(join(folder, 'members.834'))] },
    { now },
  );
  expect(summary.counts).toContainEqual(added('Enrollment', coveredCount));

  const desk = openDesk();
  const employer = uploadOf('e.csv', `Tax Year,EIN,Name,Form Type\n2025,${file.employer.ein},Town,C\n`);
  await desk.call('import.run', { files: [employer, ...writeFacts(file, folder).map(uploadFrom)] }, { now });
  const derived = await desk.call('derive.run', { taxYear: 2025 }, { now });
  expect(derived.summary.counts).toContainEqual(added('Employee', 100));
  expect(derived.summary.counts).toContainEqual(added('Covered individual', coveredCount));
});

test('a target is judged only on what was measured, and every job over a limit is named', () => {
  const job = (seconds: number, megabytes: number, baseline?: object) =>
    ({ seconds, cpuSeconds: seconds, peakBytes: megabytes * 1e6, baseline }) as never;
  const jobs = {
    efile: job(9, 510, { name: 'xmllint', seconds: 2 }),
    exceptions: job(3, 300),
    print: job(20, 620, { name: 'pdf-lib', skipped: 'no blank' }),
  };
  const outcomes = (employees: number) =>
    judge([{ employees, jobs }]).flatMap(({ subject, outcome }) =>
      outcome ? `${subject}: ${outcome.measured}, ${outcome.isMet}` : [],
    );
  expect(outcomes(100_000)).toEqual([
    'efile: 4.50×, false',
    'exceptions: 0.33×, true',
    'Every job that was run: print 620 MB, efile 510 MB, false',
  ]);
  expect(outcomes(10_000)).toEqual([]);
});
