import { Button, Group, Loader, Stack, Text } from '@mantine/core';
import { useEffect, useEffectEvent, useRef, useState, type ReactElement } from 'react';
import { PLAN_QUESTIONS, type Answers } from '../../core/model/facts/plan-answers.ts';
import type { Replies } from '../../core/model/reading.ts';
import { countOf } from '../../core/model/values/text.ts';
import type { InputOf } from '../../service/operations/index.ts';
import { useOperation } from '../api/queries.ts';
import { useTask } from '../api/tasks.ts';
import { PagedChanges } from '../components/ChangeTable.tsx';
import { Disclosure } from '../components/Disclosure.tsx';
import { FootBar } from '../components/FootBar.tsx';
import { Loaded } from '../components/Loaded.tsx';
import { Section } from '../components/Screen.tsx';
import { TaskStatus } from '../components/TaskStatus.tsx';
import { Questions } from '../import/Questions.tsx';
import { Refused } from '../import/Refused.tsx';
import { errorForScreen } from '../import/screen-words.ts';
import { useQuestionConsent } from '../import/useConsent.tsx';
import { Outcome, type Prepared } from './Outcome.tsx';
import { answersOf, draftOf, type PlanEdits } from './plan-draft.ts';
import classes from './plan-form.module.css';
import { PlanForm } from './PlanForm.tsx';

const TYPING_MS = 350;

type Request = InputOf<'prepare.run'>;

/** Whose codes are to be worked out, and from which files besides what is stored. */
export interface Subject extends Pick<Request, 'ein' | 'files' | 'dateOrder'> {
  taxYear: number;
  employer?: Request['answers']['employer'];
}

interface Props {
  subject: Subject;
  edits: PlanEdits;
  onEdit: (edits: PlanEdits) => void;
  replies: Replies;
  onReplies: (replies: Replies) => void;
  onBack: () => void;
  onDone: (prepared: Prepared) => void;
}

function Step({
  subject,
  onFile,
  edits,
  onEdit,
  replies,
  onReplies,
  onBack,
  onDone,
}: Props & { onFile: Answers }): ReactElement {
  const { employer, ...scope } = subject;
  const { taxYear } = scope;
  const draft = { ...draftOf(onFile, taxYear), ...edits };
  const { answers, missing } = answersOf(draft, taxYear);
  const request = { ...scope, replies, answers: { ...answers, employer } };
  const trial = useTask('prepare.run');
  const applying = useTask('prepare.run');
  const [isChecked, setChecked] = useState(false);
  const form = useRef<HTMLDivElement>(null);

  // The codes are stored only as they were previewed.
  const asked = JSON.stringify([answers, replies]);
  const [previewed, setPreviewed] = useState('');
  function preview(offset: number): void {
    setPreviewed(asked);
    if (missing.length > 0) trial.reset();
    else void trial.run({ ...request, dryRun: true, offset });
  }
  const previewAfresh = useEffectEvent(() => applying.isRunning || preview(0));
  useEffect(() => {
    const timer = setTimeout(() => previewAfresh(), TYPING_MS);
    return () => clearTimeout(timer);
  }, [asked]);

  useEffect(() => {
    form.current?.closest('main')?.scrollTo(0, 0);
    form.current?.querySelector<HTMLElement>('input:checked, [data-lacking]')?.focus({ preventScroll: true });
  }, []);

  const result = missing.length === 0 ? trial.result : null;
  const questions = result?.questions.filter(({ id }) => !(id in PLAN_QUESTIONS)) ?? [];
  const leaving = useQuestionConsent(questions);
  const isBusy = missing.length === 0 && (trial.isRunning || previewed !== asked);

  async function apply(): Promise<void> {
    if (missing.length > 0) {
      setChecked(true);
      return form.current?.querySelector<HTMLElement>('[data-lacking]')?.focus();
    }
    const prepared = await applying.run(request);
    if (prepared) onDone(prepared);
  }

  const name = employer?.name ?? onFile.employer?.name;
  return (
    <Stack gap="sm">
      <div className={classes.step} inert={applying.isRunning} ref={form}>
        <Section title={`Your health plan in ${taxYear}${name ? `: ${name}` : ''}`}>
          <PlanForm
            taxYear={taxYear}
            draft={draft}
            marked={isChecked ? missing : []}
            onChange={(more) => onEdit({ ...edits, ...more })}
          />
        </Section>
        <Stack gap="sm">
          <Section
            title="What you will get"
            actions={isBusy && <Loader size="xs" aria-label="Loading" role="status" />}
          >
            {missing.length > 0 && (
              <Text size="sm" c="dimmed">
                Once every question has an answer, you see here who gets a form.
              </Text>
            )}
            <Refused error={trial.error} replies={replies} onTakeBack={() => onReplies({})} />
            {result && <Outcome prepared={result} />}
            {missing.length === 0 && !isBusy && !result && !trial.error && (
              <Button variant="default" w="fit-content" onClick={() => preview(0)}>
                Show the preview
              </Button>
            )}
          </Section>
          <Questions
            questions={questions}
            replies={replies}
            onReply={(more) => onReplies({ ...replies, ...more })}
          />
        </Stack>
      </div>
      {result && (
        <Disclosure label={`${countOf(result.summary.totalRows, 'record')} will be added or changed`}>
          <Section title="Changes">
            <PagedChanges summary={result.summary} offset={result.offset} onOffset={preview} />
          </Section>
        </Disclosure>
      )}
      <FootBar label="Work out the codes">
        <Stack gap="xs">
          {trial.progress && <TaskStatus task={trial} />}
          <TaskStatus task={{ ...applying, error: errorForScreen(applying.error) }} />
          <Group>
            <Button
              disabled={missing.length === 0 && (isBusy || !result?.derived || !leaving.isGiven)}
              loading={applying.isRunning}
              onClick={() => void apply()}
            >
              Work out the codes
            </Button>
            <Button variant="default" disabled={applying.isRunning} onClick={onBack}>
              {subject.files.length > 0 ? 'Back to the files' : 'Back'}
            </Button>
            {result?.derived && leaving.tick}
            <Text
              size="sm"
              c={isChecked && missing.length > 0 ? 'var(--mantine-color-error)' : 'dimmed'}
              role="status"
            >
              {missing.length > 0
                ? `${countOf(missing.length, 'question')} to go.`
                : 'Nothing has changed yet. Codes that you typed are kept, and you can undo all of this.'}
            </Text>
          </Group>
        </Stack>
      </FootBar>
    </Stack>
  );
}

/** Asks about the plan, previews the codes as the answers change, and stores it all as one step. */
export function PlanStep(props: Props): ReactElement {
  const { ein, taxYear } = props.subject;
  const onFile = useOperation('prepare.answers', { ein: ein ?? '', taxYear }, { enabled: ein !== undefined });
  if (ein === undefined) return <Step {...props} onFile={{}} />;
  return <Loaded query={onFile}>{(answers) => <Step {...props} onFile={answers} />}</Loaded>;
}
