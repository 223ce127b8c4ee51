import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { Refusal } from '../../core/model/refusal.ts';

/** Asks at a terminal, without showing what is typed. Gives `undefined` where there is no terminal. */
export async function askHidden(question: string): Promise<string | undefined> {
  if (!process.stdin.isTTY || !process.stderr.isTTY) return undefined;
  const silence = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output: silence, terminal: true });
  process.stderr.write(question);
  try {
    return await terminal.question('');
  } catch {
    throw new Refusal('Canceled. Nothing was changed.');
  } finally {
    terminal.close();
    process.stderr.write('\n');
  }
}

export async function askNewPassphrase(): Promise<string> {
  const passphrase = await askHidden('New passphrase: ');
  if (passphrase === undefined)
    throw new Refusal('Give the new passphrase in ACA_DESK_NEW_PASSPHRASE, or run this at a terminal.');
  if (passphrase !== (await askHidden('The same again: ')))
    throw new Refusal('The two passphrases differ. Nothing was changed.');
  return passphrase;
}
