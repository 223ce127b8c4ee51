import { Badge, Stack, Tabs } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import { useSearchParams } from 'react-router';
import { formatCount } from '../../core/model/values/text.ts';

export interface Tab {
  id: string;
  label: string;
  /** How many things wait there. */
  count?: number | undefined;
  content: ReactNode;
  /** Stays mounted while another tab is chosen, so that what was entered survives. */
  isKept?: boolean;
}

interface Props {
  tabs: readonly Tab[];
  /** In a `fill` screen: the content takes the height that is left. */
  fill?: boolean;
}

/** Tabs whose choice is kept in the address. Only the chosen one is drawn. */
export function Tabbed({ tabs, fill = false }: Props): ReactElement {
  const [params, setParams] = useSearchParams();
  const chosen = tabs.find(({ id }) => id === params.get('tab')) ?? tabs[0];
  const room = fill ? { flex: 1, mih: 0 } : {};
  return (
    <Tabs
      value={chosen?.id}
      onChange={(tab) => tab && setParams({ tab }, { replace: true })}
      keepMountedMode="display-none"
      display="contents"
    >
      <Tabs.List>
        {tabs.map(({ id, label, count }) => (
          <Tabs.Tab
            key={id}
            value={id}
            rightSection={
              count ? (
                <Badge size="sm" my={-2}>
                  {formatCount(count)}
                </Badge>
              ) : null
            }
          >
            {label}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      {tabs.map(({ id, content, isKept }) => (
        <Tabs.Panel key={id} value={id} {...room}>
          {(id === chosen?.id || isKept) && (
            <Stack gap="sm" h={fill ? '100%' : undefined}>
              {content}
            </Stack>
          )}
        </Tabs.Panel>
      ))}
    </Tabs>
  );
}
