/** The launcher passes the database to the desktop shell in this environment variable. */
export const DATABASE_VARIABLE = 'ACA_DESK_SHELL_DATABASE';

/** The shell prints this once the app is showing. Without it, the launcher falls back to the browser. */
export const WINDOW_OPENED = 'aca-desk window opened';

/** The shell exits with this status when it has raised the window that this database already has. */
export const ALREADY_OPEN_STATUS = 75;

export interface PathRequest {
  kind: 'folder' | 'existing file' | 'new file';
  title: string;
  /** Where the dialog starts. */
  current: string;
}

/** What a native menu asks of the screens. */
export type MenuCommand = { kind: 'go'; path: string } | { kind: 'lock' };

/** All that the screens can ask of the shell. The preload script puts it at `window.acaDesktop`. */
export interface DesktopBridge {
  /** Gives `null` when the dialog is cancelled. */
  choosePath(request: PathRequest): Promise<string | null>;
  /** The share done, from 0 to 1; `'unknown'` for work without a total; `null` at rest. */
  showWork(share: number | 'unknown' | null): void;
  onCommand(run: (command: MenuCommand) => void): void;
  /** The window stays open until `finish` says whether everything typed is stored. */
  onClosing(finish: () => Promise<boolean>): void;
}
