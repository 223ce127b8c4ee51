import { Button, Loader, Text } from '@mantine/core';
import type { ReactElement, Ref } from 'react';
import { PagedChanges } from '../components/ChangeTable.tsx';
import { Section } from '../components/Screen.tsx';
import { Findings } from './Findings.tsx';
import { withoutNewEmployer } from './new-employer.ts';
import { NewEmployer } from './NewEmployer.tsx';
import { Questions } from './Questions.tsx';
import { Refused } from './Refused.tsx';
import { Understood } from './Understood.tsx';
import type { Import } from './useImport.ts';

/** What was understood, then what is asked of the clerk, and only then the rows. */
export function Preview({ work, rowsRef }: { work: Import; rowsRef: Ref<HTMLDivElement> }): ReactElement {
  const { trial, replies, newEmployer, settings, changeSettings, preview } = work;
  const { result } = trial;
  return (
    <>
      <Refused error={trial.error} replies={replies} onTakeBack={() => work.setReplies({})} />
      {trial.isRunning && !result && <Loader size="sm" mx="auto" aria-label="Loading" role="status" />}
      {!result && !trial.isRunning && !trial.error && (
        <Button variant="default" w="fit-content" onClick={() => preview(0)}>
          Show the preview
        </Button>
      )}
      {result && <Understood {...result} />}
      <Questions
        questions={result?.questions ?? []}
        replies={replies}
        onReply={(more) => work.setReplies({ ...replies, ...more })}
      />
      {newEmployer && (
        <NewEmployer
          {...newEmployer}
          taxYear={work.scope.taxYear}
          onYear={(taxYear) => changeSettings({ taxYear })}
        />
      )}
      {result && (
        <div ref={rowsRef}>
          <Section title="Rows and changes">
            <Findings
              reports={withoutNewEmployer(result.reports)}
              sort={settings.sort ?? 'name'}
              onSort={(sort) => changeSettings({ sort })}
              changes={
                newEmployer?.isStandIn ? (
                  <Text size="sm">
                    The changes are listed once you have given the employer’s name and EIN.
                  </Text>
                ) : (
                  <PagedChanges summary={result.summary} offset={result.offset} onOffset={preview} />
                )
              }
            />
          </Section>
        </div>
      )}
    </>
  );
}
