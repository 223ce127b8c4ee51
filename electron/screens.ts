import type { BrowserWindow, IpcMainEvent, IpcMainInvokeEvent } from 'electron';
import { z } from 'zod';
import type { ClosingWindow } from './closing.ts';
import { ask, choosePath } from './dialogs.ts';
import { isAppPage } from './urls.ts';

const pathRequest = z.object({
  kind: z.enum(['folder', 'existing file', 'new file']),
  title: z.string(),
  current: z.string(),
});

/** What `setProgressBar` takes for no bar, and for a bar with no total. */
const [NO_BAR, ENDLESS_BAR] = [-1, 2];

/** The shell's end of the preload script. It hears only the app's own page, in this window's top frame. */
export function connectScreens(window: BrowserWindow, appUrl: string): ClosingWindow {
  const { webContents } = window;
  const isOurs = ({ senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean =>
    senderFrame?.parent === null && isAppPage(senderFrame.url, appUrl);
  let isWorking = false;
  let onFinished: ((isSaved: boolean) => void) | undefined;

  function showWork(share: unknown): void {
    isWorking = share !== null;
    window.setProgressBar(typeof share === 'number' ? share : isWorking ? ENDLESS_BAR : NO_BAR);
  }

  webContents.ipc.handle('choose-path', (event, request: unknown) =>
    isOurs(event) ? choosePath(window, pathRequest.parse(request)) : null,
  );
  webContents.ipc.on('work', (event, share: unknown) => {
    if (isOurs(event)) showWork(share);
  });
  webContents.ipc.on('finished', (event, isSaved: unknown) => {
    if (isOurs(event)) onFinished?.(isSaved === true);
  });
  // Loading the page again, as locking does, cancels its jobs.
  webContents.on('did-navigate', () => showWork(null));

  return {
    isWorking: () => isWorking,
    ask: (question) => ask(window, question),
    finish: () =>
      new Promise((resolve) => {
        onFinished = resolve;
        webContents.send('closing');
      }),
  };
}
