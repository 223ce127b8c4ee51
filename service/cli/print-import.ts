import {
  formatMessages,
  formatRowNumbers,
  formatTally,
  rowsIn,
  type ImportReport,
} from '../../core/model/imports.ts';
import { isOpen, questionLines, type Question } from '../../core/model/reading.ts';
import { countOf } from '../../core/model/values/text.ts';

function printReport(report: ImportReport): void {
  const { source, tally, unlisted } = report;
  console.log(`${source} (${report.layout}): ${countOf(rowsIn(tally), 'row')}: ${formatTally(tally)}`);
  for (const group of report.skipped) console.log(`  Skipped ${formatRowNumbers(group)}: ${group.text}`);
  for (const { title, headings, rows } of report.lists) {
    console.log(`  ${title}:`);
    for (const cells of [headings, ...rows]) console.log(`    ${cells.join('\t')}`);
  }
  for (const note of report.notes) console.error(`Note: ${source}: ${note}`);
  for (const group of report.repairs)
    console.error(`Note: ${source}, ${formatRowNumbers(group)}, ${group.text}`);
  for (const line of formatMessages(source, report.problems)) console.error(`Skipped: ${line}`);
  for (const line of formatMessages(source, report.warnings)) console.error(`Warning: ${line}`);
  if (unlisted.problems > 0) console.error(`${source}: and ${countOf(unlisted.problems, 'more problem')}.`);
  if (unlisted.warnings > 0) console.error(`${source}: and ${countOf(unlisted.warnings, 'more warning')}.`);
}

export function printImported({
  reports,
  understood,
}: {
  reports: readonly ImportReport[];
  understood: readonly string[];
}): void {
  for (const sentence of understood) console.log(sentence);
  for (const report of reports) printReport(report);
}

export function printQuestions(questions: readonly Question[], print: (line: string) => void): void {
  for (const { id, text, choices, reply } of questions.filter((one) => !isOpen(one)))
    print(`Answered (${id}): ${text} ${choices.find(({ value }) => value === reply)?.label ?? reply}.`);
  for (const line of questions.filter(isOpen).flatMap(questionLines)) print(line);
}
