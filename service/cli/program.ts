import { Command } from 'commander';
import { parseEin } from '../../core/model/values/identifiers.ts';
import { packageVersion } from '../paths.ts';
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
import { example, readWith } from './options.ts';
import { Session } from './session.ts';

export function createProgram(): { program: Command; session: Session } {
  const program = new Command('aca-desk')
    .description('Affordable Care Act reporting. With no command, opens the app.')
    .version(packageVersion())
    .option('--db <file>', 'the database (default: aca-desk.db in your data folder)')
    .option('--ein <ein>', 'work on one employer only', readWith(parseEin))
    .configureHelp({ showGlobalOptions: true })
    .helpCommand(true)
    .showHelpAfterError('Add --help to see how it is used.')
    .addHelpText('after', example('--db town.db import employers.csv forms.csv'))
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
  return { program, session };
}
