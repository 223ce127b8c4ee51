import { Button, Tabs, Text } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import type { ReactElement } from 'react';
import { useSearchParams } from 'react-router';
import type { ReportFormat } from '../../core/model/outputs/report-choices.ts';
import { download } from '../api/downloads.ts';
import { useTask } from '../api/tasks.ts';
import { Screen } from '../components/Screen.tsx';
import { TaskStatus } from '../components/TaskStatus.tsx';
import {
  useEmployeeCriteria,
  useEmployerCriteria,
  useExceptionCriteria,
  useMeasurementCriteria,
  useScopeCriteria,
  useSsnCriteria,
  type Criteria,
  type ReportRequest,
} from './criteria.tsx';
import { ReportView } from './ReportView.tsx';

type ReportName = ReportRequest['name'];

const REPORTS: Record<ReportName, { label: string; description: string }> = {
  employer: { label: 'Employer', description: 'What goes on Form 1094.' },
  employee: { label: 'Employee', description: 'What goes on each Form 1095.' },
  exceptions: { label: 'Exceptions', description: 'What is still open, with the fix for each.' },
  measurement: { label: 'Measurement period', description: 'Average weekly hours, from the paychecks.' },
  totals: { label: 'Totals', description: 'Counts of forms and people, and who gets no form and why.' },
  ale: {
    label: 'Large employer status',
    description: 'Whether last year’s staff makes an applicable large employer.',
  },
  exposure: {
    label: 'Penalty exposure',
    description: 'An estimate of the most that could be owed under section 4980H.',
  },
  ahead: {
    label: 'Look ahead',
    description: 'Offers due, hours near 30, children turning 26 and next year’s premium.',
  },
};
const NAMES = Object.keys(REPORTS) as ReportName[];
const FORMATS: [ReportFormat, string][] = [
  ['pdf', 'PDF'],
  ['xlsx', 'Excel'],
  ['csv', 'CSV'],
  ['json', 'JSON'],
];

export function ReportsScreen(): ReactElement {
  const [params, setParams] = useSearchParams();
  const name = NAMES.find((one) => one === params.get('report')) ?? 'employer';
  const criteria: Record<ReportName, Criteria> = {
    employer: useEmployerCriteria(),
    employee: useEmployeeCriteria(),
    exceptions: useExceptionCriteria(),
    measurement: useMeasurementCriteria(),
    totals: useSsnCriteria('totals'),
    ale: useScopeCriteria('ale'),
    exposure: useSsnCriteria('exposure'),
    ahead: useScopeCriteria('ahead'),
  };
  const { request, fields } = criteria[name];
  const saving = useTask('report.file');

  async function saveAs(format: ReportFormat): Promise<void> {
    const file = request && (await saving.run({ request, format, byteOrderMark: true }));
    if (file) download(file);
  }

  const actions = FORMATS.map(([format, label]) => (
    <Button
      key={format}
      variant="default"
      leftSection={<IconDownload size={15} aria-hidden />}
      disabled={!request || saving.isRunning}
      onClick={() => void saveAs(format)}
    >
      {label}
    </Button>
  ));
  return (
    <Screen title="Reports" description={REPORTS[name].description} fill actions={actions}>
      <Tabs value={name} onChange={(report) => report && setParams({ report }, { replace: true })}>
        <Tabs.List>
          {NAMES.map((one) => (
            <Tabs.Tab key={one} value={one}>
              {REPORTS[one].label}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        <Tabs.Panel value={name} pt="xs">
          {fields}
        </Tabs.Panel>
      </Tabs>
      <TaskStatus task={saving} />
      {request ? (
        <ReportView key={JSON.stringify(request)} request={request} />
      ) : (
        <Text size="sm" c="dimmed">
          The report appears once the boxes above can be read.
        </Text>
      )}
    </Screen>
  );
}
