import { Button } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import { useState, type ReactElement } from 'react';
import type { ReportFormat } from '../../core/model/outputs/report-choices.ts';
import { download } from '../api/downloads.ts';
import { useTask } from '../api/tasks.ts';
import { TaskStatus } from '../components/TaskStatus.tsx';
import type { ReportRequest } from './criteria.tsx';

const FORMATS: [ReportFormat, string][] = [
  ['pdf', 'PDF'],
  ['xlsx', 'Excel'],
  ['csv', 'CSV'],
  ['json', 'JSON'],
];

/** A button that saves the report in each format, and the progress of that. */
export function useReportFiles(request: ReportRequest | null): {
  buttons: ReactElement[];
  status: ReactElement;
} {
  const saving = useTask('report.file');
  const [chosen, setChosen] = useState<ReportFormat>();

  async function saveAs(format: ReportFormat): Promise<void> {
    setChosen(format);
    const file = request && (await saving.run({ request, format, byteOrderMark: true }));
    if (file) download(file);
  }

  const buttons = FORMATS.map(([format, label]) => (
    <Button
      key={format}
      variant="default"
      leftSection={<IconDownload size={15} aria-hidden />}
      loading={saving.isRunning && format === chosen}
      disabled={!request || (saving.isRunning && format !== chosen)}
      onClick={() => void saveAs(format)}
    >
      {label}
    </Button>
  ));
  return { buttons, status: <TaskStatus task={saving} /> };
}
