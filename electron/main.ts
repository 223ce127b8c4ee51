import { join } from 'node:path';
import { app, BrowserWindow, dialog, session, utilityProcess, type UtilityProcess } from 'electron';
import { DATABASE_VARIABLE, WINDOW_OPENED } from '../service/launch/shell-protocol.ts';
import { defaultDatabaseFile } from '../service/paths.ts';

/** Time for a last edit, sent as the window closed, to reach the service. */
const LAST_SAVE_MS = 300;

let isQuitting = false;

function startService(): Promise<{ service: UtilityProcess; url: string }> {
  const databaseFile = process.env[DATABASE_VARIABLE] ?? defaultDatabaseFile();
  const service = utilityProcess.fork(join(import.meta.dirname, 'service-process.js'), [databaseFile]);
  return new Promise((resolve, reject) => {
    service.once('message', (url: string) => resolve({ service, url }));
    service.once('exit', () => reject(new Error('The service did not start.')));
  });
}

async function openWindow(url: string): Promise<void> {
  const window = new BrowserWindow({
    title: 'ACA Desk',
    width: 1366,
    height: 800,
    minWidth: 1024,
    minHeight: 600,
    autoHideMenuBar: true,
    webPreferences: { sandbox: true, contextIsolation: true, nodeIntegration: false, spellcheck: false },
  });
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.webContents.on('will-navigate', (event) => {
    if (!event.url.startsWith(url)) event.preventDefault();
  });
  await window.loadURL(url);
}

async function run(): Promise<void> {
  await app.whenReady();
  // Copying cells to the clipboard is the one permission that the screens use.
  session.defaultSession.setPermissionRequestHandler((_, permission, answer) =>
    answer(permission === 'clipboard-sanitized-write'),
  );
  const { service, url } = await startService();
  service.once('exit', () => {
    if (!isQuitting)
      dialog.showErrorBox('ACA Desk has stopped', 'Your saved records are safe. Start ACA Desk again.');
    app.quit();
  });
  app.on('before-quit', () => (isQuitting = true));
  app.on('window-all-closed', () => {
    isQuitting = true;
    setTimeout(() => service.postMessage('stop'), LAST_SAVE_MS);
  });
  await openWindow(url);
  console.log(WINDOW_OPENED);
}

// Not awaited: Electron becomes ready only after this module has finished loading.
run().catch(() => app.exit(1));
