import { UnstyledButton } from '@mantine/core';
import { IconArrowDown, IconArrowUp } from '@tabler/icons-react';
import { useVirtualizer } from '@tanstack/react-virtual';
import {
  memo,
  useLayoutEffect,
  useRef,
  type CSSProperties,
  type MouseEvent,
  type ReactElement,
  type ReactNode,
} from 'react';
import type { ListOrder } from '../../core/model/list-orders.ts';
import { useVisit } from '../shell/visits.ts';
import { ErrorAlert } from './ErrorAlert.tsx';
import classes from './PagedTable.module.css';

export interface TableColumn<Row, SortKey extends string = never> {
  heading: string;
  /** Drawn in place of the heading. */
  head?: ReactNode;
  /** A CSS grid track, such as `120px` or `2fr`. */
  width: string;
  cell: (row: Row) => ReactNode;
  /** Makes the heading a button that sorts. */
  sortKey?: SortKey;
}

interface Sorting<SortKey extends string> {
  order: ListOrder<SortKey>;
  onSort: (order: ListOrder<SortKey>) => void;
}

interface Props<Row, SortKey extends string> {
  label: string;
  columns: readonly TableColumn<Row, SortKey>[];
  sorting?: Sorting<SortKey>;
  rowCount: number;
  /** `undefined` while that row is on its way. */
  rowAt: (index: number) => Row | undefined;
  onVisible?: (first: number, last: number) => void;
  /** A click on the row. Put a link or button in the row too, for the keyboard. */
  onOpen?: (row: Row) => void;
  /** Shown in place of rows when there are none. */
  empty: ReactNode;
  /** Why the rows could not be read; shown above the table. */
  error?: Error | null;
}

const ROW_HEIGHT = 30;

type RowProps<Row> = Pick<Props<Row, string>, 'columns' | 'onOpen'> & {
  row: Row;
  index: number;
  start: number;
};

function showWhatIsCut({ currentTarget: cell }: MouseEvent<HTMLElement>): void {
  cell.title = cell.scrollWidth > cell.clientWidth ? cell.textContent : '';
}

function TableRow<Row>({ row, index, start, columns, onOpen }: RowProps<Row>): ReactElement {
  return (
    <div
      role="row"
      aria-rowindex={index + 2}
      className={`${classes.row} ${classes.record}`}
      style={{ transform: `translateY(${start}px)` }}
      data-opens={onOpen ? true : undefined}
      onClick={(event) => event.defaultPrevented || onOpen?.(row)}
    >
      {columns.map(({ heading, cell }) => (
        <div role="cell" key={heading} onMouseEnter={showWhatIsCut}>
          {cell(row)}
        </div>
      ))}
    </div>
  );
}

/** Scrolling draws only the rows that come into view. */
const KeptRow = memo(TableRow) as typeof TableRow;

function Heading<Row, SortKey extends string>({
  column: { heading, head, sortKey },
  sorting,
}: {
  column: TableColumn<Row, SortKey>;
  sorting: Sorting<SortKey> | undefined;
}): ReactElement {
  if (!sorting || !sortKey) return <div role="columnheader">{head ?? heading}</div>;
  const { by, descending } = sorting.order;
  const Arrow = descending ? IconArrowDown : IconArrowUp;
  return (
    <div role="columnheader" aria-sort={by !== sortKey ? undefined : descending ? 'descending' : 'ascending'}>
      <UnstyledButton
        className={classes.sort}
        title="Sort by this column"
        onClick={() => sorting.onSort({ by: sortKey, descending: by === sortKey && !descending })}
      >
        {heading}
        {by === sortKey && <Arrow size={13} aria-hidden />}
      </UnstyledButton>
    </div>
  );
}

/** A list of any length that draws only the rows in view. It fills the height left in a `fill` screen. */
export function PagedTable<Row, SortKey extends string = never>({
  label,
  columns,
  sorting,
  rowCount,
  rowAt,
  onVisible,
  onOpen,
  empty,
  error = null,
}: Props<Row, SortKey>): ReactElement {
  const scroller = useRef<HTMLDivElement>(null);
  const virtualizer = useVirtualizer({
    count: rowCount,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 10,
    onChange: ({ range }) => range && onVisible?.(range.startIndex, range.endIndex),
  });
  const { left, keep } = useVisit<number>(`scroll of ${label}`);
  const hasRows = rowCount > 0;
  useLayoutEffect(() => {
    if (hasRows && left) scroller.current?.scrollTo(0, left);
  }, [hasRows, left]);
  function sortFromTheTop(order: ListOrder<SortKey>): void {
    scroller.current?.scrollTo(0, 0);
    sorting?.onSort(order);
  }
  const layout = {
    '--columns': columns.map(({ width }) => width).join(' '),
    '--row-height': `${ROW_HEIGHT}px`,
  };

  return (
    <>
      <ErrorAlert error={error} />
      <div
        ref={scroller}
        className={classes.scroller}
        style={layout as CSSProperties}
        onScroll={(event) => keep(event.currentTarget.scrollTop)}
      >
        <div role="table" aria-label={label} aria-rowcount={rowCount + 1}>
          <div role="row" className={`${classes.row} ${classes.head}`}>
            {columns.map((column) => (
              <Heading
                key={column.heading}
                column={column}
                sorting={sorting && { ...sorting, onSort: sortFromTheTop }}
              />
            ))}
          </div>
          <div role="rowgroup" style={{ height: virtualizer.getTotalSize(), position: 'relative' }}>
            {virtualizer.getVirtualItems().map(({ index, start }) => {
              const row = rowAt(index);
              if (row === undefined) return null;
              return <KeptRow key={index} {...{ row, index, start, columns, onOpen }} />;
            })}
          </div>
        </div>
        {rowCount === 0 && empty}
      </div>
    </>
  );
}

type ListProps<Row> = Omit<Props<Row, never>, 'rowCount' | 'rowAt'> & { rows: readonly Row[] };

/** The same table, for rows that were all read at once. */
export function ListTable<Row>({ rows, ...table }: ListProps<Row>): ReactElement {
  return <PagedTable {...table} rowCount={rows.length} rowAt={(index) => rows[index]} />;
}
