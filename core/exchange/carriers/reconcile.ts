import type { Comparison } from '../../model/carriers/carrier-files.ts';
import type { CalendarDate } from '../../model/values/dates.ts';
import type { RowMessage } from '../../model/imports.ts';
import type { ReportProgress } from '../../model/progress.ts';
import { Refusal } from '../../model/refusal.ts';
import { memberEins } from '../../store/queries/carriers.ts';
import { change, type ChangeSet } from '../../store/journal/change-set.ts';
import { openEmptyStore } from '../../store/file/open.ts';
import type { Store } from '../../store/store.ts';
import type { Row, Table } from '../../store/table.ts';
import { employers } from '../../store/tables/aca-file.ts';
import { carrierFiles, ownProfiles } from '../../store/tables/carriers.ts';
import { rememberedMappings } from '../../store/tables/import-mappings.ts';
import { workers } from '../../store/tables/roster.ts';
import { compareWithRoster } from '../../workflow/carriers/compare.ts';
import { importFiles } from '../import-files.ts';
import type { ImportOptions } from '../import-run.ts';
import type { ChosenFile } from '../plan-file.ts';

export interface Reconciliation extends Comparison {
  /** About records that could not be read or compared. */
  messages: RowMessage[];
}

interface Request {
  file: ChosenFile;
  options: ImportOptions;
  /** Without it, the roster's own date, or else the day it was received, or else today. */
  day: CalendarDate | undefined;
  today: CalendarDate;
  progress: ReportProgress;
}

/** One roster by itself always lacks earlier files, and that is no fault in a comparison. */
const ONLY_FOR_IMPORTS = /^(?:No file (?:for|says when)|The file has no date)/;

/** What reading a file depends on. Earlier carrier files come without records, to say which profile a carrier has. */
function copySettings(from: Store, changes: ChangeSet): void {
  const tables: Table<Row>[] = [employers, workers, ownProfiles, rememberedMappings];
  for (const table of tables) for (const row of from.all(table)) changes.insert(table, row);
  for (const file of from.all(carrierFiles))
    changes.insert(carrierFiles, { ...file, digest: '', setAside: true });
}

/** Imports a roster of any layout into a database in memory, and compares that with ours. Ours is only read. */
export async function reconcile(
  store: Store,
  { file, options, day, today, progress }: Request,
): Promise<Reconciliation> {
  const scratch = openEmptyStore(store.user);
  try {
    const { result: reports } = await change(scratch, 'Compare', {}, async (changes) => {
      copySettings(store, changes);
      return (await importFiles([file], { changes, options, today, progress })).reports;
    });
    const messages = reports.flatMap(({ problems, warnings }) => [...problems, ...warnings]);
    const [ein, another] = memberEins(scratch);
    if (!ein) {
      const reasons = [
        ...reports.flatMap(({ skipped }) => skipped.map(({ text }) => text)),
        ...messages.map(({ message }) => message),
      ];
      throw new Refusal(
        `${file.name} lists no enrolled people. Choose an 834, a carrier’s flat file or a table of enrollments.`,
        [...new Set(reasons)].slice(0, 5),
      );
    }
    if (another)
      throw new Refusal(`${file.name} is for several employers. Choose one; on the command line, add --ein.`);
    const read = scratch.all(carrierFiles, { setAside: false });
    const last = read.at(-1);
    const isKnown = last && store.count(carrierFiles, { ein, carrier: last.carrier }) > 0;
    const roster = {
      store: scratch,
      ein,
      day: day ?? last?.date ?? options.asOf ?? today,
      isWhole: read.every(({ kind }) => kind === 'full') && reports.every(({ tally }) => tally.bad === 0),
      carrier: isKnown ? last.carrier : undefined,
    };
    return {
      ...compareWithRoster(store, roster, progress),
      messages: messages.filter(({ message }) => !ONLY_FOR_IMPORTS.test(message)),
    };
  } finally {
    scratch.close();
  }
}
