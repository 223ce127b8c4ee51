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
