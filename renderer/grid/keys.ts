import type { KeyboardEvent } from 'react';
import { undoLastEdit } from '../components/notices.tsx';
import { destination, tabbed } from './range.ts';
import type { SheetControl } from './useSheet.ts';

function shortcut(letter: string, control: SheetControl): boolean {
  const { size, draft } = control;
  if (letter === 'r') void control.fill('right');
  else if (letter === 'd') void (control.commit() && !draft && control.fill('down'));
  else if (draft) return false;
  else if (letter === 'z') void undoLastEdit();
  else if (letter === 'a') control.select({ row: 0, column: 0 }, { row: size.rows, column: size.columns });
  else if (letter === 'c') void control.copy().then((text) => navigator.clipboard.writeText(text));
  else return false;
  return true;
}

function move(event: KeyboardEvent, control: SheetControl): boolean {
  const { active, corner, size, draft } = control;
  const to = destination(event.key, event.ctrlKey || event.metaKey, event.shiftKey ? corner : active, size);
  const movesCaret = draft?.mode === 'amend' && /Left|Right|Home|End/.test(event.key);
  if (!to || movesCaret || event.altKey) return false;
  if (control.commit()) control.select(event.shiftKey ? active : to, to);
  return true;
}

function inSheet(event: KeyboardEvent, selector: string): HTMLElement | null | undefined {
  return event.currentTarget.closest('[data-sheet]')?.querySelector<HTMLElement>(selector);
}

/** Acts on a key as a spreadsheet would. False leaves the key to the text box and the browser. */
export function handleKey(event: KeyboardEvent, control: SheetControl): boolean {
  const { active, size, draft } = control;
  const withControl = event.ctrlKey || event.metaKey;
  if (withControl && event.key.length === 1) return shortcut(event.key.toLowerCase(), control);
  switch (event.key) {
    case 'Tab': {
      if (!control.commit()) return true;
      const next = tabbed(active, event.shiftKey, size);
      if (next) control.select(next);
      return next !== null;
    }
    case 'Enter':
      if (withControl) control.commit('selection');
      else if (!control.commit()) return true;
      else if (event.altKey) inSheet(event, `[aria-rowindex="${active.row + 2}"] :is(a, button)`)?.click();
      else control.select({ ...active, row: active.row + (event.shiftKey ? -1 : 1) });
      return true;
    case 'F2':
      control.setDraft({ text: draft?.text ?? control.textAt(active), mode: 'amend' });
      return true;
    case 'Escape':
      // A second Escape leaves the grid, since Tab only moves within it.
      if (draft) control.setDraft(null);
      else inSheet(event, '[data-sheet-exit]')?.focus();
      return true;
    case 'Delete':
    case 'Backspace':
      if (!draft) control.clear();
      return !draft;
    default:
      return move(event, control);
  }
}
