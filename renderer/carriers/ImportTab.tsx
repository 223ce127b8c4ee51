import { Stack, Text } from '@mantine/core';
import type { ReactElement } from 'react';
import { useOperation } from '../api/queries.ts';
import { Loaded } from '../components/Loaded.tsx';
import { FillCoverage } from '../coverage/FillCoverage.tsx';
import { ImportPanel } from '../import/ImportPanel.tsx';

export function ImportTab(): ReactElement {
  return (
    <Stack gap="sm">
      <Text size="sm">
        Choose the year’s 834s, or Tufts, VSP or Educators Mutual files, in any order. They are replayed by
        date, together with those imported before. Then fill the covered months.
      </Text>
      <Loaded query={useOperation('import.layouts', {})}>
        {(layouts) => <ImportPanel layouts={layouts} />}
      </Loaded>
      <FillCoverage />
    </Stack>
  );
}
