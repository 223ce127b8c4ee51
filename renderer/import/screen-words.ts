import { Refusal } from '../../core/model/refusal.ts';

/** The service words a message once, for the terminal and the screen alike. */
const FOR_TERMINAL = [
  /; on the command line, add --.*(?=\.$)/,
  /, or (?:start )?with: aca-desk .*$/,
  /, and is in none of the layouts(?=\.)/,
];

export function forScreen(message: string): string {
  return FOR_TERMINAL.reduce((text, part) => text.replace(part, ''), message);
}

export function errorForScreen(error: Error | null): Error | null {
  return error instanceof Refusal
    ? new Refusal(forScreen(error.message), error.details.map(forScreen))
    : error;
}
