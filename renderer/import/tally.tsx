import { Table } from '@mantine/core';
import type { ReactNode } from 'react';
import { ROW_OUTCOMES, type ImportReport } from '../../core/model/imports.ts';
import { isWaiting } from '../../core/model/reading.ts';
import { sumOf } from '../../core/model/values/sums.ts';
import { formatCount } from '../../core/model/values/text.ts';

const OUTCOME_LABELS = {
  added: 'Added',
  changed: 'Changed',
  unchanged: 'Unchanged',
  skipped: 'Skipped',
  bad: 'Bad',
  waiting: 'Waiting',
};
type Outcome = keyof typeof OUTCOME_LABELS;
const ALARMS: Partial<Record<Outcome, string>> = {
  bad: 'var(--mantine-color-error)',
  waiting: 'var(--desk-warning)',
};

/** The service counts a row that waits for an answer as bad, though nothing is wrong with it. */
function tallyOf({ tally, problems }: ImportReport): Record<Outcome, number> {
  const held = problems.filter(isWaiting);
  const waiting =
    held.length === problems.length && held.length > 0 ? tally.bad : Math.min(held.length, tally.bad);
  return { ...tally, bad: tally.bad - waiting, waiting };
}

interface Props {
  /** All those in the table. */
  reports: readonly ImportReport[];
}

export function outcomesIn(reports: Props['reports']): readonly Outcome[] {
  return reports.some(({ problems }) => problems.some(isWaiting))
    ? [...ROW_OUTCOMES, 'waiting']
    : ROW_OUTCOMES;
}

export function TallyHeadings({ reports }: Props): ReactNode {
  return outcomesIn(reports).map((outcome) => (
    <Table.Th key={outcome} ta="right" w={outcome === 'unchanged' ? 92 : 74}>
      {OUTCOME_LABELS[outcome]}
    </Table.Th>
  ));
}

export function TallyCells({ reports, report }: Props & { report: ImportReport | undefined }): ReactNode {
  const tally = report && tallyOf(report);
  return outcomesIn(reports).map((outcome) => {
    const alarm = tally?.[outcome] ? ALARMS[outcome] : undefined;
    return (
      <Table.Td key={outcome} ta="right" fw={alarm ? 600 : undefined} c={tally?.[outcome] ? alarm : 'dimmed'}>
        {tally && formatCount(tally[outcome])}
      </Table.Td>
    );
  });
}

export function countFindings(
  reports: Props['reports'],
): Record<'badRows' | 'waitingRows' | 'warnings', number> {
  const tallies = reports.map(tallyOf);
  return {
    badRows: sumOf(tallies, ({ bad }) => bad),
    waitingRows: sumOf(tallies, ({ waiting }) => waiting),
    warnings: sumOf(reports, ({ warnings, unlisted }) => warnings.length + unlisted.warnings),
  };
}
