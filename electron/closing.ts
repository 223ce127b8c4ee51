export interface Question {
  message: string;
  detail: string;
  yes: string;
  no: string;
}

export interface ClosingWindow {
  isWorking(): boolean;
  /** Has the screens cancel their jobs and store their typing. Gives whether all of it is stored. */
  finish(): Promise<boolean>;
  ask(question: Question): Promise<boolean>;
}

const JOB_RUNNING: Question = {
  message: 'ACA Desk is in the middle of a job.',
  detail: 'Quitting cancels it. A canceled job changes no record and saves no file.',
  yes: 'Cancel the job and quit',
  no: 'Keep working',
};

const NOT_SAVED: Question = {
  message: 'What you last typed has not been saved.',
  detail: 'It may be unfinished, or not valid yet. Go back to see it. Everything else is safe.',
  yes: 'Quit anyway',
  no: 'Go back',
};

const WAIT_FOR_SCREENS_MS = 5_000;

/** Screens that have frozen never answer, and must not keep the window open. */
export async function mayClose(window: ClosingWindow, waitMs = WAIT_FOR_SCREENS_MS): Promise<boolean> {
  if (window.isWorking() && !(await window.ask(JOB_RUNNING))) return false;
  const silence = new Promise<false>((resolve) => setTimeout(resolve, waitMs, false).unref());
  return (await Promise.race([window.finish(), silence])) || window.ask(NOT_SAVED);
}
