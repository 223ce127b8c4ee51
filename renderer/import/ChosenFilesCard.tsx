import { Paper } from '@mantine/core';
import { useState, type ReactElement } from 'react';
import type { ImportReport } from '../../core/model/imports.ts';
import { reportsOn, type ChosenSheet, type Layouts } from './chosen-files.ts';
import { ColumnsDialog } from './ColumnsDialog.tsx';
import { FileTable } from './FileTable.tsx';
import { ImportSettings } from './ImportSettings.tsx';
import { isFromOutside } from './layout-groups.ts';
import { MappingDialog } from './MappingDialog.tsx';
import { usualReading } from './ReadAs.tsx';
import type { Import } from './useImport.ts';

/** The files, how each is read, and the ways to say otherwise. */
export function ChosenFilesCard({ work, layouts }: { work: Import; layouts: Layouts }): ReactElement {
  const { files, settings, trial } = work;
  const [mapped, setMapped] = useState<{ file: File; sheet: ChosenSheet } | null>(null);
  const [shown, setShown] = useState<ImportReport | null>(null);
  const reports = trial.result?.reports ?? [];
  const outside = layouts.map(({ name }) => name).filter(isFromOutside);
  return (
    <Paper withBorder p="sm">
      <FileTable
        files={files}
        layouts={layouts}
        reports={reports}
        hasFailed={trial.error !== null}
        onRead={work.read}
        onMap={(file, sheet) => setMapped({ file, sheet })}
        onColumns={setShown}
        onRemove={work.remove}
      />
      <ImportSettings
        settings={settings}
        hasOutsideFile={files.some(({ sheets }) =>
          sheets?.some(({ seen }) => outside.includes(seen.layout ?? '')),
        )}
        withYear={!work.newEmployer}
        onChange={work.changeSettings}
      />
      {shown && (
        <ColumnsDialog
          report={shown}
          questions={trial.result?.questions ?? []}
          onReply={(replies) => work.setReplies({ ...work.replies, ...replies })}
          onClose={() => setShown(null)}
        />
      )}
      {mapped && (
        <MappingDialog
          {...mapped}
          layouts={layouts}
          dateOrder={settings.dateOrder}
          onClose={() => setMapped(null)}
          onMapped={(chosen) => {
            const { sheet } = mapped;
            work.read(sheet, { chosen, usual: usualReading(sheet, reportsOn(sheet, reports)[0]) });
            setMapped(null);
          }}
        />
      )}
    </Paper>
  );
}
