import { Button, Checkbox, Group, Textarea } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { useTask } from '../api/tasks.ts';
import { SavedFiles } from '../components/SavedFiles.tsx';
import { Section } from '../components/Screen.tsx';
import { TaskStatus } from '../components/TaskStatus.tsx';
import { PathInput } from '../fields/PathInput.tsx';
import { useEmployer, useWorkspace } from '../shell/workspace.tsx';

export function AuditPack(): ReactElement {
  const { ein, taxYear } = useEmployer();
  const [folder, setFolder] = useState(useWorkspace().overview.outputFolder);
  const [listed, setListed] = useState('');
  const [fullSsn, setFullSsn] = useState(false);
  const task = useTask('derive.auditPack');
  const ssns = listed.split(/[\n,;]+/).filter((ssn) => ssn.trim() !== '');
  return (
    <Section
      title="Audit pack"
      description={`A PDF of the ${taxYear} forms, the facts behind them and the reason for each code, for answering an IRS Letter 226-J.`}
    >
      <Textarea
        label="Only these people"
        description="The SSNs that the letter lists, one to a line. Leave it empty for everyone who gets a form."
        maw={560}
        rows={4}
        autoComplete="off"
        value={listed}
        onChange={({ target }) => setListed(target.value)}
      />
      <PathInput kind="folder" label="Save in folder" maw={560} value={folder} onChange={setFolder} />
      <Checkbox
        label="Show whole SSNs"
        checked={fullSsn}
        onChange={({ target }) => setFullSsn(target.checked)}
      />
      <Group>
        <Button
          loading={task.isRunning}
          onClick={() => void task.run({ ein, taxYear, folder, ssns, fullSsn })}
        >
          Write the audit pack
        </Button>
      </Group>
      <TaskStatus task={task} />
      <SavedFiles files={task.result?.files ?? []} />
    </Section>
  );
}
