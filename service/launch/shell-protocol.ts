/** The launcher passes the database to the desktop shell in this environment variable. */
export const DATABASE_VARIABLE = 'ACA_DESK_SHELL_DATABASE';

/** The shell prints this once the app is showing. Without it, the launcher falls back to the browser. */
export const WINDOW_OPENED = 'aca-desk window opened';
