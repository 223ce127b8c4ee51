import { Button, Group, Popover, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { KeyTable } from '../components/KeyTable.tsx';
import { GRID_KEYS } from '../keyboard/key-lists.ts';
import type { Sheet } from './sheet.ts';
import type { SheetControl } from './useSheet.ts';

function describeActive<Value>(sheet: Sheet<Value>, { active, draft, textAt }: SheetControl): string {
  const parsed = sheet.parse(draft?.text ?? textAt(active), active);
  const meaning = parsed.ok ? sheet.explain?.(parsed.value, active) : undefined;
  return [meaning, draft ? undefined : sheet.cellAt(active)?.note].filter(Boolean).join(' · ');
}

/** Says what the active cell means, or why an entry was not saved. */
export function GridFooter<Value>({
  sheet,
  control,
  onUsed,
}: {
  sheet: Sheet<Value>;
  control: SheetControl;
  onUsed: () => void;
}): ReactElement {
  const { active, problem } = control;
  return (
    <Group justify="space-between" wrap="nowrap" h={34} flex="none" gap="xs">
      {problem === null ? (
        <Text size="xs" lh={1.25} lineClamp={2} c="dimmed" aria-live="polite">
          <Text span inherit fw={500} c="var(--mantine-color-text)" mr={8}>
            {sheet.rowLabel(active.row)}, {sheet.columns[active.column]}
          </Text>
          {describeActive(sheet, control)}
        </Text>
      ) : (
        <Text size="sm" lh={1.2} c="var(--mantine-color-error)" role="alert">
          Not saved. {problem}
        </Text>
      )}
      <Group gap={4} wrap="nowrap" flex="none">
        <Button size="compact-xs" variant="subtle" onClick={() => void control.fill('right').then(onUsed)}>
          Fill right
        </Button>
        <Popover trapFocus returnFocus position="top-end" shadow="md">
          <Popover.Target>
            <Button size="compact-xs" variant="subtle" data-sheet-exit>
              Keys
            </Button>
          </Popover.Target>
          <Popover.Dropdown>
            <KeyTable keys={GRID_KEYS} />
          </Popover.Dropdown>
        </Popover>
      </Group>
    </Group>
  );
}
