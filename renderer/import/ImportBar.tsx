import { Button, Group, Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { isOpen } from '../../core/model/reading.ts';
import { countOf } from '../../core/model/values/text.ts';
import { FootBar } from '../components/FootBar.tsx';
import { TaskStatus } from '../components/TaskStatus.tsx';
import { isPuzzle } from './chosen-files.ts';
import { withoutNewEmployer } from './new-employer.ts';
import { leadToCodes } from './report-kinds.ts';
import { errorForScreen } from './screen-words.ts';
import { countFindings } from './tally.tsx';
import { useConsent, useQuestionConsent } from './useConsent.tsx';
import type { Import } from './useImport.ts';

interface Props {
  work: Import;
  onImport: (skipBadRows: boolean) => void;
  onNext: () => void;
  onShowRows: () => void;
}

export function ImportBar({ work, onImport, onNext, onShowRows }: Props): ReactElement {
  const { files, settings, trial, applying } = work;
  const { reports = [], questions = [], summary } = trial.result ?? {};
  const { badRows, waitingRows, warnings } = countFindings(withoutNewEmployer(reports));
  const skipping = useConsent(badRows > 0 ? String(badRows) : '', `Skip ${countOf(badRows, 'bad row')}`);
  const leaving = useQuestionConsent(questions);
  const isReading = files.some(({ sheets }) => sheets === null) || trial.isRunning || work.isTyping;
  const isUnderstood = summary !== undefined && !files.some(isPuzzle);
  // Working out the codes takes no carrier profile or day of receipt, and would read the files without them.
  const goesOn = leadToCodes(reports) && !settings.source && !settings.asOf;

  function standing(): string {
    if (isReading) return 'Reading the files…';
    if (files.some(isPuzzle)) return 'Say what is in the files that cannot be read, or remove them.';
    if (trial.error) return 'The files cannot be imported as they are. The preview says why.';
    if (!summary || goesOn || questions.some(isOpen)) return 'Nothing has changed yet.';
    if (summary.totalRows === 0)
      return badRows > 0 ? 'No row can be imported.' : 'These files would change nothing.';
    return `${countOf(summary.totalRows, 'record')} will be added or changed. Nothing has changed yet.`;
  }

  return (
    <FootBar label="Import">
      <Stack gap="xs">
        {trial.progress && <TaskStatus task={trial} />}
        <TaskStatus task={{ ...applying, error: errorForScreen(applying.error) }} />
        <Group>
          {goesOn && (
            <Button disabled={!isUnderstood || applying.isRunning} onClick={onNext}>
              Next: your health plan
            </Button>
          )}
          <Button
            variant={goesOn ? 'default' : 'filled'}
            title={goesOn ? 'Saves what is in the files, and works out no codes' : undefined}
            disabled={
              isReading || !isUnderstood || !summary.totalRows || !skipping.isGiven || !leaving.isGiven
            }
            loading={applying.isRunning}
            onClick={() => onImport(badRows + waitingRows > 0)}
          >
            {goesOn ? 'Import only' : 'Import'}
          </Button>
          {skipping.tick}
          {leaving.tick}
          <Text size="sm" c="dimmed">
            {standing()}
          </Text>
          {summary && (
            <Button variant="subtle" size="compact-sm" onClick={onShowRows}>
              {warnings > 0 ? `See ${countOf(warnings, 'warning')}` : 'See the rows'}
            </Button>
          )}
        </Group>
      </Stack>
    </FootBar>
  );
}
