import { Anchor, Button, Stack } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import { Link, useSearchParams } from 'react-router';
import { countOf } from '../../core/model/values/text.ts';
import { useOperation } from '../api/queries.ts';
import { Loaded } from '../components/Loaded.tsx';
import { Screen } from '../components/Screen.tsx';
import { Warnings } from '../components/Warnings.tsx';
import { useVisitState } from '../shell/visits.ts';
import { useEmployer } from '../shell/workspace.tsx';
import { AlignmentDialog } from './AlignmentDialog.tsx';
import { BlanksDialog } from './BlanksDialog.tsx';
import { firstChoices, runInput, type Choices } from './choices.ts';
import classes from './print.module.css';
import { RunChoices } from './RunChoices.tsx';
import { RunPreview } from './RunPreview.tsx';
import { SaveDialog } from './SaveDialog.tsx';

function DraftNotice({
  count,
  isDraft,
  onToggle,
}: {
  count: number;
  isDraft: boolean;
  onToggle: () => void;
}): ReactElement {
  return (
    <>
      <Anchor component={Link} to="/exceptions" inherit underline="always">
        {countOf(count, 'blocking exception')}
      </Anchor>{' '}
      to clear. {isDraft ? 'Until then, the forms are marked DRAFT.' : 'The draft mark is off.'}{' '}
      <Anchor component="button" inherit underline="always" onClick={onToggle}>
        {isDraft ? 'Print without the mark' : 'Put it back'}
      </Anchor>
    </>
  );
}

/** `?employee=` opens the preview on a person, and `?only=` chooses a group. */
export function PrintScreen(): ReactElement {
  const employer = useEmployer();
  const [search] = useSearchParams();
  const [choices, setChoices] = useVisitState(
    `choices ${search.toString()}`,
    firstChoices(search.get('only')),
  );
  const [inView, setInView] = useVisitState(
    `in view ${search.toString()}`,
    Number(search.get('employee')) || null,
  );
  const [dialog, setDialog] = useState<'alignment' | 'blanks' | 'save' | null>(null);
  const run = runInput(employer, choices);
  const plan = useOperation('print.plan', run, { keepPrevious: true });
  const formCount = plan.data?.employeeIds.length ?? 0;
  const isReady = plan.isSuccess && !plan.isPlaceholderData && (formCount > 0 || plan.data.hasTransmittal);
  const close = (): void => setDialog(null);

  function choose(patch: Partial<Choices>): void {
    setChoices({ ...choices, ...patch });
    if (['who', 'people', 'restartFrom', 'order'].some((key) => key in patch)) setInView(null);
  }

  return (
    <Screen
      title="Forms"
      description={`Forms 1095-${employer.formType} and 1094-${employer.formType} for ${employer.taxYear}, as they will print.`}
      fill
      actions={
        <>
          <Button variant="default" onClick={() => setDialog('blanks')}>
            IRS blanks…
          </Button>
          <Button variant="default" onClick={() => setDialog('alignment')}>
            Alignment…
          </Button>
          <Button disabled={!isReady} onClick={() => setDialog('save')}>
            Save PDFs…
          </Button>
        </>
      }
    >
      <div className={classes.columns}>
        <RunChoices choices={choices} onChange={choose} />
        <Stack gap="xs" mih={0}>
          <Loaded query={plan}>
            {(planned) => {
              const { blockingCount, isDraft, employeeIds, warnings } = planned;
              const lines: (string | ReactElement)[] = [...warnings];
              if (inView !== null && !employeeIds.includes(inView))
                lines.push(
                  `That person ${choices.who === 'everyone' && !choices.restartFrom ? 'gets no form' : 'is not among those chosen'}, so the first form is shown.`,
                );
              if (blockingCount > 0)
                lines.push(
                  <DraftNotice
                    count={blockingCount}
                    isDraft={isDraft}
                    onToggle={() => choose({ draftMark: !isDraft })}
                  />,
                );
              return (
                <>
                  <Warnings lines={lines} />
                  <RunPreview
                    run={run}
                    plan={planned}
                    employeeId={inView}
                    onShow={setInView}
                    onAddBlank={() => setDialog('blanks')}
                    onPrintOnly={(person) =>
                      choose({ who: 'selection', people: [person], restartFrom: null })
                    }
                  />
                </>
              );
            }}
          </Loaded>
        </Stack>
      </div>
      {dialog === 'blanks' && <BlanksDialog onClose={close} />}
      {dialog === 'alignment' && <AlignmentDialog layout={choices.layout} onClose={close} />}
      {dialog === 'save' && <SaveDialog run={run} formCount={formCount} onClose={close} />}
    </Screen>
  );
}
