import { useVirtualizer } from '@tanstack/react-virtual';
import {
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useRef,
  type CSSProperties,
  type MouseEvent,
  type ReactElement,
  type ReactNode,
} from 'react';
import { GridFooter } from './GridFooter.tsx';
import { handleKey } from './keys.ts';
import { contains, type Position, type Range } from './range.ts';
import type { Sheet } from './sheet.ts';
import classes from './SheetGrid.module.css';
import { useSheet } from './useSheet.ts';

interface Props<Value> {
  label: string;
  sheet: Sheet<Value>;
  /** The fixed column on the left. */
  lead: { heading: string; width: number; render?: (row: number) => ReactNode };
  rowHeight?: number;
  /** Takes the height left in a `fill` screen, and scrolls. */
  fill?: boolean;
  /** Moves the keyboard to a cell, each time that `token` changes. */
  focusAt?: (Position & { token: string }) | undefined;
  onSelect?: (selection: Range) => void;
  onVisible?: (first: number, last: number) => void;
}

const HEAD_HEIGHT = 28;

/** A spreadsheet-like grid. One text box holds the keyboard throughout, so no keystroke falls between cells. */
export function SheetGrid<Value>({
  label,
  sheet,
  lead,
  rowHeight = 30,
  fill,
  focusAt,
  onSelect,
  onVisible,
}: Props<Value>): ReactElement {
  const control = useSheet(sheet, { row: 0, column: 0 });
  const { active, corner, selection, draft } = control;
  const scroller = useRef<HTMLDivElement>(null);
  const editor = useRef<HTMLInputElement>(null);
  const isDragging = useRef(false);
  const virtualizer = useVirtualizer({
    count: sheet.rowCount,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    paddingStart: HEAD_HEIGHT,
    scrollPaddingStart: HEAD_HEIGHT,
    overscan: 8,
    // Lets the first rows be drawn without waiting for the grid to be measured.
    initialRect: { width: 0, height: HEAD_HEIGHT + rowHeight },
    onChange: ({ range }) => range && onVisible?.(range.startIndex, range.endIndex),
  });
  const takeKeyboard = (): void => editor.current?.focus({ preventScroll: true });

  const followSelection = useEffectEvent(() => {
    const isWholeColumn = selection.bottom - selection.top === sheet.rowCount - 1;
    if (fill) virtualizer.scrollToIndex(isWholeColumn ? active.row : corner.row);
    onSelect?.(selection);
  });
  useEffect(() => followSelection(), [active.row, active.column, corner.row, corner.column]);

  const goToLinkedCell = useEffectEvent(() => {
    if (!focusAt) return;
    control.select(focusAt);
    takeKeyboard();
    scroller.current?.scrollIntoView({ block: 'nearest' });
  });
  // Before the screen is painted, so that it cannot follow a click and override it.
  useLayoutEffect(() => goToLinkedCell(), [focusAt?.token]);

  function press(event: MouseEvent, from: Position, to = from): void {
    event.preventDefault();
    takeKeyboard();
    if (!control.commit()) return;
    isDragging.current = true;
    control.select(event.shiftKey ? active : from, to);
  }

  function drag(event: MouseEvent, to: Position): void {
    isDragging.current &&= event.buttons === 1;
    if (isDragging.current) control.select(active, to);
  }

  function renderCell(position: Position): ReactElement {
    const cell = sheet.cellAt(position);
    return (
      <div
        key={position.column}
        role="gridcell"
        className={classes.cell}
        aria-selected={contains(selection, position)}
        data-level={cell?.level}
        onMouseDown={(event) => press(event, position)}
        onMouseEnter={(event) => drag(event, position)}
        onDoubleClick={() => control.setDraft(draft ?? { text: control.textAt(position), mode: 'amend' })}
      >
        {control.pendingAt(position)?.toUpperCase() ?? cell?.display ?? cell?.text}
      </div>
    );
  }

  const layout = {
    '--lead': `${lead.width}px`,
    '--count': sheet.columns.length,
    '--row-height': `${rowHeight}px`,
    '--head-height': `${HEAD_HEIGHT}px`,
  };
  return (
    <div
      className={classes.sheet}
      data-sheet
      data-fill={fill || undefined}
      data-all-column={sheet.hasAllColumn || undefined}
      style={layout as CSSProperties}
    >
      <div ref={scroller} className={classes.scroller}>
        <div
          role="grid"
          aria-label={label}
          aria-rowcount={sheet.rowCount + 1}
          aria-multiselectable
          style={{ height: virtualizer.getTotalSize() }}
        >
          <div role="row" className={`${classes.row} ${classes.head}`}>
            <div role="columnheader" className={classes.lead}>
              {lead.heading}
            </div>
            {sheet.columns.map((heading, column) => (
              <div
                key={heading}
                role="columnheader"
                className={classes.cell}
                onMouseDown={(event) => press(event, { row: 0, column }, { row: sheet.rowCount, column })}
              >
                {heading}
              </div>
            ))}
          </div>
          {virtualizer.getVirtualItems().map(({ index: row, start }) => (
            <div key={row} role="row" aria-rowindex={row + 2} className={classes.row} style={{ top: start }}>
              <div role="rowheader" className={classes.lead}>
                {lead.render?.(row) ?? sheet.rowLabel(row)}
              </div>
              {sheet.columns.map((_, column) => renderCell({ row, column }))}
            </div>
          ))}
        </div>
        <input
          ref={editor}
          className={classes.editor}
          style={{ '--row': active.row, '--column': active.column } as CSSProperties}
          aria-label={`${label}: ${sheet.rowLabel(active.row)}, ${sheet.columns[active.column]}`}
          aria-description={control.textAt(active)}
          aria-invalid={draft !== null && control.problem !== null}
          data-sheet-cell
          data-editing={draft ? true : undefined}
          autoComplete="off"
          spellCheck={false}
          value={draft?.text ?? ''}
          onChange={(event) =>
            control.setDraft({ text: event.currentTarget.value, mode: draft?.mode ?? 'replace' })
          }
          onKeyDown={(event) =>
            !event.nativeEvent.isComposing && handleKey(event, control) && event.preventDefault()
          }
          onBlur={() => control.commit()}
          onPaste={(event) => {
            if (draft) return;
            event.preventDefault();
            const text = event.clipboardData.getData('text/plain');
            if (text !== '') control.paste(text);
          }}
        />
      </div>
      <GridFooter sheet={sheet} control={control} onUsed={takeKeyboard} />
    </div>
  );
}
