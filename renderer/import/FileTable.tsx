import { CloseButton, Group, Loader, Table, Text } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import type { ImportReport } from '../../core/model/imports.ts';
import { TABLE_KINDS } from '../../core/model/reading.ts';
import { RowButton } from '../components/buttons.tsx';
import {
  isPuzzle,
  isRead,
  reportsOn,
  type ChosenFile,
  type ChosenSheet,
  type Layouts,
} from './chosen-files.ts';
import { ReadAs, usualReading } from './ReadAs.tsx';
import { titleOf } from './report-kinds.ts';
import { forScreen } from './screen-words.ts';
import { outcomesIn, TallyCells, TallyHeadings } from './tally.tsx';

interface Props {
  files: readonly ChosenFile[];
  layouts: Layouts;
  reports: readonly ImportReport[];
  /** The preview was refused, so no report says how a sheet was read. */
  hasFailed: boolean;
  onRead: (sheet: ChosenSheet, choice: Pick<ChosenSheet, 'chosen' | 'usual'>) => void;
  onMap: (file: File, sheet: ChosenSheet) => void;
  onColumns: (report: ImportReport) => void;
  onRemove: (file: File) => void;
}

/** What the choice under "Read as" does not say. */
function moreAbout({ kinds, columns, layoutTitle }: ImportReport): string {
  if (columns.length === 0) return kinds[0] === 'codes' ? layoutTitle : '';
  return kinds.length > 1
    ? `Also: ${kinds
        .slice(1)
        .map((kind) => TABLE_KINDS[kind])
        .join(', ')}`
    : '';
}

export function FileTable(props: Props): ReactElement {
  const { files, layouts, reports, hasFailed, onRead, onMap, onColumns, onRemove } = props;
  const tallyWidth = outcomesIn(reports).length;
  const remover = (file: File): ReactElement => (
    <Table.Td>
      <CloseButton
        size="sm"
        display="flex"
        aria-label={`Remove ${file.name}`}
        onClick={() => onRemove(file)}
      />
    </Table.Td>
  );

  function columnsButton(of: ChosenFile, sheet: ChosenSheet, report: ImportReport | undefined): ReactNode {
    if (report?.columns.length)
      return (
        <RowButton aria-label={`Columns of ${report.source}`} onClick={() => onColumns(report)}>
          Columns…
        </RowButton>
      );
    const isTable =
      sheet.sheet !== null && layouts.find(({ name }) => name === sheet.seen.layout)?.kind !== 'records';
    if (!isTable || !(report || hasFailed || sheet.seen.layout === null)) return null;
    return (
      <RowButton
        variant={isPuzzle(of) ? 'filled' : 'subtle'}
        aria-label={`Map columns of ${sheet.source}`}
        onClick={() => onMap(of.file, sheet)}
      >
        Map columns…
      </RowButton>
    );
  }

  function sheetRows(of: ChosenFile, sheet: ChosenSheet, isFirst: boolean): ReactElement[] {
    const [report, ...later] = isRead(sheet) ? reportsOn(sheet, reports) : [];
    const first = (
      <Table.Tr key={sheet.source}>
        <Table.Td fw={500}>{sheet.source}</Table.Td>
        <Table.Td>
          <ReadAs
            sheet={sheet}
            report={report}
            hasOthers={of.sheets?.length !== 1}
            onChoose={(chosen) => onRead(sheet, { chosen, usual: usualReading(sheet, report) })}
          />
          {report && (
            <Text size="xs" c="dimmed" px={10}>
              {moreAbout(report)}
            </Text>
          )}
        </Table.Td>
        <Table.Td>{columnsButton(of, sheet, report)}</Table.Td>
        {isRead(sheet) ? (
          <TallyCells reports={reports} report={report} />
        ) : (
          <Table.Td colSpan={tallyWidth} c={isPuzzle(of) ? 'var(--desk-warning)' : 'dimmed'}>
            {forScreen(sheet.seen.reason)} {!isPuzzle(of) && 'It will not be imported.'}
          </Table.Td>
        )}
        {isFirst ? remover(of.file) : <Table.Td />}
      </Table.Tr>
    );
    const others = later.map((one) => (
      <Table.Tr key={one.source}>
        <Table.Td fw={500}>{one.source}</Table.Td>
        <Table.Td pl={20}>{titleOf(one)}</Table.Td>
        <Table.Td>{columnsButton(of, sheet, one)}</Table.Td>
        <TallyCells reports={reports} report={one} />
        <Table.Td />
      </Table.Tr>
    ));
    return [first, ...others];
  }

  function fileRow({ file, problem }: ChosenFile): ReactElement {
    return (
      <Table.Tr key={file.name}>
        <Table.Td fw={500}>{file.name}</Table.Td>
        <Table.Td colSpan={tallyWidth + 2}>
          {problem ? (
            <Text size="sm" c="var(--mantine-color-error)" role="alert">
              {problem}
            </Text>
          ) : (
            <Group gap="xs" c="dimmed">
              <Loader size="xs" /> Looking at it…
            </Group>
          )}
        </Table.Td>
        {remover(file)}
      </Table.Tr>
    );
  }

  return (
    <Table aria-label="Files" layout="fixed" verticalSpacing={2} style={{ overflowWrap: 'anywhere' }}>
      <Table.Thead>
        <Table.Tr>
          <Table.Th>File</Table.Th>
          <Table.Th w={230}>Read as</Table.Th>
          <Table.Td w={124} />
          <TallyHeadings reports={reports} />
          <Table.Td w={40} />
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {files.flatMap((one) =>
          one.sheets?.length
            ? one.sheets.flatMap((sheet, at) => sheetRows(one, sheet, at === 0))
            : fileRow(one),
        )}
      </Table.Tbody>
    </Table>
  );
}
