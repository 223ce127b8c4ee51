import { useState, type ReactElement } from 'react';
import type { Replies } from '../../core/model/reading.ts';
import { useEmployer } from '../shell/workspace.tsx';
import type { Prepared } from './Outcome.tsx';
import type { PlanEdits } from './plan-draft.ts';
import { PlanStep } from './PlanStep.tsx';

interface Props {
  onBack: () => void;
  onDone: (prepared: Prepared) => void;
}

/** The questions about the plan for the employer in view, whose reports are already imported. */
export function PlanQuestions(props: Props): ReactElement {
  const { ein, taxYear } = useEmployer();
  const [edits, setEdits] = useState<PlanEdits>({});
  const [replies, setReplies] = useState<Replies>({});
  return (
    <PlanStep
      {...props}
      subject={{ ein, taxYear, files: [] }}
      edits={edits}
      onEdit={setEdits}
      replies={replies}
      onReplies={setReplies}
    />
  );
}
