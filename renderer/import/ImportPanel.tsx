import { Button, Checkbox, Group, Loader, Paper, Stack, Text } from '@mantine/core';
import { useEffect, useEffectEvent, useRef, useState, type ReactElement } from 'react';
import { countOf } from '../../core/model/values/text.ts';
import { useTask } from '../api/tasks.ts';
import { PagedChanges } from '../components/ChangeTable.tsx';
import { ErrorAlert } from '../components/ErrorAlert.tsx';
import { FootBar } from '../components/FootBar.tsx';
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
import { isFromOutside } from './layout-groups.ts';
import { MappingDialog } from './MappingDialog.tsx';
import { countFindings } from './tally.tsx';

const ANY_FILE =
  'Excel, CSV or text from payroll, a carrier’s 834 enrollment files, SET SEG, ADP and Zortec files, or last year’s IRS XML.';

interface Props {
  layouts: Layouts;
  /** Says which files are wanted. */
  hint?: string;
}

export function ImportPanel({ layouts, hint = ANY_FILE }: Props): ReactElement {
  const { employer } = useWorkspace();
  const chosen = useChosenFiles();
  const [changedSettings, setChangedSettings] = useState<Settings>({});
  const [mapped, setMapped] = useState<{ file: File; sheet: ChosenSheet } | null>(null);
  // Consent is to the bad rows that were shown, so it lapses when their number changes.
  const [agreedToSkip, setAgreedToSkip] = useState(0);
  const [done, setDone] = useState<Imported | null>(null);
  const trial = useTask('import.run');
  const previewSection = useRef<HTMLDivElement>(null);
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
  // The day on which these files came is no day for the next ones.
  if (files.length === 0 && changedSettings.asOf !== undefined) changeSettings({ asOf: undefined });
  useEffect(() => previewAfresh(), [chosen.files, changedSettings, employer?.id]);

  const { badRows, warnings } = countFindings(trial.result?.reports ?? []);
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

  function standing(): string {
    if (files.some(({ sheets }) => sheets === null) || trial.isRunning) return 'Reading the files…';
    if (!isSettled(files)) return 'Map or remove the files that cannot be read.';
    if (trial.error) return 'The files cannot be imported as they are. The preview says why.';
    if (!trial.result) return 'Nothing has changed yet.';
    const { totalRows } = trial.result.summary;
    if (totalRows === 0) return badRows > 0 ? 'No row can be imported.' : 'These files would change nothing.';
    return `${countOf(totalRows, 'record')} will be added or changed. Nothing has changed yet.`;
  }

  return (
    <Stack gap="sm">
      {done && <ImportDone imported={done} onUndone={() => setDone(null)} />}
      <Stack gap="sm" inert={applying.isRunning}>
        <FileDrop hint={hint} onFiles={add} isCompact={files.length > 0 || done !== null} />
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
            <ImportSettings
              settings={settings}
              hasOutsideFile={files.some(({ sheets }) =>
                sheets?.some(({ layout }) => layout && isFromOutside(layout)),
              )}
              onChange={changeSettings}
            />
          </Paper>
        )}
      </Stack>
      {request.files.length > 0 && (
        <div ref={previewSection}>
          <Section title="Preview">
            <ErrorAlert error={trial.error} />
            {trial.isRunning && !trial.result && (
              <Loader size="sm" mx="auto" aria-label="Loading" role="status" />
            )}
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
        </div>
      )}
      {files.length > 0 && (
        <FootBar label="Import">
          <Stack gap="xs">
            {trial.progress && <TaskStatus task={trial} />}
            <TaskStatus task={applying} />
            <Group>
              <Button
                disabled={!isReady || (badRows > 0 && !isSkipping)}
                loading={applying.isRunning}
                onClick={() => void apply()}
              >
                Import
              </Button>
              {badRows > 0 && (
                <Checkbox
                  label={`Skip ${countOf(badRows, 'bad row')}`}
                  checked={isSkipping}
                  onChange={({ target }) => setAgreedToSkip(target.checked ? badRows : 0)}
                />
              )}
              <Text size="sm" c="dimmed">
                {standing()}
              </Text>
              {(trial.result || trial.error) && (
                <Button
                  variant="subtle"
                  size="compact-sm"
                  onClick={() => previewSection.current?.scrollIntoView()}
                >
                  {warnings > 0 ? `See ${countOf(warnings, 'warning')}` : 'See the preview'}
                </Button>
              )}
            </Group>
          </Stack>
        </FootBar>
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
