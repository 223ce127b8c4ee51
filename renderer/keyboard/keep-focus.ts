import { DIALOG, isUsable, openDialog } from './controls.ts';

const PART = `main, section, [role="table"], [role="tabpanel"], ${DIALOG}`;
/** Long enough for a screen or a closing dialog to place the keyboard itself. */
const GRACE_MS = 40;

/** An element, then the parts of the screen around it, innermost first. */
function trailOf(element: HTMLElement): HTMLElement[] {
  const around = element.parentElement?.closest<HTMLElement>(PART);
  return [element, ...(around ? trailOf(around) : [])];
}

/**
 * A browser drops the keyboard when its control is removed or disabled. This gives it back to that control, or else to
 * the part of the screen that held it: never to a neighbor, which a second Enter would press.
 */
export function keepFocus(): void {
  let onScreen: HTMLElement[] = [];
  let inDialog: HTMLElement[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;

  addEventListener('focusin', ({ target }) => {
    if (!(target instanceof HTMLElement)) return;
    if (target.closest(DIALOG)) inDialog = trailOf(target);
    // A menu's items go when it closes, and its button stays.
    else if (!target.closest('[role="menu"]')) onScreen = trailOf(target);
  });
  addEventListener('pointerdown', () => (onScreen = []), { capture: true });

  const isDropped = (): boolean => document.activeElement?.matches('body, :disabled') ?? true;

  function recover(): void {
    timer = undefined;
    if (!isDropped()) return;
    const dialog = openDialog();
    const trail = dialog ? [...inDialog.filter((one) => dialog.contains(one)), dialog] : onScreen;
    // A busy button gets the keyboard back when its work ends.
    if (trail[0]?.isConnected && trail[0].matches('[data-loading]')) return;
    const main = onScreen.length > 0 ? document.querySelector('main') : null;
    const target = trail.find(isUsable) ?? main;
    if (target?.matches(PART) && !target.hasAttribute('tabindex')) target.tabIndex = -1;
    target?.focus({ preventScroll: true });
  }

  new MutationObserver(() => (timer ??= setTimeout(recover, GRACE_MS))).observe(document.body, {
    subtree: true,
    childList: true,
    attributeFilter: ['disabled', 'inert', 'data-loading'],
  });
}
