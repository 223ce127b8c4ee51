import { Button } from '@mantine/core';
import type { ReactElement } from 'react';
import { Link } from 'react-router';
import { formatDate } from '../../core/model/values/dates.ts';
import { countOf, formatCount } from '../../core/model/values/text.ts';
import type { ResultOf } from '../../service/operations/index.ts';
import { useOperation } from '../api/queries.ts';
import { Loaded } from '../components/Loaded.tsx';
import { Screen } from '../components/Screen.tsx';
import { Tabbed, type Tab } from '../components/Tabbed.tsx';
import { ConsentTab } from './ConsentTab.tsx';
import { LogTab } from './LogTab.tsx';
import { NewCopiesTab } from './NewCopiesTab.tsx';
import { NoticeTab } from './NoticeTab.tsx';
import { useScope } from './hooks.ts';
import { RequestsTab } from './RequestsTab.tsx';
import { RunsTab } from './RunsTab.tsx';

function describe({ furnishedCount, formCount, furnishBy }: ResultOf<'furnishing.status'>): string {
  const done =
    formCount > 0
      ? `${formatCount(furnishedCount)} of ${countOf(formCount, 'form')} furnished.`
      : 'Nobody gets one yet.';
  return `${done} Due by ${formatDate(furnishBy)}.`;
}

export function FurnishingScreen(): ReactElement {
  const scope = useScope();
  const status = useOperation('furnishing.status', scope);
  const requests = useOperation('furnishing.requests', scope);
  const known = status.data;
  const newCopies = (group: 'changed' | 'returned'): ReactElement => (
    <Loaded query={status}>{(data) => <NewCopiesTab status={data} group={group} />}</Loaded>
  );
  const tabs: Tab[] = [
    { id: 'runs', label: 'Print runs', content: <RunsTab /> },
    { id: 'log', label: 'Log', content: <LogTab /> },
    {
      id: 'changed',
      label: 'Changed since furnished',
      count: known && known.changed.length + known.withoutForm.length,
      content: newCopies('changed'),
    },
    {
      id: 'returned',
      label: 'Returned mail',
      count: known?.returned.length,
      content: newCopies('returned'),
    },
    {
      id: 'notice',
      label: 'Website notice',
      content: <NoticeTab stateWarnings={known?.stateWarnings ?? []} />,
    },
    {
      id: 'requests',
      label: 'Requests',
      count: requests.data?.filter(({ answeredOn }) => answeredOn === null).length,
      content: <Loaded query={requests}>{(rows) => <RequestsTab requests={rows} />}</Loaded>,
    },
    { id: 'consent', label: 'Electronic consent', content: <ConsentTab /> },
  ];

  return (
    <Screen
      title="Furnishing"
      description={`The record of who was given their form. ${known ? describe(known) : 'Counting…'}`}
      fill
      actions={
        known &&
        known.furnishedCount > 0 &&
        known.furnishedCount < known.formCount && (
          <Button variant="default" component={Link} to="/forms?only=unfurnished">
            Print the rest
          </Button>
        )
      }
    >
      <Tabbed tabs={tabs} fill />
    </Screen>
  );
}
