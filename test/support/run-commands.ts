// Runs one command for each message, in this one process, since starting Node for each of many would take a minute.
import { createProgram } from '../../service/cli/program.ts';

process.on('message', async (args: string[]) => {
  const { program, session } = createProgram();
  const failure = await program.parseAsync(args, { from: 'user' }).then(
    () => undefined,
    (error) => [error.message, ...(error.details ?? [])].join('\n'),
  );
  session.close();
  if (args.join(' ').endsWith('passphrase set'))
    process.env.ACA_DESK_PASSPHRASE = process.env.ACA_DESK_NEW_PASSPHRASE;
  process.send!({ failure });
});
