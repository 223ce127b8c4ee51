import { expect, test } from 'vitest';
import { column } from '../../core/reports/report.ts';
import { reportPdf } from '../../forms/pdf/reports/report-pdf.ts';
import { readPdf } from '../support/pdf.ts';

/** A report with a table of so many rows under each title. */
async function pdfOf(lengths: Record<string, number>) {
  const tables = Object.entries(lengths).map(([title, length]) => ({
    key: title,
    title,
    groupColumns: [],
    columns: [column('About', 20)],
    groups: [{ values: [], rows: Array.from({ length }, (_, at) => [`${title} row ${at}`]) }],
    empty: '',
  }));
  const report = { name: 'audit', title: 'Audit', taxYear: 2025, criteria: [], tables };
  return readPdf(await reportPdf(report, '2026-02-10', () => {}));
}

test('a table with no groups runs over a page without a heading for one', async () => {
  const { pages, text } = await pdfOf({ Facts: 80 });
  expect([pages.length, text.includes('continued')]).toEqual([2, false]);
});

test('the twelve months of a table stay on one page, wherever the table before it ends', async () => {
  for (let before = 26; before <= 32; before++) {
    const { pages } = await pdfOf({ Status: before, Months: 12 });
    expect(pages.filter(({ text }) => text.includes('Months row'))).toHaveLength(1);
  }
});
