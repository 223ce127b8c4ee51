import { Button, Checkbox, Group, Paper, Stack, Text } from '@mantine/core';
import { useEffect, useEffectEvent, useState, type ReactElement } from 'react';
import { countOf } from '../../core/model/values/text.ts';
import { useTask } from '../api/tasks.ts';
import { PagedChanges } from '../components/ChangeTable.tsx';
import { Section } from '../components/Screen.tsx';
import { TaskStatus } from '../components/TaskStatus.tsx';
import { useWorkspace } from '../shell/workspace.tsx';
import {
  filesToImport,
  inImportOrder,
  isSettled,
  useChosenFiles,
  type ChosenSheet,
  type Imported,
  type Layouts,
} from './chosen-files.ts';
import { FileDrop } from './FileDrop.tsx';
import { FileTable } from './FileTable.tsx';
import { Findings } from './Findings.tsx';
import { ImportDone } from './ImportDone.tsx';
import { ImportSettings, type Settings } from './ImportSettings.tsx';
import { MappingDialog } from './MappingDialog.tsx';

export function ImportPanel({ layouts }: { layouts: Layouts }): ReactElement {
  const { employer } = useWorkspace();
  const chosen = useChosenFiles();
  const [changedSettings, setChangedSettings] = useState<Settings>({});
  const [mapped, setMapped] = useState<{ file: File; sheet: ChosenSheet } | null>(null);
  // Consent is to the bad rows that were shown, so it lapses when their number changes.
  const [agreedToSkip, setAgreedToSkip] = useState(0);
  const [done, setDone] = useState<Imported | null>(null);
  const trial = useTask('import.run');
  const applying = useTask('import.run');

  const files = inImportOrder(chosen.files, layouts);
  const settings = { defaultEin: employer?.ein, taxYear: employer?.taxYear, ...changedSettings };
  const request = { ...settings, files: filesToImport(files) };
  const changeSettings = (changed: Settings): void => setChangedSettings({ ...changedSettings, ...changed });

  function preview(offset: number): void {
    applying.reset();
    if (request.files.length === 0 || files.some(({ sheets }) => sheets === null)) trial.reset();
    else void trial.run({ ...request, dryRun: true, skipBadRows: true, offset });
  }
  const previewAfresh = useEffectEvent(() => {
    // An import can change which employer is in view, and that is no reason to cancel it.
    if (!applying.isRunning) preview(0);
  });
  useEffect(() => previewAfresh(), [chosen.files, changedSettings, employer?.id]);

  const badRows = trial.result?.reports.reduce((sum, { tally }) => sum + tally.bad, 0) ?? 0;
  const isSkipping = badRows > 0 && agreedToSkip === badRows;
  const isReady = isSettled(files) && !trial.isRunning && Boolean(trial.result?.summary.totalRows);

  async function apply(): Promise<void> {
    const imported = await applying.run({ ...request, skipBadRows: isSkipping });
    if (!imported) return;
    setDone(imported);
    setAgreedToSkip(0);
    chosen.clear();
  }

  function add(added: File[]): void {
    setDone(null);
    chosen.add(added);
  }

  const actions = (
    <>
      {!isSettled(files) && (
        <Text size="sm" c="dimmed">
          Map or remove the files that cannot be read.
        </Text>
      )}
      {badRows > 0 && (
        <Checkbox
          mr="xs"
          label={`Skip ${countOf(badRows, 'bad row')}`}
          checked={isSkipping}
          onChange={({ target }) => setAgreedToSkip(target.checked ? badRows : 0)}
        />
      )}
      <Button
        disabled={!isReady || (badRows > 0 && !isSkipping)}
        loading={applying.isRunning}
        onClick={() => void apply()}
      >
        Import
      </Button>
    </>
  );

  return (
    <Stack gap="sm">
      {done && <ImportDone imported={done} onUndone={() => setDone(null)} />}
      <Stack gap="sm" inert={applying.isRunning}>
        <FileDrop onFiles={add} isCompact={files.length > 0 || done !== null} />
        {files.length > 0 && (
          <Paper withBorder p="sm">
            <FileTable
              files={files}
              layouts={layouts}
              reports={trial.result?.reports ?? []}
              onRead={chosen.read}
              onMap={(file, sheet) => setMapped({ file, sheet })}
              onRemove={chosen.remove}
            />
            <Group mt={6} px="xs">
              <ImportSettings settings={settings} onChange={changeSettings} />
            </Group>
          </Paper>
        )}
      </Stack>
      {request.files.length > 0 && (
        <Section title="Preview" description="Nothing has changed yet." actions={actions}>
          <TaskStatus task={trial} />
          <TaskStatus task={applying} />
          {!trial.result && !trial.isRunning && !trial.error && (
            <Button variant="default" w="fit-content" onClick={() => preview(0)}>
              Show the preview
            </Button>
          )}
          {trial.result && (
            <Findings
              reports={trial.result.reports}
              sort={settings.sort ?? 'name'}
              onSort={(sort) => changeSettings({ sort })}
              changes={
                <PagedChanges
                  summary={trial.result.summary}
                  offset={trial.result.offset}
                  onOffset={preview}
                />
              }
            />
          )}
        </Section>
      )}
      {mapped && (
        <MappingDialog
          {...mapped}
          layouts={layouts}
          dateOrder={settings.dateOrder}
          onClose={() => setMapped(null)}
          onMapped={(reading) => {
            chosen.read(mapped.sheet, reading);
            setMapped(null);
          }}
        />
      )}
    </Stack>
  );
}
