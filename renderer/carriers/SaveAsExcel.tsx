import { Button } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import { useState, type ReactElement } from 'react';
import type { InputOf } from '../../service/operations/index.ts';
import { call } from '../api/client.ts';
import { download } from '../api/downloads.ts';
import { notifyError } from '../components/notices.tsx';

export function SaveAsExcel({ name, table }: { name: string; table: InputOf<'export.list'> }): ReactElement {
  const [isBusy, setBusy] = useState(false);
  async function save(): Promise<void> {
    setBusy(true);
    await call('export.list', table).then(
      (workbook) => download({ ...workbook, name: `${name}.xlsx` }),
      notifyError,
    );
    setBusy(false);
  }
  return (
    <Button
      variant="default"
      leftSection={<IconDownload size={15} aria-hidden />}
      loading={isBusy}
      onClick={() => void save()}
    >
      Save as Excel
    </Button>
  );
}
