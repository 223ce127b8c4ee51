type KeyList = readonly (readonly [keys: string, does: string])[];

export const APP_KEYS: KeyList = [
  ['Ctrl+K', 'Go to a screen, a Zortec menu number, an employee or another year'],
  ['F6, Shift+F6', 'The next or previous section, list, grid or notice'],
  ['Up, Down', 'In a list: the row above or below'],
  ['Left, Right', 'On a tab: the tab beside it'],
  ['Alt+Up, Alt+Down', 'On an employee: the previous or next one'],
  ['Enter', 'In a field: save it now, or send its form'],
  ['Esc', 'Close a dialog, or drop an entry that could not be saved'],
  ['Ctrl+Shift+L', 'Lock, when there is a passphrase'],
  ['F1', 'This list'],
];

export const GRID_KEYS: KeyList = [
  ['Type', 'Replace the cell. F2 edits it'],
  ['Tab, Enter, arrows', 'Save and move. Ctrl with an arrow goes to the edge'],
  ['Home, End', 'The ends of the row; with Ctrl, of the grid'],
  ['Page Up, Page Down', 'Twelve rows up or down'],
  ['Shift+arrows', 'Select cells. Ctrl+A selects them all'],
  ['Ctrl+R', 'Fill right: across the selection, or on to December'],
  ['Ctrl+D', 'Fill down the selection'],
  ['Ctrl+Enter', 'Put what you typed in all the selection'],
  ['Ctrl+C, Ctrl+V', 'Copy to and paste from Excel'],
  ['Delete, Backspace', 'Empty the selection'],
  ['Ctrl+Z', 'Undo'],
  ['Alt+Enter', 'Open the person of this row'],
  ['Esc', 'Drop what you typed, or leave the grid'],
];

/** The keys of the desktop window's menus, which a browser keeps for itself. */
export const MENU_KEYS: KeyList = [
  ['Ctrl+O, Ctrl+Shift+E', 'Import, export'],
  ['Ctrl+P', 'Print forms'],
  ['Ctrl+Shift+B', 'Backup and security'],
  ['Ctrl+1 to Ctrl+9', 'The screens of the Go menu'],
];
