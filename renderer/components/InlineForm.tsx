import { Stack } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';

/** Fields that Enter submits, unless the submit button is disabled or loading. */
export function InlineForm({
  onSubmit,
  children,
}: {
  onSubmit: () => unknown;
  children: ReactNode;
}): ReactElement {
  return (
    <form
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        void onSubmit();
      }}
    >
      <Stack gap="sm">{children}</Stack>
    </form>
  );
}
