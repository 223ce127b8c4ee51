import { Badge, Group, Paper, Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import type { RunNote } from '../../core/model/run-notes.ts';
import { formatCount } from '../../core/model/values/text.ts';

const NAMED_AT_ONCE = 4;

function People({ count, people }: RunNote): ReactElement {
  const unnamed = count > people.length ? ` and ${formatCount(count - people.length)} more` : '';
  const names = people.join(' · ') + unnamed;
  if (count <= NAMED_AT_ONCE) return <div>{names}</div>;
  return (
    <details>
      <summary style={{ cursor: 'pointer' }}>{formatCount(count)} people</summary>
      {names}
    </details>
  );
}

/** Who a load or a roll passed over and why, and what needs a look afterwards. */
export function RunNotes({ notes }: { notes: readonly RunNote[] }): ReactElement | null {
  if (notes.length === 0) return null;
  return (
    <Paper
      withBorder
      p="xs"
      mah="21vh"
      role="region"
      aria-label="Notes"
      tabIndex={0}
      style={{ overflowY: 'auto' }}
    >
      <Stack gap={6}>
        {notes.map((note) => (
          <Group key={note.text} gap="xs" wrap="nowrap" align="flex-start">
            <Badge color={note.kind === 'check' ? 'orange' : 'gray'} w={68} flex="none">
              {note.kind === 'check' ? 'Check' : 'Skipped'}
            </Badge>
            <div>
              <Text size="sm">{note.text}.</Text>
              <Text component="div" size="sm" c="dimmed">
                <People {...note} />
              </Text>
            </div>
          </Group>
        ))}
      </Stack>
    </Paper>
  );
}

/** The `notes` of a `usePreview` whose operation gives run notes. */
export function runNotes({ result }: { result: { notes: RunNote[] } }): ReactElement {
  return <RunNotes notes={result.notes} />;
}
