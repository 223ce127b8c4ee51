import { Table } from '@mantine/core';
import type { ReactNode } from 'react';
import { ROW_OUTCOMES, type ImportReport, type RowTally } from '../../core/model/imports.ts';
import { sumOf } from '../../core/model/values/sums.ts';
import { formatCount } from '../../core/model/values/text.ts';

const OUTCOME_LABELS = {
  added: 'Added',
  changed: 'Changed',
  unchanged: 'Unchanged',
  skipped: 'Skipped',
  bad: 'Bad',
};

export function TallyHeadings(): ReactNode {
  return ROW_OUTCOMES.map((outcome) => (
    <Table.Th key={outcome} ta="right" w={outcome === 'unchanged' ? 92 : 78}>
      {OUTCOME_LABELS[outcome]}
    </Table.Th>
  ));
}

export function TallyCells({ tally }: { tally: RowTally | undefined }): ReactNode {
  return ROW_OUTCOMES.map((outcome) => {
    const isBad = outcome === 'bad' && Boolean(tally?.bad);
    return (
      <Table.Td
        key={outcome}
        ta="right"
        fw={isBad ? 600 : undefined}
        c={isBad ? 'var(--mantine-color-error)' : tally?.[outcome] ? undefined : 'dimmed'}
      >
        {tally && formatCount(tally[outcome])}
      </Table.Td>
    );
  });
}

export function countFindings(reports: readonly ImportReport[]): { badRows: number; warnings: number } {
  return {
    badRows: sumOf(reports, ({ tally }) => tally.bad),
    warnings: sumOf(reports, ({ warnings, unlisted }) => warnings.length + unlisted.warnings),
  };
}
