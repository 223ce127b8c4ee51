import { Button, Checkbox, Table, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { shortMonthName } from '../../core/model/values/months.ts';
import { COUNT_CAUTION } from '../../core/model/run-notes.ts';
import { formatCount } from '../../core/model/values/text.ts';
import type { ResultOf } from '../../service/operations/index.ts';
import { runNotes } from '../components/RunNotes.tsx';
import { Section } from '../components/Screen.tsx';
import { usePreview } from '../components/usePreview.tsx';
import { useTicks } from '../fields/useTicks.ts';
import { useEmployer } from '../shell/workspace.tsx';

type Progress = ResultOf<'rolls.progress'>;
type Figure = Exclude<keyof Progress['months'][number], 'month'>;

interface Row {
  heading: string;
  figure: Figure;
  /** The figure that this one should equal. */
  against?: Figure;
}

const COUNT_ROWS: Row[] = [
  { heading: 'Paid, full-time', figure: 'fullTime' },
  { heading: 'Paid, in all', figure: 'total' },
  { heading: 'Entered in Part III, full-time', figure: 'storedFullTime', against: 'fullTime' },
  { heading: 'Entered in Part III, in all', figure: 'storedTotal', against: 'total' },
];

function FigureCell({ value, expected }: { value: number | null; expected: number | null }): ReactElement {
  const differs = value !== null && expected !== null && value !== expected;
  return (
    <Table.Td
      ta="right"
      c={differs ? 'var(--desk-warning)' : value === null ? 'dimmed' : undefined}
      fw={differs ? 700 : undefined}
      title={differs ? `The paychecks give ${formatCount(expected)}` : undefined}
    >
      {value === null ? '–' : formatCount(value)}
    </Table.Td>
  );
}

export function YearSoFar({ progress }: { progress: Progress }): ReactElement {
  const { taxYear, ein, formType } = useEmployer();
  const [{ overwrite }, tick] = useTicks({ overwrite: false });
  const preview = usePreview('rolls.writeCounts', { notes: runNotes });
  const hasPartThree = formType === 'C';
  const rows: Row[] = [
    { heading: `Filled in, of ${formatCount(progress.active)} active`, figure: 'filled' },
    ...(hasPartThree ? COUNT_ROWS : []),
  ];
  const actions = hasPartThree && (
    <>
      <Checkbox label="Overwrite entered counts" {...tick('overwrite')} />
      <Button variant="default" onClick={() => preview.open({ taxYear, ein, overwrite })}>
        Write counts only…
      </Button>
    </>
  );
  return (
    <Section title={`${taxYear} so far`} actions={actions}>
      <Table layout="fixed" verticalSpacing={2}>
        <Table.Thead>
          <Table.Tr>
            <Table.Th w={210}>People</Table.Th>
            {progress.months.map(({ month }) => (
              <Table.Th key={month} ta="right">
                {shortMonthName(month)}
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {rows.map(({ heading, figure, against }) => (
            <Table.Tr key={figure}>
              <Table.Th scope="row" fw={400}>
                {heading}
              </Table.Th>
              {progress.months.map((figures) => (
                <FigureCell
                  key={figures.month}
                  value={figures[figure]}
                  expected={against ? figures[against] : null}
                />
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
      {hasPartThree && (
        <Text size="xs" c="dimmed">
          Bold marks an entered count that differs from the paychecks. {COUNT_CAUTION}.
        </Text>
      )}
      {preview.dialog}
    </Section>
  );
}
