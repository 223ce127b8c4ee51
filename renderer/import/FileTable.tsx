import { Button, CloseButton, Group, Loader, NativeSelect, Table, Text } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { ROW_OUTCOMES, type ImportReport, type RowTally } from '../../core/model/imports.ts';
import { formatCount } from '../../core/model/values/text.ts';
import { useOperation } from '../api/queries.ts';
import type { ChosenFile, ChosenSheet, Layouts, Reading } from './chosen-files.ts';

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

function choiceOf({ layout, mapping, mappingName, isLeftOut }: Reading): string {
  if (mappingName) return `mapping:${mappingName}`;
  if (mapping) return 'mapped';
  return layout === null ? (isLeftOut ? 'out' : '') : `layout:${layout}`;
}

function ReadAs({
  sheet,
  layouts,
  onRead,
}: {
  sheet: ChosenSheet;
  layouts: Layouts;
  onRead: (reading: Reading) => void;
}): ReactElement {
  const remembered = useOperation('mapping.list', {}).data ?? [];
  const choices = new Map<string, { label: string; reading: Reading }>([
    ...layouts
      .filter(({ kind }) => (kind === 'file') === (sheet.sheet === null))
      .map(({ name, title }) => [`layout:${name}`, { label: title, reading: { layout: name } }] as const),
    ...remembered.map(
      ({ name, mapping }) =>
        [
          `mapping:${name}`,
          { label: `Mapping: ${name}`, reading: { layout: mapping.layout, mappingName: name } },
        ] as const,
    ),
    ['out', { label: 'Leave it out', reading: { layout: null, isLeftOut: true } }],
  ]);
  const value = choiceOf(sheet);
  if (!choices.has(value))
    choices.set(value, { label: value === '' ? 'Not recognised' : 'As mapped', reading: sheet });
  // Only a table can be read in another way.
  if (sheet.sheet === null) return <Text size="sm">{choices.get(value)?.label}</Text>;
  return (
    <NativeSelect
      size="xs"
      aria-label={`Read ${sheet.source} as`}
      value={value}
      data={[...choices].map(([key, { label }]) => ({ value: key, label }))}
      onChange={({ target }) => onRead(choices.get(target.value)?.reading ?? sheet)}
    />
  );
}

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
    <Table aria-label="Files" layout="fixed" verticalSpacing={3} style={{ overflowWrap: 'anywhere' }}>
      <Table.Thead>
        <Table.Tr>
          <Table.Th>File</Table.Th>
          <Table.Th w={300}>Read as</Table.Th>
          <Table.Td w={116} />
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
