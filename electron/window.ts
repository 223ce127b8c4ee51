import { join } from 'node:path';
import { app, BrowserWindow, Menu, screen } from 'electron';
import { PACKAGE_ROOT } from '../core/package-files.ts';
import { mayClose, type ClosingWindow, type Question } from './closing.ts';
import { saveDownload } from './dialogs.ts';
import { lockedSession } from './lockdown.ts';
import { menuTemplate, TEXT_MENU } from './menu.ts';
import { fitOnScreen, readPlacement, savePlacement, SMALLEST } from './placement.ts';
import { connectScreens } from './screens.ts';

export const ICON = join(PACKAGE_ROOT, 'resources/icon.png');

const SCREENS_CRASHED: Question = {
  message: 'The window has stopped working.',
  detail: 'Your saved records are safe.',
  yes: 'Quit',
  no: 'Open it again',
};

function addMenus(window: BrowserWindow): void {
  const template = menuTemplate(process.platform, (command) => window.webContents.send('command', command));
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
  window.webContents.on('context-menu', (_, { isEditable, selectionText }) => {
    if (isEditable || selectionText) Menu.buildFromTemplate(TEXT_MENU).popup({ window });
  });
}

function guardClosing(window: BrowserWindow, screens: ClosingWindow, placementFile: string): void {
  let isDeciding = false;
  async function close(): Promise<void> {
    isDeciding = true;
    savePlacement(placementFile, { bounds: window.getNormalBounds(), isMaximized: window.isMaximized() });
    if (await mayClose(screens).finally(() => (isDeciding = false))) window.destroy();
  }
  window.on('close', (event) => {
    event.preventDefault();
    if (!isDeciding) void close();
  });
  // Windows shuts down without closing the window first.
  window.on('query-session-end', () => void screens.finish());
  window.webContents.on('render-process-gone', (_, { reason }) => {
    if (reason === 'clean-exit') return;
    void screens.ask(SCREENS_CRASHED).then((quit) => (quit ? window.destroy() : window.reload()));
  });
}

export async function openWindow(appUrl: string, placementFile: string): Promise<void> {
  const session = lockedSession(appUrl);
  session.on('will-download', (_, item) => saveDownload(item));
  const saved = readPlacement(placementFile);
  const areas = screen.getAllDisplays().map(({ workArea }) => workArea);
  const bounds = fitOnScreen(saved?.bounds, screen.getPrimaryDisplay().workArea, areas);
  const window = new BrowserWindow({
    ...bounds,
    minWidth: Math.min(SMALLEST.width, bounds.width),
    minHeight: Math.min(SMALLEST.height, bounds.height),
    title: 'ACA Desk',
    icon: ICON,
    show: false,
    webPreferences: {
      session,
      preload: join(import.meta.dirname, 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
      devTools: !app.isPackaged,
    },
  });
  addMenus(window);
  guardClosing(window, connectScreens(window, appUrl), placementFile);
  await window.loadURL(appUrl);
  if (saved?.isMaximized) window.maximize();
  window.show();
}
