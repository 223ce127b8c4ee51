import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command, CommanderError } from 'commander';
import { parseEin } from '../../core/model/identifiers.ts';
import { explain, toFailure } from '../failure.ts';
import { PACKAGE_ROOT } from '../paths.ts';
import { addAppCommands } from './commands/app.ts';
import { addCarrierCommands } from './commands/carriers.ts';
import { addCoverageCommands } from './commands/coverage.ts';
import { addDemoCommands } from './commands/demo.ts';
import { addDeriveCommands } from './commands/derive.ts';
import { addFilingCommands } from './commands/efile.ts';
import { addHistoryCommands } from './commands/history.ts';
import { addImportCommands } from './commands/import.ts';
import { addPrintCommands } from './commands/print.ts';
import { addReportCommands } from './commands/report.ts';
import { addRollCommands } from './commands/rolls.ts';
import { addSafetyCommands } from './commands/safety.ts';
import { readWith } from './options.ts';
import { Session } from './session.ts';

const EXIT_REFUSED = 1;
const EXIT_WRONG_USAGE = 2;

const { version } = JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8')) as {
  version: string;
};

const program = new Command('aca-desk')
  .description('Affordable Care Act reporting. With no command, opens the app.')
  .version(version)
  .option('--db <file>', 'the database (default: aca-desk.db in your data folder)')
  .option('--ein <ein>', 'work on one employer only', readWith(parseEin))
  .configureHelp({ showGlobalOptions: true })
  .helpCommand(true)
  .showHelpAfterError('Add --help to see how it is used.')
  .exitOverride();
const session = new Session(program);

addAppCommands(program, session);
addDemoCommands(program, session);
addImportCommands(program, session);
addRollCommands(program, session);
addCoverageCommands(program, session);
addDeriveCommands(program, session);
addReportCommands(program, session);
addPrintCommands(program, session);
addFilingCommands(program, session);
addCarrierCommands(program, session);
addHistoryCommands(program, session);
addSafetyCommands(program, session);

// A reader such as "head" may close the pipe before the output ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  console.error(
    `The output could not be written. ${toFailure(explain(error, session.databaseFile)).message}`,
  );
  process.exitCode = EXIT_REFUSED;
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_WRONG_USAGE;
  } else {
    const { message, details } = toFailure(explain(error, session.databaseFile));
    console.error([message, ...details.map((line) => `  ${line}`)].join('\n'));
    process.exitCode = EXIT_REFUSED;
  }
} finally {
  session.close();
}
