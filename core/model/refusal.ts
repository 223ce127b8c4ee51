/** The app declines to do something and has changed nothing. The text is written for the clerk. */
export class Refusal extends Error {
  /** One line for each cause, such as each unreadable row. */
  readonly details: readonly string[];

  constructor(message: string, details: readonly string[] = []) {
    super(message);
    this.name = 'Refusal';
    this.details = details;
  }
}

/** The database is encrypted, and no key for it has been given. */
export class Locked extends Refusal {}

/** Someone else has changed a value since the editor's screen read it. */
export class Conflict extends Refusal {}
