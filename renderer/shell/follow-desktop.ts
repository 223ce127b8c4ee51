import { desktop } from '../api/desktop.ts';
import { askBeforeLeaving } from '../api/leaving.ts';
import { openDialog } from '../keyboard/controls.ts';
import { lock } from '../safety/lock.ts';

/** Acts on the desktop window's menus, and on the closing of that window or a browser's tab. */
export function followDesktop(): void {
  desktop?.onCommand((command) => {
    if (command.kind === 'lock') lock();
    else if (!openDialog()) location.hash = command.path;
  });
  askBeforeLeaving();
}
