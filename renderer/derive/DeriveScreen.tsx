import { Anchor, Button, Text } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { Link } from 'react-router';
import type { RunNote } from '../../core/model/run-notes.ts';
import { useOperation } from '../api/queries.ts';
import { Loaded } from '../components/Loaded.tsx';
import { RunNotes } from '../components/RunNotes.tsx';
import { Screen } from '../components/Screen.tsx';
import { Tabbed } from '../components/Tabbed.tsx';
import { usePreview } from '../components/usePreview.tsx';
import { ReportView } from '../reports/ReportView.tsx';
import { useEmployer } from '../shell/workspace.tsx';
import { AuditPack } from './AuditPack.tsx';
import { Standing } from './Standing.tsx';

function Year({ notes }: { notes: readonly RunNote[] }): ReactElement {
  const { ein, taxYear } = useEmployer();
  return (
    <>
      <RunNotes notes={notes} />
      <Loaded query={useOperation('derive.overview', { ein, taxYear })}>
        {([overview]) => overview && <Standing overview={overview} />}
      </Loaded>
    </>
  );
}

function ShownReport({ name }: { name: 'ale' | 'exposure' }): ReactElement {
  const { ein, taxYear } = useEmployer();
  return (
    <>
      <Text size="sm" c="dimmed">
        To save this as PDF or Excel, open it under{' '}
        <Anchor component={Link} to={`/reports?report=${name}`} inherit underline="always">
          Reports
        </Anchor>
        .
      </Text>
      <div>
        <ReportView request={{ name, ein, taxYear }} />
      </div>
    </>
  );
}

export function DeriveScreen(): ReactElement {
  const { ein, taxYear } = useEmployer();
  const [notes, setNotes] = useState<readonly RunNote[]>([]);
  const preview = usePreview('derive.run', {
    notes: ({ result }) => <RunNotes notes={result.notes} />,
    onApplied: ({ result }) => setNotes(result.notes),
  });
  return (
    <Screen
      title="Work out codes"
      description="Who gets a form, lines 14 to 17 and covered months, from the facts. Typed and imported codes are never changed."
      actions={<Button onClick={() => preview.open({ ein, taxYear })}>Preview the codes</Button>}
    >
      <Tabbed
        tabs={[
          { id: 'year', label: `${taxYear} by the facts`, content: <Year notes={notes} /> },
          { id: 'exposure', label: 'Penalty exposure', content: <ShownReport name="exposure" /> },
          { id: 'ale', label: 'Large employer status', content: <ShownReport name="ale" /> },
          { id: 'audit', label: 'Audit pack', content: <AuditPack /> },
        ]}
      />
      {preview.dialog}
    </Screen>
  );
}
