import { desktop } from '../api/desktop.ts';
import { allSaved, wasLastSaveStored } from '../api/saves.ts';
import { cancelAllTasks } from '../api/tasks.ts';
import { lock } from '../safety/LockButton.tsx';

/** Acts on the desktop window's menus, and on its closing. */
export function followDesktop(): void {
  desktop?.onCommand((command) => {
    if (command.kind === 'lock') lock();
    // A dialog holds typing that leaving its screen would lose.
    else if (!document.querySelector('[aria-modal="true"]')) location.hash = command.path;
  });
  desktop?.onClosing(async () => {
    // First, because a save waits behind a job that writes.
    cancelAllTasks();
    await allSaved();
    return wasLastSaveStored();
  });
}
