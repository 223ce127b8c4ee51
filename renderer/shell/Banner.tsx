import { Alert } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import type { ReactElement, ReactNode } from 'react';

/** A warning across the top of the window. */
export function Banner({ color, children }: { color: 'red' | 'yellow'; children: ReactNode }): ReactElement {
  return (
    <Alert color={color} radius={0} px="lg" py={8} icon={<IconAlertTriangle size={16} />}>
      {children}
    </Alert>
  );
}
