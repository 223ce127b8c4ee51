import open from 'open';
import { runInElectron } from './electron.ts';
import { serveUntilStopped } from './serve.ts';

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

async function openBrowser(url: string): Promise<void> {
  await open(url).catch(() => console.error('No web browser could be started. Paste that address into one.'));
}

/** Its own window if possible, else the web browser, else only the address. */
export async function openApp(databaseFile: string, preferBrowser: boolean): Promise<void> {
  if (!hasDisplay()) {
    console.error('There is no display here, so open this address in a web browser on this computer.');
    return serveUntilStopped(databaseFile);
  }
  if (!preferBrowser) {
    const obstacle = await runInElectron(databaseFile);
    if (obstacle === null) return;
    console.error(`${obstacle}, so ACA Desk is opening in your web browser.`);
  }
  return serveUntilStopped(databaseFile, 0, openBrowser);
}
