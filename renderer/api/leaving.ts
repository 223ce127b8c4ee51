import { desktop } from './desktop.ts';
import { isReloading } from './reload.ts';
import { hasUnstorableDraft, storeAll } from './saves.ts';
import { cancelAllTasks, isAnyTaskRunning } from './tasks.ts';

let dialog: { form: Element; isSubmitted: boolean } | undefined;

function noteDialog({ type, target }: Event): void {
  const form = target instanceof Element && target.closest('[aria-modal="true"] form');
  if (form) dialog = { form, isSubmitted: type === 'submit' };
}

/** A dialog that stays open after it has been submitted shows either its result or what is wrong. */
function hasUnfinishedDialog(): boolean {
  if (!dialog?.form.isConnected) return false;
  return !dialog.isSubmitted || dialog.form.querySelector('[role="alert"], [aria-invalid="true"]') !== null;
}

function wouldLoseTyping(): boolean {
  return hasUnstorableDraft() || hasUnfinishedDialog();
}

/** Has the window or the browser ask before it closes on a job, or on typing that cannot be stored. */
export function askBeforeLeaving(): void {
  for (const type of ['input', 'submit']) addEventListener(type, noteDialog, { capture: true });
  if (desktop) {
    desktop.onClosing(async () => {
      // First, because a save waits behind a job that writes. The shell has already asked about the job.
      cancelAllTasks();
      return (await storeAll()) && !wouldLoseTyping();
    });
  } else {
    addEventListener('beforeunload', (event) => {
      if (!isReloading() && (isAnyTaskRunning() || wouldLoseTyping())) event.preventDefault();
    });
  }
}
