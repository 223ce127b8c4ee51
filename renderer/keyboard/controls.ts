const CONTROL = 'a[href], button, input, select, textarea, summary, [tabindex]';

export const DIALOG = '[aria-modal="true"]';

/** The dialog on top. While one is open, a key must not lead to another screen and lose its typing. */
export function openDialog(): HTMLElement | undefined {
  return [...document.querySelectorAll<HTMLElement>(DIALOG)].at(-1);
}

export function isUsable(element: HTMLElement): boolean {
  return element.checkVisibility() && !element.matches(':disabled, [inert], [inert] *');
}

/** Where Tab would stop first. */
export function firstControlIn(part: Element): HTMLElement | undefined {
  return [...part.querySelectorAll<HTMLElement>(CONTROL)].find(
    (control) =>
      control.tabIndex >= 0 && isUsable(control) && !control.matches('[type="radio"]:not(:checked)'),
  );
}
