import { firstControlIn, openDialog } from './controls.ts';

const PARTS = [
  'nav',
  'header',
  'main',
  'section',
  'table',
  '[role="rowgroup"]',
  '[role="tablist"]',
  '[role="group"][aria-label]',
  '[data-sheet]',
  '.mantine-Notification-root',
].join();

function entranceOf(part: Element): HTMLElement | undefined {
  const current =
    part.matches('nav, [data-sheet]') && part.querySelector<HTMLElement>('[aria-current], [data-sheet-cell]');
  return current || firstControlIn(part);
}

/** F6 and Shift+F6: the next or the last section, list, grid or notice, and round by the sidebar and the header. */
export function stepThroughParts(event: KeyboardEvent): void {
  if (event.key !== 'F6' || event.ctrlKey || event.altKey || event.metaKey) return;
  event.preventDefault();
  const from = document.activeElement ?? document.body;
  const entrances = [...(openDialog() ?? document).querySelectorAll(PARTS)]
    .flatMap((part) => entranceOf(part) ?? [])
    .sort((a, b) => (a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1));
  if (event.shiftKey) entrances.reverse();
  const onward = event.shiftKey ? Node.DOCUMENT_POSITION_PRECEDING : Node.DOCUMENT_POSITION_FOLLOWING;
  (entrances.find((entrance) => from.compareDocumentPosition(entrance) & onward) ?? entrances[0])?.focus();
}
