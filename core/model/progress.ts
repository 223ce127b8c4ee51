export interface Progress {
  step: string;
  done: number;
  total: number;
}

/** Long work calls this as it goes. It is cheap, and it throws when the user has cancelled. */
export type ReportProgress = (step: string, done: number, total: number) => void;
