import type { Command } from 'commander';
import { CHANGE_PAGE_SIZE, type HistoryEntry } from '../../../core/model/changes.ts';
import { Refusal } from '../../../core/model/refusal.ts';
import { countOf, parseCount } from '../../../core/model/values/text.ts';
import { formatTime } from '../format-time.ts';
import { dryRunOption, example, readWith } from '../options.ts';
import { printRowChanges } from '../print-changes.ts';
import type { Session } from '../session.ts';

function describe(entry: HistoryEntry): string {
  const size = entry.undoable ? ` (${countOf(entry.rowCount, 'row')})` : '';
  return `${String(entry.id).padStart(5)}  ${formatTime(entry.at)}  ${entry.user}  ${entry.title}${size}${entry.undone ? ' [undone]' : ''}`;
}

async function printChangeSet(session: Session, changeSetId: number): Promise<void> {
  for (let offset = 0; ; offset += CHANGE_PAGE_SIZE) {
    const { rows, totalRows } = await session.call('history.changes', { changeSetId, offset });
    if (totalRows === 0) throw new Refusal(`The history lists no changed rows under number ${changeSetId}.`);
    printRowChanges(rows);
    if (offset + rows.length >= totalRows) return;
  }
}

export function addHistoryCommands(program: Command, session: Session): void {
  program
    .command('history')
    .description('list the change sets, newest first')
    .option('--show <number>', 'list the rows of one change set, old beside new', readWith(parseCount))
    .addHelpText('after', example('history --show 12'))
    .action(async ({ show }: { show?: number }) => {
      if (show !== undefined) return printChangeSet(session, show);
      const { ein } = session;
      const { rows } = await (ein
        ? session.call('history.ofEmployer', { ein })
        : session.call('history.list', {}));
      for (const entry of rows) console.log(describe(entry));
      if (rows.length === 0) console.error('Nothing has been changed yet.');
    });

  program
    .command('undo')
    .description('undo the latest change set')
    .addOption(dryRunOption())
    .addHelpText('after', example('undo'))
    .action(async ({ dryRun }: { dryRun?: boolean }) => {
      if ((await session.call('history.list', { limit: 1 })).canReverseRestore) {
        if (!dryRun) await session.call('safety.reverseRestore', { passphrase: await session.passphrase() });
        return console.log(`${dryRun ? 'Would undo' : 'Undone'}: Restored a backup`);
      }
      const { title, rowCount } = await session.call('history.undo', { dryRun, ein: session.ein });
      console.log(`${dryRun ? 'Would undo' : 'Undone'}: ${title} (${countOf(rowCount, 'row')})`);
    });
}
