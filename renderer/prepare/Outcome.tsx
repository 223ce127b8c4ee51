import { Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { countOf } from '../../core/model/values/text.ts';
import type { ResultOf } from '../../service/operations/index.ts';
import { RunNotes } from '../components/RunNotes.tsx';

export type Prepared = ResultOf<'prepare.run'>;

/** What the files and answers come to. */
export function Outcome({ prepared: { derived, plans } }: { prepared: Prepared }): ReactElement {
  if (!derived) return <Text size="sm">The codes cannot be worked out yet.</Text>;
  return (
    <>
      <div>
        <Text fz="xl" fw={600}>
          {countOf(derived.withForm, 'person gets', 'people get')} a form
        </Text>
        <Text size="sm" c="dimmed">
          {derived.withoutForm > 0 && `${countOf(derived.withoutForm, 'other needs', 'others need')} none. `}
          Your answers apply to {plans.join(', ')}.
        </Text>
      </div>
      <RunNotes notes={derived.notes} />
    </>
  );
}
