import { Badge, Drawer, Group, Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { formatInstant } from '../../core/model/values/dates.ts';
import { employeeLabel, type Employee } from '../../core/model/aca-file/employee.ts';
import { useOperation } from '../api/queries.ts';
import { ChangeTable } from '../components/ChangeTable.tsx';
import { useFocusReturnOnUnmount } from '../components/Dialog.tsx';
import { Loaded } from '../components/Loaded.tsx';

export function EmployeeHistory({
  employee,
  onClose,
}: {
  employee: Employee;
  onClose: () => void;
}): ReactElement {
  const history = useOperation('history.ofEmployee', { employeeId: employee.id });
  useFocusReturnOnUnmount();
  return (
    <Drawer
      opened
      position="right"
      size={820}
      title={<b>History of {employeeLabel(employee)}</b>}
      closeButtonProps={{ 'aria-label': 'Close' }}
      onClose={onClose}
    >
      <Loaded query={history}>
        {(entries) => (
          <Stack gap="lg">
            {entries.map(({ id, title, at, user, undone, rows }) => (
              <div key={id}>
                <Group gap="xs">
                  <Text size="sm" fw={600}>
                    {title}
                  </Text>
                  <Text size="sm" c="dimmed">
                    {formatInstant(at)}, by {user}
                  </Text>
                  {undone && <Badge color="gray">Undone</Badge>}
                </Group>
                <ChangeTable rows={rows} />
              </div>
            ))}
          </Stack>
        )}
      </Loaded>
    </Drawer>
  );
}
