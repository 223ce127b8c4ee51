import { Badge, Button, Tabs } from '@mantine/core';
import type { ReactElement } from 'react';
import { Link, useSearchParams } from 'react-router';
import { formatDate } from '../../core/model/values/dates.ts';
import { countOf, formatCount } from '../../core/model/values/text.ts';
import { useOperation } from '../api/queries.ts';
import { Loaded } from '../components/Loaded.tsx';
import { Screen } from '../components/Screen.tsx';
import { ConsentTab } from './ConsentTab.tsx';
import { LogTab } from './LogTab.tsx';
import { NewCopiesTab } from './NewCopiesTab.tsx';
import { NoticeTab } from './NoticeTab.tsx';
import { useScope } from './parts.tsx';
import { RequestsTab } from './RequestsTab.tsx';
import { RunsTab } from './RunsTab.tsx';

export function FurnishingScreen(): ReactElement {
  const scope = useScope();
  const [search, setSearch] = useSearchParams();
  const status = useOperation('furnishing.status', scope);
  const requests = useOperation('furnishing.requests', scope);
  const known = status.data;
  const newCopies = (group: 'changed' | 'returned'): ReactElement => (
    <Loaded query={status}>{(data) => <NewCopiesTab status={data} group={group} />}</Loaded>
  );
  const runs = { name: 'runs', label: 'Print runs', count: 0, content: <RunsTab /> };
  const tabs = [
    runs,
    { name: 'log', label: 'Log', content: <LogTab /> },
    {
      name: 'changed',
      label: 'Changed since furnished',
      count: known && known.changed.length + known.withoutForm.length,
      content: newCopies('changed'),
    },
    {
      name: 'returned',
      label: 'Returned mail',
      count: known?.returned.length,
      content: newCopies('returned'),
    },
    {
      name: 'notice',
      label: 'Website notice',
      content: <NoticeTab stateWarnings={known?.stateWarnings ?? []} />,
    },
    {
      name: 'requests',
      label: 'Requests',
      count: requests.data?.filter(({ answeredOn }) => answeredOn === null).length,
      content: <Loaded query={requests}>{(rows) => <RequestsTab requests={rows} />}</Loaded>,
    },
    { name: 'consent', label: 'Electronic consent', content: <ConsentTab /> },
  ];
  const open = tabs.find(({ name }) => name === search.get('tab')) ?? runs;

  return (
    <Screen
      title="Furnishing"
      description={
        known
          ? `${formatCount(known.furnishedCount)} of ${countOf(known.formCount, 'form')} furnished. Due by ${formatDate(known.furnishBy)}.`
          : 'Counting…'
      }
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
      <Tabs
        value={open.name}
        onChange={(tab) => setSearch({ tab: tab ?? runs.name }, { replace: true })}
        display="contents"
      >
        <Tabs.List>
          {tabs.map(({ name, label, count }) => (
            <Tabs.Tab
              key={name}
              value={name}
              rightSection={count ? <Badge size="sm">{formatCount(count)}</Badge> : null}
            >
              {label}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        <Tabs.Panel key={open.name} value={open.name} display="contents">
          {open.content}
        </Tabs.Panel>
      </Tabs>
    </Screen>
  );
}
