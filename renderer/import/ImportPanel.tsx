import { Stack } from '@mantine/core';
import { useRef, useState, type ReactElement } from 'react';
import { flushSync } from 'react-dom';
import type { Prepared } from '../prepare/Outcome.tsx';
import type { PlanEdits } from '../prepare/plan-draft.ts';
import { PlanStep, type Subject } from '../prepare/PlanStep.tsx';
import { useWorkspace } from '../shell/workspace.tsx';
import type { Imported, Layouts } from './chosen-files.ts';
import { ChosenFilesCard } from './ChosenFilesCard.tsx';
import { FileDrop } from './FileDrop.tsx';
import { ImportBar } from './ImportBar.tsx';
import { ImportDone } from './ImportDone.tsx';
import { Preview } from './Preview.tsx';
import { useImport } from './useImport.ts';

const ANY_FILE =
  'Payroll’s list of employees and the insurer’s list of who is covered, with hours or the W-2 file if you have them. Spreadsheets of codes, 834 files and last year’s IRS XML are read too.';

interface Props {
  layouts: Layouts;
  /** Says which files are wanted. */
  hint?: string;
}

/** The files first, and then, for reports that codes can be worked out from, the plan. */
export function ImportPanel({ layouts, hint = ANY_FILE }: Props): ReactElement {
  const { chooseEmployer } = useWorkspace();
  // Fixed on going to the plan, because storing a first employer changes which one is in view.
  const [subject, setSubject] = useState<Subject | null>(null);
  // Kept here, so that going back to add a file loses no answer.
  const [plan, setPlan] = useState<{ of: string; edits: PlanEdits }>({ of: '', edits: {} });
  const [done, setDone] = useState<Imported | Prepared | null>(null);
  const work = useImport(layouts, subject !== null);
  const { files, uploads, newEmployer, scope, applying } = work;
  const panel = useRef<HTMLDivElement>(null);
  const rows = useRef<HTMLDivElement>(null);

  function hasEmployer(): boolean {
    if (!newEmployer || flushSync(newEmployer.check)) return true;
    panel.current?.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus();
    return false;
  }

  function goOn(): void {
    if (!hasEmployer()) return;
    const of = `${newEmployer ? 'new' : scope.ein} ${scope.taxYear}`;
    if (plan.of !== of) setPlan({ of, edits: {} });
    setSubject({
      ...scope,
      files: uploads,
      employer: newEmployer?.typed,
      dateOrder: work.settings.dateOrder,
    });
  }

  function finish(result: Imported | Prepared | null): void {
    if (!result) return;
    if ('employerId' in result) chooseEmployer(result.employerId);
    setDone(result);
    setSubject(null);
    setPlan({ of: '', edits: {} });
    work.clear();
  }

  function add(added: File[]): void {
    setDone(null);
    work.add(added);
  }

  if (subject)
    return (
      <PlanStep
        subject={subject}
        edits={plan.edits}
        onEdit={(edits) => setPlan({ ...plan, edits })}
        replies={work.replies}
        onReplies={work.setReplies}
        onBack={() => setSubject(null)}
        onDone={finish}
      />
    );
  return (
    <Stack gap="sm" ref={panel}>
      {done && <ImportDone imported={done} onUndone={() => setDone(null)} />}
      <Stack gap="sm" inert={applying.isRunning}>
        <FileDrop hint={hint} onFiles={add} isCompact={files.length > 0 || done !== null} />
        {files.length > 0 && <ChosenFilesCard work={work} layouts={layouts} />}
        {uploads.length > 0 && <Preview work={work} rowsRef={rows} />}
      </Stack>
      {files.length > 0 && (
        <ImportBar
          work={work}
          onImport={(skipBadRows) => hasEmployer() && void work.apply(skipBadRows).then(finish)}
          onNext={goOn}
          onShowRows={() => rows.current?.scrollIntoView()}
        />
      )}
    </Stack>
  );
}
