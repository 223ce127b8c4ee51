import { Button } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import type { ReportList } from '../../core/model/imports.ts';
import { download } from '../api/downloads.ts';
import { useTask } from '../api/tasks.ts';
import { TaskStatus } from '../components/TaskStatus.tsx';
import type { Imported } from './chosen-files.ts';

export function SaveList({ list }: { list: ReportList }): ReactElement {
  const saving = useTask('export.list');
  return (
    <>
      <TaskStatus task={saving} />
      <Button
        size="compact-sm"
        variant="default"
        onClick={() => void saving.run(list).then((file) => file && download(file))}
      >
        Save as Excel
      </Button>
    </>
  );
}

export function SaveBadRows({ reports }: { reports: Imported['reports'] }): ReactElement {
  const listing = useTask('import.takeBadRows');
  return (
    <>
      <TaskStatus task={listing} />
      {reports.map(
        ({ badRowsFile: file }) =>
          file && (
            <Button
              key={file.name}
              size="compact-sm"
              variant="default"
              leftSection={<IconDownload size={14} />}
              onClick={() => void listing.run({}).then((listed) => listed && download(file))}
            >
              Save {file.name}
            </Button>
          ),
      )}
    </>
  );
}
