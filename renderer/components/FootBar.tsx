import { Paper } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';

/** Stays at the foot of the window, however long the screen above it is. */
export function FootBar({ label, children }: { label: string; children: ReactNode }): ReactElement {
  return (
    <Paper
      component="section"
      aria-label={label}
      withBorder
      shadow="md"
      px="md"
      py="xs"
      pos="sticky"
      bottom={0}
      style={{ zIndex: 5 }}
    >
      {children}
    </Paper>
  );
}
