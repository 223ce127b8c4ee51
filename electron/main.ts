import { join } from 'node:path';
import { app, BrowserWindow, dialog, utilityProcess, type UtilityProcess } from 'electron';
import { createPrivateFolder } from '../core/store/file/private-files.ts';
import { ALREADY_OPEN_STATUS, WINDOW_OPENED } from '../service/launch/shell-protocol.ts';
import { packageVersion } from '../service/paths.ts';
import { instanceFor } from './instance.ts';
import { lockDownProcesses } from './lockdown.ts';
import type { ServiceStart } from './service-process.ts';
import { ICON, openWindow } from './window.ts';

const WAIT_FOR_SERVICE_MS = 60_000;

const { databaseFile, profileFolder, placementFile } = instanceFor(process.argv.slice(1), process.env);

function startService(): Promise<{ service: UtilityProcess; url: string }> {
  const service = utilityProcess.fork(join(import.meta.dirname, 'service-process.js'), [databaseFile], {
    serviceName: 'ACA Desk service',
  });
  return new Promise((resolve, reject) => {
    service.once('message', (start: ServiceStart) =>
      'url' in start ? resolve({ service, url: start.url }) : reject(new Error(start.problem)),
    );
    service.once('exit', () => reject(new Error('Its service stopped at once. Install ACA Desk again.')));
  });
}

/** The app ends after the service does, so that the database is closed first. */
function endWith(service: UtilityProcess): void {
  let isStopping = false;
  app.on('window-all-closed', () => {
    isStopping = true;
    service.postMessage('stop');
    // With no window left, a service that is stuck would keep ACA Desk from starting again. A kill loses nothing.
    setTimeout(() => app.exit(1), WAIT_FOR_SERVICE_MS);
  });
  service.once('exit', () => {
    if (!isStopping)
      dialog.showErrorBox('ACA Desk has stopped', 'Your saved records are safe. Start ACA Desk again.');
    app.exit(isStopping ? 0 : 1);
  });
}

function raiseWindow(): void {
  const [window] = BrowserWindow.getAllWindows();
  if (window?.isMinimized()) window.restore();
  window?.focus();
}

async function run(): Promise<void> {
  app.setName('ACA Desk');
  createPrivateFolder(profileFolder);
  app.setPath('userData', profileFolder);
  if (!app.requestSingleInstanceLock()) return app.exit(ALREADY_OPEN_STATUS);
  app.on('second-instance', raiseWindow);
  lockDownProcesses();

  await app.whenReady();
  app.setAboutPanelOptions({
    applicationName: 'ACA Desk',
    applicationVersion: packageVersion(),
    iconPath: ICON,
  });
  const { service, url } = await startService();
  endWith(service);
  await openWindow(url, placementFile);
  console.log(WINDOW_OPENED);
}

// Not awaited: Electron becomes ready only after this module has finished loading.
run().catch((error: unknown) => {
  // The launcher falls back to the browser. An installed app has nothing behind it.
  if (app.isPackaged) dialog.showErrorBox('ACA Desk could not start', (error as Error).message);
  app.exit(1);
});
