import { Command, Help, type Option } from 'commander';
import { parseEin } from '../../core/model/values/identifiers.ts';
import { packageVersion } from '../paths.ts';
import { addAppCommands } from './commands/app.ts';
import { addCarrierCommands } from './commands/carriers.ts';
import { addCoverageCommands } from './commands/coverage.ts';
import { addDemoCommands } from './commands/demo.ts';
import { addDeriveCommands } from './commands/derive.ts';
import { addFilingCommands } from './commands/efile.ts';
import { addExceptionCommands } from './commands/exceptions.ts';
import { addFactCommands } from './commands/facts.ts';
import { addFurnishCommands } from './commands/furnish.ts';
import { addHistoryCommands } from './commands/history.ts';
import { addImportCommands } from './commands/import.ts';
import { addMappingCommands } from './commands/mapping.ts';
import { addMergeCommand } from './commands/merge.ts';
import { addPrepareCommand } from './commands/prepare.ts';
import { addPrintCommands } from './commands/print.ts';
import { addReportCommands } from './commands/report.ts';
import { addRollCommands } from './commands/rolls.ts';
import { addSafetyCommands } from './commands/safety.ts';
import { example, readWith } from './options.ts';
import { Session } from './session.ts';

/** Commander's own help does not say which options must be given. */
function optionDescription(this: Help, option: Option): string {
  const description = Help.prototype.optionDescription.call(this, option);
  return option.mandatory && option.defaultValue === undefined ? `${description} (required)` : description;
}

export function createProgram(): { program: Command; session: Session } {
  const program = new Command('aca-desk')
    .description('Affordable Care Act reporting. With no command, opens the app.')
    .version(packageVersion())
    .option('--db <file>', 'the database (default: aca-desk.db in your data folder)')
    .option('--ein <ein>', 'work on one employer only', readWith(parseEin))
    .configureHelp({ showGlobalOptions: true, optionDescription })
    .showHelpAfterError('Add --help to see how it is used.')
    .addHelpText('after', example('--db town.db import employers.csv forms.csv'))
    .exitOverride();
  const session = new Session(program);
  program.commandsGroup('Getting started:');
  addAppCommands(program, session);
  addDemoCommands(program, session);
  program.commandsGroup('Files in and out:');
  addImportCommands(program, session);
  addMappingCommands(program, session);
  program.commandsGroup('Keeping the codes:');
  addRollCommands(program, session);
  addMergeCommand(program, session);
  addCoverageCommands(program, session);
  program.commandsGroup('Codes from the facts:');
  addPrepareCommand(program, session);
  addDeriveCommands(program, session);
  addFactCommands(program, session);
  program.commandsGroup('Checking:');
  addReportCommands(program, session);
  addExceptionCommands(program, session);
  program.commandsGroup('Year end:');
  addPrintCommands(program, session);
  addFurnishCommands(program, session);
  addFilingCommands(program, session);
  program.commandsGroup('Carriers:');
  addCarrierCommands(program, session);
  program.commandsGroup('History and safety:');
  addHistoryCommands(program, session);
  addSafetyCommands(program, session);
  program.commandsGroup('Help:').helpCommand('help [command]', 'show a command’s options, with an example');
  return { program, session };
}
