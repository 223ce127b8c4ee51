import { Button, CloseButton, Group, Loader, Table, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { ImportReport } from '../../core/model/imports.ts';
import type { ChosenFile, ChosenSheet, Layouts, Reading } from './chosen-files.ts';
import { ReadAs } from './ReadAs.tsx';
import { TallyCells, TallyHeadings } from './tally.tsx';

interface Props {
  files: readonly ChosenFile[];
  layouts: Layouts;
  reports: readonly ImportReport[];
  onRead: (sheet: ChosenSheet, reading: Reading) => void;
  onMap: (file: File, sheet: ChosenSheet) => void;
  onRemove: (file: File) => void;
}

export function FileTable({ files, layouts, reports, onRead, onMap, onRemove }: Props): ReactElement {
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

  function sheetRow(file: File, sheet: ChosenSheet, isFirst: boolean): ReactElement {
    const needsMapping = sheet.layout === null && !sheet.isLeftOut;
    const canMap =
      sheet.sheet !== null && layouts.find(({ name }) => name === sheet.layout)?.kind !== 'records';
    return (
      <Table.Tr key={sheet.source}>
        <Table.Td fw={500}>{sheet.source}</Table.Td>
        <Table.Td>
          <ReadAs sheet={sheet} layouts={layouts} onRead={(reading) => onRead(sheet, reading)} />
        </Table.Td>
        <Table.Td>
          {canMap && (
            <Button
              size="compact-xs"
              variant={needsMapping ? 'filled' : 'subtle'}
              aria-label={`Map columns of ${sheet.source}`}
              onClick={() => onMap(file, sheet)}
            >
              Map columns…
            </Button>
          )}
        </Table.Td>
        {sheet.layout === null ? (
          <Table.Td colSpan={5} c={needsMapping ? 'var(--desk-warning)' : 'dimmed'}>
            {sheet.reason || 'It will not be imported.'}
          </Table.Td>
        ) : (
          <TallyCells tally={reports.find(({ source }) => source === sheet.source)?.tally} />
        )}
        {isFirst ? remover(file) : <Table.Td />}
      </Table.Tr>
    );
  }

  function fileRow({ file, problem }: ChosenFile): ReactElement {
    return (
      <Table.Tr key={file.name}>
        <Table.Td fw={500}>{file.name}</Table.Td>
        <Table.Td colSpan={7}>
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
          <Table.Th w="20%">File</Table.Th>
          <Table.Th w={280}>Read as</Table.Th>
          <Table.Td />
          <TallyHeadings />
          <Table.Td w={40} />
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {files.flatMap((one) =>
          one.sheets?.length
            ? one.sheets.map((sheet, at) => sheetRow(one.file, sheet, at === 0))
            : fileRow(one),
        )}
      </Table.Tbody>
    </Table>
  );
}
