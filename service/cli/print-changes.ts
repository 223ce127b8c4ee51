import { formatCounts, type ChangeSummary, type RowChange } from '../../core/model/changes.ts';
import type { RunNote } from '../../core/model/run-notes.ts';
import { countOf, formatCount } from '../../core/model/values/text.ts';

export function printRowChanges(rows: readonly RowChange[]): void {
  for (const { kind, subject, action, fields } of rows) {
    console.log(`${kind} ${action}: ${subject}`);
    for (const { field, before, after } of fields) {
      console.log(
        `  ${field}: ${action === 'added' ? after : `${before || '(empty)'} -> ${after || '(empty)'}`}`,
      );
    }
  }
}

/** Prints the counts. A dry run first lists the rows, old beside new. */
export function printChanges(summary: ChangeSummary): void {
  if (summary.dryRun) {
    printRowChanges(summary.rows);
    const unlisted = summary.totalRows - summary.rows.length;
    if (unlisted > 0) console.log(`... and ${countOf(unlisted, 'more row')}.`);
  }
  for (const counts of summary.counts) console.log(formatCounts(counts));
  if (summary.dryRun) console.log('This was a dry run. Nothing changed.');
  else if (summary.totalRows === 0) console.log('Nothing changed.');
}

export function printNote({ kind, text, count, people }: RunNote): void {
  console.error(
    `${kind === 'check' ? 'Check' : 'Skipped'}: ${text}${count > 0 ? ` (${formatCount(count)}):` : ''}`,
  );
  for (const name of people) console.error(`  ${name}`);
  if (count > people.length) console.error(`  ... and ${formatCount(count - people.length)} more`);
}
