import { Anchor, Table, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { countOf, formatCount } from '../../core/model/values/text.ts';
import type { SavedFile } from '../../service/output-folder.ts';
import { savedFileUrl } from '../api/downloads.ts';

const MAX_LISTED = 50;

export function formatSize(bytes: number): string {
  return bytes < 1_000_000 ? `${Math.ceil(bytes / 1000)} KB` : `${(bytes / 1_000_000).toFixed(1)} MB`;
}

export function SavedFiles({ files }: { files: readonly SavedFile[] }): ReactElement | null {
  const [first] = files;
  if (!first) return null;
  return (
    <div>
      <Text size="sm" role="status">
        Saved {countOf(files.length, 'file')} in <b>{first.path.slice(0, -first.name.length - 1)}</b>
      </Text>
      <Table aria-label="Saved files">
        <Table.Tbody>
          {files.slice(0, MAX_LISTED).map((file) => (
            <Table.Tr key={file.path}>
              <Table.Td pl={0}>
                <Anchor
                  href={savedFileUrl(file)}
                  download={file.name}
                  size="sm"
                  style={{ overflowWrap: 'anywhere' }}
                >
                  {file.name}
                </Anchor>
              </Table.Td>
              <Table.Td ta="right" c="dimmed" w={80}>
                {formatSize(file.size)}
              </Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
      {files.length > MAX_LISTED && <Text size="sm">and {formatCount(files.length - MAX_LISTED)} more</Text>}
    </div>
  );
}
