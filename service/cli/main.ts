import { CommanderError } from 'commander';
import { explain, toFailure } from '../failure.ts';
import { createProgram } from './program.ts';

const EXIT_REFUSED = 1;
const EXIT_WRONG_USAGE = 2;
const STARTS_A_DATABASE = ['import', 'demo', 'restore', 'passphrase'];

const { program, session } = createProgram();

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
if (process.exitCode === EXIT_REFUSED && !STARTS_A_DATABASE.includes(program.args[0] ?? ''))
  session.mentionMissingDatabase();
