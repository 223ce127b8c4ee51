const KEPT_AT_EACH_END = 750;

/** A line may quote a damaged file's value, of any length. The place is at its start, and the fix at its end. */
function shortened(line: string): string {
  return line.length > 2 * KEPT_AT_EACH_END + 1
    ? `${line.slice(0, KEPT_AT_EACH_END)}…${line.slice(-KEPT_AT_EACH_END)}`
    : line;
}

/** The app declines to do something and has changed nothing. The text is written for the clerk. */
export class Refusal extends Error {
  /** One line for each cause, such as each unreadable row. */
  readonly details: readonly string[];

  constructor(message: string, details: readonly string[] = []) {
    super(shortened(message));
    this.name = 'Refusal';
    this.details = details.map(shortened);
  }
}

/** The database is encrypted, and no key for it has been given. */
export class Locked extends Refusal {}

/** Someone else has changed a value since the editor's screen read it. */
export class Conflict extends Refusal {}
