import { Menu, Text } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import { useState, type ReactElement } from 'react';
import { useOperation } from '../api/queries.ts';
import { MenuButton } from '../components/buttons.tsx';
import { Section } from '../components/Screen.tsx';
import { FactDialog } from './FactDialog.tsx';
import type { FactList } from './facts.ts';
import { FactTable } from './FactTable.tsx';

/** One person's offers, enrollments, job changes, leave and wages. Only the kinds that have rows take room. */
export function PersonFactsEditor({ workerId }: { workerId: number }): ReactElement {
  const lists = useOperation('facts.ofPerson', { workerId }).data ?? [];
  const [adding, setAdding] = useState<FactList | null>(null);
  const filled = lists.filter(({ rows }) => rows.length > 0);
  const menu = (
    <MenuButton label="Add a fact" leftSection={<IconPlus size={15} aria-hidden />}>
      {lists.map((list) => (
        <Menu.Item key={list.name} onClick={() => setAdding(list)}>
          {list.title}
        </Menu.Item>
      ))}
    </MenuButton>
  );
  return (
    <Section
      title="Offers, coverage and other facts"
      description="What the codes are worked out from, beside the dates and hours."
      actions={menu}
    >
      {filled.map((list) => (
        <div key={list.name}>
          <Text size="sm" fw={600}>
            {list.title}{' '}
            <Text span inherit fw={400} c="dimmed">
              {list.description}
            </Text>
          </Text>
          <FactTable list={list} owner={{ workerId }} />
        </div>
      ))}
      {filled.length === 0 && (
        <Text size="sm">
          Nothing yet. The plan of this person’s category counts as offered, and needs no entry here.
        </Text>
      )}
      {adding && <FactDialog list={adding} owner={{ workerId }} onClose={() => setAdding(null)} />}
    </Section>
  );
}
