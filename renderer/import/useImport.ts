import { useDebouncedValue } from '@mantine/hooks';
import { useEffectEvent, useLayoutEffect, useState } from 'react';
import type { Replies } from '../../core/model/reading.ts';
import type { InputOf } from '../../service/operations/index.ts';
import { useTask, type Task } from '../api/tasks.ts';
import { yearInHand } from '../employer/tax-year.ts';
import { useWorkspace } from '../shell/workspace.tsx';
import {
  filesToImport,
  inImportOrder,
  isRead,
  useChosenFiles,
  type ChosenFile,
  type ChosenFiles,
  type Imported,
  type Layouts,
  type Uploads,
} from './chosen-files.ts';
import { NEW_EMPLOYER, type Settings } from './ImportSettings.tsx';
import { W2_FILE } from './layout-groups.ts';
import { employerFile, useEmployerEntry, type EmployerEntry, type TypedEmployer } from './new-employer.ts';

const BRING_EMPLOYERS = ['employers', 'air-xml'];
const NEED_NO_EMPLOYER = ['transmitter', 'providers', 'figures'];
/** Lets the files be previewed before the employer is typed. Nothing is ever stored under it. */
const STAND_IN = { ein: '000000001', name: 'The employer' };
const TYPING_MS = 400;

export interface Import extends Pick<ChosenFiles, 'read' | 'remove'> {
  files: ChosenFile[];
  uploads: Uploads;
  add: (files: File[]) => void;
  /** Forgets the files, and all that was said about them. */
  clear: () => void;
  settings: Settings;
  changeSettings: (changed: Settings) => void;
  replies: Replies;
  setReplies: (replies: Replies) => void;
  /** `null` when the employer is on file, or the files set it up. */
  newEmployer: (EmployerEntry & { hasW2File: boolean; isStandIn: boolean }) | null;
  /** The one employer and year that the files are for. */
  scope: { ein: string | undefined; taxYear: number };
  trial: Task<'import.run'>;
  /** The preview has not caught up with what is typed about the employer. */
  isTyping: boolean;
  applying: Task<'import.run'>;
  preview: (offset: number) => void;
  apply: (skipBadRows: boolean) => Promise<Imported | null>;
}

/** The files of one import and what the clerk has said about them, previewed whenever any of it changes. */
export function useImport(layouts: Layouts, isPaused: boolean): Import {
  const { employer, overview } = useWorkspace();
  const chosen = useChosenFiles();
  const [changed, setChanged] = useState<Settings>({});
  const [replies, setReplies] = useState<Replies>({});
  const trial = useTask('import.run');
  const applying = useTask('import.run');

  const files = inImportOrder(chosen.files, layouts);
  const uploads = filesToImport(files);
  const seen = files
    .flatMap(({ sheets }) => sheets?.filter(isRead) ?? [])
    .map((one) => one.seen.layout ?? '');
  const hasW2File = seen.includes(W2_FILE);
  const entry = useEmployerEntry(hasW2File);
  const lacksEmployer =
    !employer &&
    !seen.some((name) => BRING_EMPLOYERS.includes(name)) &&
    seen.some((name) => !NEED_NO_EMPLOYER.includes(name));
  const isNew = lacksEmployer || changed.defaultEin === NEW_EMPLOYER;
  const settings = { defaultEin: employer?.ein, taxYear: employer?.taxYear, ...changed };

  const found = trial.result?.reports.flatMap((report) => report.employers) ?? [];
  const [foundEin, another] = new Set<string>(
    found.map(({ ein }) => ein).filter((ein) => ein !== STAND_IN.ein),
  );
  const taxYear = settings.taxYear ?? (isNew ? undefined : found[0]?.taxYear) ?? yearInHand(overview.today);
  const ein = (isNew ? entry.typed.ein : settings.defaultEin) ?? (another ? undefined : foundEin);
  const isLeftToFile = hasW2File && Object.keys(entry.typed).length === 0;
  const isStandIn = isNew && !isLeftToFile && !(entry.typed.name && (entry.typed.ein ?? hasW2File));

  /** `lacking` fills in for what has not been typed about a new employer. */
  function requestWith(lacking: TypedEmployer): InputOf<'import.run'> {
    if (!isNew) return { ...settings, replies, files: uploads };
    const own = { ...lacking, ...entry.typed };
    const first = own.ein && !isLeftToFile ? [employerFile(own, taxYear)] : [];
    return { ...settings, replies, taxYear, defaultEin: own.ein, files: [...first, ...uploads] };
  }

  function preview(offset: number): void {
    applying.reset();
    const request = requestWith(hasW2File ? { name: STAND_IN.name } : STAND_IN);
    if (uploads.length === 0 || files.some(({ sheets }) => sheets === null)) trial.reset();
    else void trial.run({ ...request, dryRun: true, skipBadRows: true, offset });
  }
  const previewAfresh = useEffectEvent(() => {
    // An import can change which employer is in view, and that is no reason to cancel it.
    if (!applying.isRunning && !isPaused) preview(0);
  });
  const typing = JSON.stringify(entry.typed);
  const [settled] = useDebouncedValue(typing, TYPING_MS);
  const typed = isNew ? settled : '';
  // Before painting, so that Import is never offered with a preview that is out of date.
  useLayoutEffect(() => previewAfresh(), [chosen.files, changed, replies, employer?.id, typed, isPaused]);

  // The day on which these files came is no day for the next ones.
  if (files.length === 0 && changed.asOf !== undefined) setChanged({ ...changed, asOf: undefined });
  // The files bring several employers, and one of them does not say whose it is.
  const isUnclaimed = !isNew && Boolean(trial.error?.message.includes('Choose the employer;')) && !employer;
  if (isUnclaimed) setChanged({ ...changed, defaultEin: NEW_EMPLOYER });

  return {
    files,
    uploads,
    read: chosen.read,
    remove: chosen.remove,
    add: (added) =>
      chosen.add(added, {
        taxYear: settings.taxYear,
        defaultEin: isNew ? entry.typed.ein : settings.defaultEin,
      }),
    clear() {
      chosen.clear();
      entry.clear();
      setReplies({});
      if (isNew) setChanged({});
    },
    settings,
    changeSettings(more) {
      // One employer's answers are not another's.
      if (more.defaultEin) setReplies({});
      setChanged({ ...changed, ...more });
    },
    replies,
    setReplies,
    newEmployer: isNew && uploads.length > 0 ? { ...entry, hasW2File, isStandIn } : null,
    scope: { ein, taxYear },
    trial,
    isTyping: isNew && typing !== settled,
    applying,
    preview,
    apply: (skipBadRows) => applying.run({ ...requestWith({ ein }), skipBadRows }),
  };
}
