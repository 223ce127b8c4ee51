import { Command } from 'commander';
import { accept, reject, type Parsed } from '../../../core/model/values/parsed.ts';
import { example, readWith } from '../options.ts';
import type { Session } from '../session.ts';

function parsePort(text: string): Parsed<number> {
  return /^\d{1,5}$/.test(text) && Number(text) <= 65_535
    ? accept(Number(text))
    : reject('Use a number from 0 to 65535.');
}

export function addAppCommands(program: Command, session: Session): void {
  program
    .option('--browser', 'with no command: open the app in the web browser, not in its own window')
    .allowExcessArguments()
    .action(async ({ browser }: { browser?: boolean }) => {
      if (program.args.length > 0) refuseUnknownCommand(program);
      const { openApp } = await import('../../launch/open-app.ts');
      await openApp(session.databaseFile, browser ?? false);
    });
  // Later commands would inherit the allowance, which is here only to name an unknown command.
  program.hook('preSubcommand', (_, command) => refuseExcessArguments(command));

  program
    .command('serve')
    .description('run the app with no window, and print its URL as the first line')
    .option('--port <number>', 'the port on 127.0.0.1 (default: any free one)', readWith(parsePort))
    .addHelpText('after', example('serve --port 8095'))
    .action(async ({ port }: { port?: number }) => {
      const { serveUntilStopped } = await import('../../launch/serve.ts');
      await serveUntilStopped(session.databaseFile, port);
    });
}

/** Commander suggests a near name only for a program that has no action of its own. */
function refuseUnknownCommand(program: Command): void {
  const names = new Command().copyInheritedSettings(program);
  for (const command of program.commands) names.command(command.name());
  names.parse(['--', ...program.args], { from: 'user' });
}

function refuseExcessArguments(command: Command): void {
  command.allowExcessArguments(false);
  command.commands.forEach(refuseExcessArguments);
}
