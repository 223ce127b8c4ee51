import type { Command } from 'commander';
import { BACKUP_REASONS } from '../../../core/model/backups.ts';
import { formatTime } from '../format-time.ts';
import { example } from '../options.ts';
import { askNewPassphrase } from '../passphrase-prompt.ts';
import type { Session } from '../session.ts';

function warnOfOtherCopies(backupsLeft: readonly string[]): void {
  for (const path of backupsLeft) console.error(`${path} could not be rewritten, and is as it was.`);
  console.error('Backups that you saved elsewhere are as they were, and open as they did.');
}

function addBackupCommands(program: Command, session: Session): void {
  program
    .command('backup')
    .description('write a consistent copy of the database, encrypted if the database is')
    .argument('<file>', 'the copy, or a folder in which to make it')
    .addHelpText('after', example('backup /media/usb/aca-2026.db'))
    .action(async (to: string) => console.log((await session.call('safety.backUp', { to })).path));

  program
    .command('backups')
    .description('list the automatic backups, newest first')
    .addHelpText('after', example('backups'))
    .action(async () => {
      const { backups } = await session.call('safety.status', {});
      for (const { madeAt, reason, path } of backups)
        console.log(`${formatTime(madeAt)}  ${BACKUP_REASONS[reason].label}  ${path}`);
      if (backups.length === 0) console.error('There are no automatic backups yet.');
    });

  program
    .command('restore')
    .description('check a backup, then put it in place of the database; "undo" reverses it')
    .argument('<file>', 'the backup; if it has another passphrase, give that in ACA_DESK_BACKUP_PASSPHRASE')
    .addHelpText('after', example('restore /media/usb/aca-2026.db'))
    .action(async (from: string) => {
      const passphrase = process.env.ACA_DESK_BACKUP_PASSPHRASE || (await session.passphrase());
      const { previous } = await session.call('safety.restore', { from, passphrase });
      console.log(`Restored ${from}.`);
      if (previous)
        console.error(
          'Anything filed or furnished since that backup is no longer on record. Do not file it twice.',
        );
      if (previous?.isRestorable)
        console.log(`"aca-desk undo" reverses this. What it replaced is in ${previous.path}`);
      else if (previous)
        console.log(`The file that it replaced could not be read, and is kept as ${previous.path}`);
    });
}

function addPassphraseCommands(program: Command, session: Session): void {
  const passphrase = program
    .command('passphrase')
    .description(
      'encrypt the database; the current passphrase is read from ACA_DESK_PASSPHRASE, or asked for',
    )
    .addHelpText('after', example('passphrase set'));

  passphrase
    .command('set')
    .description(
      'add or change the passphrase, read from ACA_DESK_NEW_PASSPHRASE or asked for, and print the new recovery key',
    )
    .addHelpText('after', example('passphrase set'))
    .action(async () => {
      const current = await session.passphrase();
      const next = process.env.ACA_DESK_NEW_PASSPHRASE || (await askNewPassphrase());
      const { recoveryKey, backupsLeft } = await session.call('safety.setPassphrase', { current, next });
      console.log(recoveryKey);
      console.error(
        'That is the recovery key. Print it and lock it away: without it or the passphrase, nobody can open the database.',
      );
      warnOfOtherCopies(backupsLeft);
    });

  passphrase
    .command('remove')
    .description('decrypt the database')
    .addHelpText('after', example('passphrase remove'))
    .action(async () => {
      const { backupsLeft } = await session.call('safety.removePassphrase', {
        current: await session.passphrase(),
      });
      console.log('The database is no longer encrypted.');
      warnOfOtherCopies(backupsLeft);
    });

  passphrase
    .command('recovery-key')
    .description('print the recovery key, which opens the database in place of the passphrase')
    .addHelpText('after', example('passphrase recovery-key'))
    .action(async () =>
      console.log(
        (await session.call('safety.recoveryKey', { current: await session.passphrase() })).recoveryKey,
      ),
    );
}

export function addSafetyCommands(program: Command, session: Session): void {
  addBackupCommands(program, session);
  addPassphraseCommands(program, session);
}
