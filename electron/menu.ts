import type { MenuItemConstructorOptions as Item } from 'electron';
import type { MenuCommand } from '../service/launch/shell-protocol.ts';

const SEPARATOR: Item = { type: 'separator' };

const NUMBERED_SCREENS = [
  ['Home', '/'],
  ['Employer', '/employer'],
  ['Load and roll', '/rolls'],
  ['Employees', '/employees'],
  ['Month view', '/months'],
  ['Exceptions', '/exceptions'],
  ['Reports', '/reports'],
  ['E-file', '/efile'],
  ['History', '/history'],
] as const;

/** A key that the page handles, such as Ctrl+Z in the grid, does not reach the menu. */
export function menuTemplate(platform: NodeJS.Platform, send: (command: MenuCommand) => void): Item[] {
  const isMac = platform === 'darwin';
  const go = (label: string, path: string, key: string): Item => ({
    label,
    accelerator: `CmdOrCtrl+${key}`,
    click: () => send({ kind: 'go', path }),
  });
  const file: Item[] = [
    go('Import…', '/import', 'O'),
    go('Export…', '/import?tab=export', 'Shift+E'),
    go('Print forms…', '/forms', 'P'),
    SEPARATOR,
    go('Backup and security…', '/safety', 'Shift+B'),
    { label: 'Lock', accelerator: 'CmdOrCtrl+Shift+L', click: () => send({ kind: 'lock' }) },
    SEPARATOR,
    { role: isMac ? 'close' : 'quit' },
  ];
  // No Reload: Ctrl+R fills right in the grid, and would otherwise cancel a running job.
  const view: Item[] = [
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    { role: 'resetZoom' },
    SEPARATOR,
    { role: 'togglefullscreen' },
  ];
  const common: Item[] = [
    { label: '&File', submenu: file },
    { label: '&Edit', role: 'editMenu' },
    { label: '&View', submenu: view },
    { label: '&Go', submenu: NUMBERED_SCREENS.map(([label, path], at) => go(label, path, String(at + 1))) },
  ];
  return isMac
    ? [{ role: 'appMenu' }, ...common, { role: 'windowMenu' }]
    : [...common, { label: '&Help', submenu: [{ role: 'about' }] }];
}

/** Electron has no right-click menu of its own. */
export const TEXT_MENU: Item[] = [
  { role: 'cut' },
  { role: 'copy' },
  { role: 'paste' },
  { role: 'selectAll' },
];
