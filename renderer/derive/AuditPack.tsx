import { Button, Checkbox, Group, Textarea } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { parseSsn, type Ssn } from '../../core/model/values/identifiers.ts';
import { accept, reject, type Parsed } from '../../core/model/values/parsed.ts';
import { useTask } from '../api/tasks.ts';
import { InlineForm } from '../components/InlineForm.tsx';
import { SavedFiles } from '../components/SavedFiles.tsx';
import { Section } from '../components/Screen.tsx';
import { TaskStatus } from '../components/TaskStatus.tsx';
import { PathInput } from '../fields/PathInput.tsx';
import { useOutputFolder } from '../fields/useOutputFolder.ts';
import { useEmployer } from '../shell/workspace.tsx';

function parseSsnList(text: string): Parsed<Ssn[]> {
  const ssns: Ssn[] = [];
  for (const [at, line] of text.split('\n').entries()) {
    for (const typed of line.split(/[,;]/).filter((part) => part.trim() !== '')) {
      const ssn = parseSsn(typed);
      if (!ssn.ok) return reject(`Line ${at + 1}: ${ssn.problem}`);
      ssns.push(ssn.value);
    }
  }
  return accept(ssns);
}

export function AuditPack(): ReactElement {
  const { ein, taxYear } = useEmployer();
  const output = useOutputFolder();
  const [listed, setListed] = useState('');
  const [problem, setProblem] = useState<string | null>(null);
  const [fullSsn, setFullSsn] = useState(false);
  const task = useTask('derive.auditPack');

  async function write(): Promise<void> {
    const ssns = parseSsnList(listed);
    setProblem(ssns.ok ? null : ssns.problem);
    if (ssns.ok)
      await output.saveWith((folder) => task.run({ ein, taxYear, folder, ssns: ssns.value, fullSsn }));
  }

  return (
    <Section
      title="Audit pack"
      description={`A PDF of the ${taxYear} forms, the facts behind them and the reason for each code, for answering an IRS Letter 226-J.`}
    >
      <InlineForm onSubmit={write}>
        <Textarea
          label="Only these people"
          description="The SSNs that the letter lists, one to a line. Leave it empty for everyone who gets a form."
          maw={560}
          rows={4}
          autoComplete="off"
          error={problem}
          value={listed}
          onChange={({ target }) => setListed(target.value)}
        />
        <PathInput {...output.input} maw={560} />
        <Checkbox
          label="Show whole SSNs"
          checked={fullSsn}
          onChange={({ target }) => setFullSsn(target.checked)}
        />
        <Group>
          <Button type="submit" loading={task.isRunning}>
            Write the audit pack
          </Button>
        </Group>
      </InlineForm>
      <TaskStatus task={task} />
      <SavedFiles files={task.result?.files ?? []} />
    </Section>
  );
}
