import { chmod } from 'node:fs/promises';
import { basename, extname, isAbsolute, join } from 'node:path';
import { app, dialog, type BrowserWindow, type DownloadItem } from 'electron';
import type { PathRequest } from '../service/launch/shell-protocol.ts';
import type { Question } from './closing.ts';

export async function ask(window: BrowserWindow, { yes, no, ...words }: Question): Promise<boolean> {
  const options = {
    ...words,
    title: 'ACA Desk',
    buttons: [yes, no],
    defaultId: 1,
    cancelId: 1,
    noLink: true,
  };
  return (await dialog.showMessageBox(window, { type: 'warning', ...options })).response === 0;
}

export async function choosePath(
  window: BrowserWindow,
  { kind, title, current }: PathRequest,
): Promise<string | null> {
  const options = { title, defaultPath: isAbsolute(current) ? current : app.getPath('documents') };
  if (kind === 'new file') {
    const { canceled, filePath } = await dialog.showSaveDialog(window, options);
    return canceled ? null : filePath;
  }
  const { filePaths } = await dialog.showOpenDialog(window, {
    ...options,
    properties: kind === 'folder' ? ['openDirectory', 'createDirectory'] : ['openFile'],
  });
  return filePaths[0] ?? null;
}

/** Asks where a download goes, and leaves it readable by its owner only, like the files that the service writes. */
export function saveDownload(item: DownloadItem): void {
  const name = basename(item.getFilename());
  const extension = extname(name).slice(1);
  item.setSaveDialogOptions({
    defaultPath: join(app.getPath('documents'), name),
    filters: extension ? [{ name: `${extension.toUpperCase()} file`, extensions: [extension] }] : [],
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  item.once('done', (_, state) => {
    // A USB drive may have no permissions to set.
    if (state === 'completed') chmod(item.getSavePath(), 0o600).catch(() => {});
    if (state === 'interrupted')
      dialog.showErrorBox(`${name} was not saved`, 'Check that the disk has room, or choose another folder.');
  });
}
