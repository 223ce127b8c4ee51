import { Tabs, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { useSearchParams } from 'react-router';
import { keysOf } from '../../core/model/keys.ts';
import { Screen } from '../components/Screen.tsx';
import {
  useEmployeeCriteria,
  useEmployerCriteria,
  useExceptionCriteria,
  useMeasurementCriteria,
  useScopeCriteria,
  useSsnCriteria,
  type Criteria,
} from './criteria.tsx';
import { REPORTS, type ReportName } from './reports.ts';
import { ReportView } from './ReportView.tsx';
import { useReportFiles } from './useReportFiles.tsx';

const NAMES = keysOf(REPORTS);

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
  const files = useReportFiles(request);
  return (
    <Screen title="Reports" description={REPORTS[name].description} fill actions={files.buttons}>
      <Tabs value={name} onChange={(report) => report && setParams({ report }, { replace: true })}>
        <Tabs.List>
          {NAMES.map((one) => (
            <Tabs.Tab key={one} value={one}>
              {REPORTS[one].label}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        <Tabs.Panel value={name}>{fields}</Tabs.Panel>
      </Tabs>
      {files.status}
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
