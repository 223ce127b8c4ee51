import { keepFocus } from './keep-focus.ts';
import './keyboard.css';
import { stepThroughParts } from './parts.ts';
import { stepThroughRows } from './rows.ts';

/** What the keyboard does on every screen, so that no screen has to provide it. */
export function followKeyboard(): void {
  keepFocus();
  addEventListener('keydown', stepThroughParts);
  addEventListener('keydown', stepThroughRows);
}
