import { Anchor, Text } from '@mantine/core';
import { Fragment, type ReactElement } from 'react';
import { groupMessages, type ImportReport, type RowMessage } from '../../core/model/imports.ts';
import { sumOf } from '../../core/model/values/sums.ts';
import { countOf, formatCount } from '../../core/model/values/text.ts';
import { Disclosure } from '../components/Disclosure.tsx';
import { TextTable } from '../components/TextTable.tsx';
import { forScreen } from './screen-words.ts';
import { isWaiting } from '../../core/model/reading.ts';

export type OpenRecord = (record: NonNullable<RowMessage['record']>) => void;

const NAMED_AT_ONCE = 6;
const MOST_NAMED = 500;

const MESSAGES_OF = {
  bad: ({ problems }: ImportReport) => problems.filter((problem) => !isWaiting(problem)),
  // The service's own words name the question by an id that only a terminal shows.
  waiting: ({ problems }: ImportReport) =>
    problems.filter(isWaiting).map((problem) => ({ ...problem, message: 'Waiting for an answer.' })),
  warnings: ({ warnings }: ImportReport) => warnings,
};

function Rows({
  messages,
  onOpen,
}: {
  messages: RowMessage[];
  onOpen: OpenRecord | undefined;
}): ReactElement {
  const named = messages.filter(({ row, who }) => row !== null || who !== '');
  const list = (
    <Text size="sm" c="dimmed">
      {named.slice(0, MOST_NAMED).map(({ row, who, record }, at) => (
        <Fragment key={at}>
          {at > 0 && ' · '}
          {row !== null && `Row ${row}${who && ': '}`}
          {record && onOpen ? (
            <Anchor component="button" inherit underline="always" onClick={() => onOpen(record)}>
              {who}
            </Anchor>
          ) : (
            who
          )}
        </Fragment>
      ))}
      {named.length > MOST_NAMED && ` and ${formatCount(named.length - MOST_NAMED)} more`}
    </Text>
  );
  return named.length > NAMED_AT_ONCE ? (
    <Disclosure label={countOf(named.length, 'row')}>{list}</Disclosure>
  ) : (
    list
  );
}

interface Props {
  reports: readonly ImportReport[];
  kind: keyof typeof MESSAGES_OF;
  label: string;
  onOpen?: OpenRecord | undefined;
}

/** One message for each cause, with its rows and people under it. */
export function Messages({ reports, kind, label, onOpen }: Props): ReactElement {
  const unlisted = sumOf(reports, (report) => report.unlisted[kind === 'warnings' ? kind : 'problems']);
  const rows = reports.flatMap((report) => {
    const messages = MESSAGES_OF[kind](report);
    const byText = Map.groupBy(messages, ({ message }) => message);
    return groupMessages(messages).map(({ first, text }) => {
      const alike = (byText.get(text) ?? []).filter(
        ({ row, column }) => column === first.column && (row === null) === (first.row === null),
      );
      return [
        report.source,
        first.column,
        <Fragment key="cause">
          <div>{forScreen(text)}</div>
          <Rows messages={alike} onOpen={onOpen} />
        </Fragment>,
      ];
    });
  });
  return (
    <>
      <TextTable
        label={label}
        headings={['File', 'Column', kind === 'waiting' ? 'Rows' : 'Cause and fix']}
        widths={['20%', '14%']}
        rows={rows}
      />
      {unlisted > 0 && <Text size="sm">There are {formatCount(unlisted)} more.</Text>}
    </>
  );
}
