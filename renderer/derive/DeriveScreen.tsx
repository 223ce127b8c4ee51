import { Button } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { RunNote } from '../../core/model/run-notes.ts';
import { useOperation } from '../api/queries.ts';
import { Loaded } from '../components/Loaded.tsx';
import { notifyApplied } from '../components/notices.tsx';
import { runNotes, RunNotes } from '../components/RunNotes.tsx';
import { Screen } from '../components/Screen.tsx';
import { Tabbed, type Tab } from '../components/Tabbed.tsx';
import { Toolbar } from '../components/Toolbar.tsx';
import { usePreview } from '../components/usePreview.tsx';
import { PlanQuestions } from '../prepare/PlanQuestions.tsx';
import { REPORTS } from '../reports/reports.ts';
import { ReportView } from '../reports/ReportView.tsx';
import { useReportFiles } from '../reports/useReportFiles.tsx';
import { useEmployer } from '../shell/workspace.tsx';
import { AuditPack } from './AuditPack.tsx';
import { Standing } from './Standing.tsx';

interface YearProps {
  notes: readonly RunNote[];
  onNotes: (notes: readonly RunNote[]) => void;
  onPreview: () => void;
}

function Year({ notes, onNotes, onPreview }: YearProps): ReactElement {
  const { ein, taxYear } = useEmployer();
  const [isAsking, setAsking] = useState(false);
  const query = useOperation('derive.overview', { ein, taxYear });
  if (isAsking)
    return (
      <PlanQuestions
        onBack={() => setAsking(false)}
        onDone={({ derived, summary }) => {
          notifyApplied(summary);
          onNotes(derived?.notes ?? []);
          setAsking(false);
        }}
      />
    );
  return (
    <>
      <RunNotes notes={notes} />
      <Loaded query={query}>
        {([overview]) =>
          overview && <Standing onPreview={onPreview} onAsk={() => setAsking(true)} overview={overview} />
        }
      </Loaded>
    </>
  );
}

function ShownReport({ name }: { name: 'ale' | 'exposure' }): ReactElement {
  const { ein, taxYear } = useEmployer();
  const request = { name, ein, taxYear };
  const files = useReportFiles(request);
  return (
    <>
      <Toolbar hint={REPORTS[name].description} actions={files.buttons} />
      {files.status}
      <div>
        <ReportView request={request} />
      </div>
    </>
  );
}

export function DeriveScreen(): ReactElement {
  const { ein, taxYear, formType } = useEmployer();
  const [notes, setNotes] = useState<readonly RunNote[]>([]);
  const preview = usePreview('derive.run', {
    notes: runNotes,
    onApplied: ({ result }) => setNotes(result.notes),
  });
  const forLargeEmployer = (tab: Tab): Tab[] => (formType === 'C' ? [tab] : []);
  const openPreview = (): void => preview.open({ ein, taxYear });
  return (
    <Screen
      title="Work out codes"
      description="Fills in each person’s form from the roster, hours, plans and offers. Codes that you typed or imported are kept."
      actions={<Button onClick={openPreview}>Preview the codes</Button>}
    >
      <Tabbed
        tabs={[
          {
            id: 'year',
            label: `${taxYear} by the facts`,
            content: <Year notes={notes} onNotes={setNotes} onPreview={openPreview} />,
          },
          ...forLargeEmployer({
            id: 'exposure',
            label: 'Penalty exposure',
            content: <ShownReport name="exposure" />,
          }),
          { id: 'ale', label: 'Large employer status', content: <ShownReport name="ale" /> },
          ...forLargeEmployer({ id: 'audit', label: 'Audit pack', content: <AuditPack /> }),
        ]}
      />
      {preview.dialog}
    </Screen>
  );
}
