import { Stack, Tabs } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { useSearchParams } from 'react-router';

/** Tabs whose choice is kept in the address. Only the chosen one is drawn. */
export function Tabbed({
  tabs,
}: {
  tabs: readonly { id: string; label: string; content: ReactNode }[];
}): ReactElement {
  const [params, setParams] = useSearchParams();
  const chosen = tabs.find(({ id }) => id === params.get('tab')) ?? tabs[0];
  return (
    <Tabs
      value={chosen?.id}
      onChange={(tab) => tab && setParams({ tab }, { replace: true })}
      keepMounted={false}
    >
      <Tabs.List mb="sm">
        {tabs.map(({ id, label }) => (
          <Tabs.Tab key={id} value={id}>
            {label}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      {tabs.map(({ id, content }) => (
        <Tabs.Panel key={id} value={id}>
          {id === chosen?.id && <Stack gap="sm">{content}</Stack>}
        </Tabs.Panel>
      ))}
    </Tabs>
  );
}
