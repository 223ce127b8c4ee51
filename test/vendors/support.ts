import { join } from 'node:path';
import { expect } from 'vitest';
import { formatSpan } from '../../core/model/facts/spans.ts';
import type { CalendarDate } from '../../core/model/values/dates.ts';
import { describeFacts } from '../../core/model/facts/person-facts.ts';
import type { Ein, Ssn } from '../../core/model/values/identifiers.ts';
import { readFamily, readPersonFacts } from '../../core/store/queries/benefits.ts';
import { change } from '../../core/store/journal/change-set.ts';
import { findWorker } from '../../core/store/queries/roster.ts';
import { employments } from '../../core/store/tables/roster.ts';
import { saveEmployment, saveWorker, type EmploymentPatch } from '../../core/workflow/roster.ts';
import { openDesk, openTestStore, uploadOf } from '../support/desk.ts';
import { scratchFolder } from '../support/scratch.ts';

export const EIN = '620000001' as Ein;
const now = new Date('2026-10-01T12:00:00');

/** A database, with short ways to import, export and look at it. */
export function office(folder = scratchFolder()) {
  const file = join(folder, 'test.db');
  const [store, desk] = [openTestStore(file), openDesk(file)];

  async function importText(text: string, { name = 'file.csv', ...options }: Record<string, unknown> = {}) {
    const { reports, summary } = await desk.call(
      'import.run',
      { files: [uploadOf(String(name), text)], ...options },
      { now },
    );
    const report = reports[0]!;
    const said = [
      ...report.notes,
      ...[...report.warnings, ...report.problems].map(({ message }) => message),
    ].join('\n');
    return { ...report, said, changedRows: summary.totalRows };
  }

  /** Imports, and checks that a second import changes nothing. */
  async function importTwice(text: string, options: Record<string, unknown> = {}) {
    const first = await importText(text, options);
    expect(await importText(text, options)).toMatchObject({
      changedRows: 0,
      tally: { added: 0, changed: 0 },
    });
    return first;
  }

  async function exportText(layout: string, options = {}) {
    const { bytes, warnings } = await desk.call('export.layout', { layout, ...options });
    return { text: Buffer.from(bytes).toString(), warnings: warnings.join('\n') };
  }

  function hire(ssn: string, first: string, ...jobs: (Record<string, unknown> & { hireDate: string })[]) {
    return change(store, 'Hire', {}, (changes) => {
      const { record } = saveWorker(changes, EIN, ssn as Ssn, { name: { first, last: 'Hale' } });
      for (const job of jobs)
        saveEmployment(changes, record.id, job.hireDate as CalendarDate, job as EmploymentPatch);
    });
  }

  const worker = (ssn: string) => findWorker(store, EIN, ssn as Ssn)!;
  const periods = (ssn: string) => store.all(employments, { workerId: worker(ssn).id });
  const spans = (ssn: string) =>
    periods(ssn).map(({ hireDate, terminationDate }) => `${hireDate}..${terminationDate ?? ''}`);
  const facts = (ssn: string, title: string) =>
    describeFacts(readPersonFacts(store, EIN, ssn as Ssn))
      .find((table) => table.title.startsWith(title))
      ?.rows.map((cells) => cells.filter(Boolean).join(' | ')) ?? [];
  const coverage = (ssn: string) =>
    readFamily(store, EIN, ssn as Ssn).flatMap(({ member, spans: own }) =>
      own.map((span) => `${member.name.first} ${span.plan} ${formatSpan(span)}`.replace('  ', ' ')),
    );
  return { store, desk, importText, importTwice, exportText, hire, worker, periods, spans, facts, coverage };
}

/** A CSV file with `headings`, from rows that give only the cells that differ from `usual`. */
export function csvOf(headings: string, usual: Record<string, string>, rows: Record<string, string>[]) {
  const names = headings.split(',');
  const lines = rows.map((row) => names.map((name) => `"${row[name] ?? usual[name] ?? ''}"`).join(','));
  return [headings, ...lines, ''].join('\r\n');
}
