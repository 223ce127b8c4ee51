import { firstControlIn } from './controls.ts';

/** Controls that have no use of their own for the arrows. */
const IN_A_ROW =
  ':is(tbody > tr, [role="table"] [role="row"]) :is(a, button:not([aria-haspopup]), [type="checkbox"])';
const CELL = 'td, th, [role="cell"]';

/** Up and Down: the same column of the row above or below, in any list. */
export function stepThroughRows(event: KeyboardEvent): void {
  const { key, target } = event;
  if (key !== 'ArrowDown' && key !== 'ArrowUp') return;
  if (event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  const cell = target instanceof Element && target.matches(IN_A_ROW) ? target.closest(CELL) : null;
  if (!cell?.parentElement) return;
  const column = [...cell.parentElement.children].indexOf(cell);
  const onward = key === 'ArrowDown' ? 'nextElementSibling' : 'previousElementSibling';
  for (let row = cell.parentElement[onward]; row; row = row[onward]) {
    const control = firstControlIn(row.children[column] ?? row) ?? firstControlIn(row);
    if (!control) continue;
    event.preventDefault();
    control.focus({ preventScroll: true });
    control.scrollIntoView({ block: 'nearest' });
    return;
  }
}
