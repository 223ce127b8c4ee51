import { Group, List, SegmentedControl, Stack, Tabs, Text } from '@mantine/core';
import { useState, type ReactElement, type ReactNode } from 'react';
import { formatRowNumbers, type ImportReport } from '../../core/model/imports.ts';
import { countOf, formatCount } from '../../core/model/values/text.ts';
import { TextTable } from '../components/TextTable.tsx';
import type { Imported } from './chosen-files.ts';
import { Messages, type OpenRecord } from './Messages.tsx';
import { SaveBadRows, SaveList } from './save-buttons.tsx';
import { forScreen } from './screen-words.ts';
import { countFindings } from './tally.tsx';

type Sort = 'name' | 'ssn';

function notesOf({ source, notes, repairs, skipped }: ImportReport): { source: string; text: string }[] {
  return [
    ...notes,
    ...repairs.map((group) => `${group.text} (${formatRowNumbers(group)})`),
    ...skipped.map((group) => `Skipped ${formatRowNumbers(group)}: ${group.text}`),
  ].map((text) => ({ source, text: forScreen(text) }));
}

function Notes({ reports }: { reports: readonly ImportReport[] }): ReactNode {
  const notes = [...Map.groupBy(reports.flatMap(notesOf), ({ text }) => text)];
  if (notes.length === 0) return null;
  return (
    <List size="sm" aria-label="Notes" mah={160} tabIndex={0} style={{ overflowY: 'auto' }}>
      {notes.map(([text, where]) => (
        <List.Item key={text}>
          {reports.length > 1 && (
            <Text span inherit c="dimmed">
              {where.map(({ source }) => source).join(', ')}:{' '}
            </Text>
          )}
          {text}
        </List.Item>
      ))}
    </List>
  );
}

interface Props {
  reports: Imported['reports'];

  /** Old beside new, while it is a preview. */
  changes?: ReactNode;
  sort?: Sort;
  onSort?: (sort: Sort) => void;
  /** Opens the person whom a warning is about, once the import is applied. */
  onOpen?: OpenRecord;
}

/** Everything that an import has to say about its rows, gravest first. */
export function Findings({ reports, changes, sort, onSort, onOpen }: Props): ReactElement {
  const [chosenTab, setChosenTab] = useState<string | null>(null);
  const { badRows, waitingRows, warnings } = countFindings(reports);
  const lists = reports.flatMap((report) => report.lists);
  const tabs = [
    badRows > 0 && {
      value: 'bad',
      label: countOf(badRows, 'bad row'),
      content: (
        <>
          <Group gap="xs">
            <Text size="sm" flex={1}>
              {changes
                ? 'Correct the file and drop it here again, or skip these rows and import them later. If a column was misread, say so beside the file’s name.'
                : 'These rows were not imported. Save them, correct them, and import that file.'}
            </Text>
            <SaveBadRows reports={reports} />
          </Group>
          <Messages reports={reports} kind="bad" label="Bad rows" />
        </>
      ),
    },
    waitingRows > 0 && {
      value: 'waiting',
      label: `${countOf(waitingRows, 'row')} waiting`,
      content: (
        <>
          <Text size="sm">
            {changes
              ? 'These rows will be read once you have answered the questions above.'
              : 'These rows were not imported. Drop the file here again, and answer its questions.'}
          </Text>
          <Messages reports={reports} kind="waiting" label="Rows waiting" />
        </>
      ),
    },
    warnings > 0 && {
      value: 'warnings',
      label: countOf(warnings, 'warning'),
      content: <Messages reports={reports} kind="warnings" label="Warnings" onOpen={onOpen} />,
    },
    ...lists.map((list, at) => ({
      value: `list-${at}`,
      label: `${list.title.split('. ')[0]} (${formatCount(list.rows.length)})`,
      content: (
        <>
          <Group gap="xs">
            <Text size="sm" flex={1}>
              {list.title}.
            </Text>
            {list.followsSort && onSort && (
              <SegmentedControl
                size="xs"
                aria-label="Sort by"
                value={sort}
                onChange={onSort}
                data={[
                  { value: 'name', label: 'By name' },
                  { value: 'ssn', label: 'By SSN' },
                ]}
              />
            )}
            <SaveList list={list} />
          </Group>
          <TextTable label={list.title} headings={list.headings} rows={list.rows} />
        </>
      ),
    })),
    changes !== undefined && { value: 'changes', label: 'Changes', content: changes },
  ].filter((tab) => tab !== false);
  const shown = tabs.find(({ value }) => value === chosenTab) ?? tabs[0];
  return (
    <Stack gap="xs">
      <Notes reports={reports} />
      {shown && (
        <Tabs value={shown.value} onChange={setChosenTab}>
          <Tabs.List mb="xs">
            {tabs.map(({ value, label }) => (
              <Tabs.Tab
                key={value}
                value={value}
                c={value === 'bad' ? 'var(--mantine-color-error)' : undefined}
              >
                {label}
              </Tabs.Tab>
            ))}
          </Tabs.List>
          {tabs.map(({ value, content }) => (
            <Tabs.Panel key={value} value={value}>
              {value === shown.value && <Stack gap="xs">{content}</Stack>}
            </Tabs.Panel>
          ))}
        </Tabs>
      )}
    </Stack>
  );
}
