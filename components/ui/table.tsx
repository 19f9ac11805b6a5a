import clsx from 'clsx';
import type { ReactNode } from 'react';
import { Link } from './link';

export interface Column<Row> {
  header: string;
  /** Stands in the header's place, such as a link that sorts. */
  heading?: ReactNode;
  /** Given if the rows are sorted by this column. */
  order?: 'ascending' | 'descending';
  cell: (row: Row) => ReactNode;
  /** Left out at phone width. */
  secondary?: boolean;
  /** No wider than its content. */
  narrow?: boolean;
}

interface Props<Row> {
  /** Names the table for screen readers. */
  label: string;
  rows: readonly Row[];
  columns: readonly Column<Row>[];
  /** Buttons at the end of each row. */
  actions?: (row: Row) => ReactNode;
  /** Needed only for rows that have no `id`. */
  rowKey?: (row: Row) => string | number;
  /** Shown in place of a table with no rows. */
  empty?: ReactNode;
}

const cellClass = ({ secondary, narrow }: Pick<Column<never>, 'secondary' | 'narrow'>): string =>
  clsx(
    'max-w-80 px-2 py-2 text-left first:pl-4 last:pr-4 md:px-3 md:first:pl-4 md:last:pr-4',
    secondary && 'max-md:hidden',
    narrow && 'w-0',
  );

/** On the narrowest phones there is no room for buttons beside a row, so they go under it. */
const WRAPPING_ROW =
  'max-[25rem]:flex max-[25rem]:h-auto max-[25rem]:flex-wrap max-[25rem]:items-center max-[25rem]:*:max-w-full max-[25rem]:*:px-4 max-[25rem]:*:wrap-anywhere max-[25rem]:*:first:flex-1';

export function Table<Row extends object>(props: Props<Row>): ReactNode {
  const { label, rows, columns, actions, rowKey, empty } = props;
  if (rows.length === 0) return empty;
  return (
    // Focusable, so that a table wider than the screen can be scrolled by keyboard.
    <div
      role="group"
      aria-label={label}
      tabIndex={0}
      className="relative overflow-x-auto -outline-offset-2"
    >
      <table aria-label={label} className="w-full">
        <thead className="text-xs whitespace-nowrap text-muted">
          <tr className={clsx(actions && WRAPPING_ROW)}>
            {columns.map((column) => (
              <th
                key={column.header}
                scope="col"
                aria-sort={column.order}
                className={clsx(cellClass(column), 'font-medium')}
              >
                {column.heading ?? column.header}
              </th>
            ))}
            {actions && (
              <th scope="col">
                <span className="sr-only">Actions</span>
              </th>
            )}
          </tr>
        </thead>
        <tbody className="wrap-break-word">
          {rows.map((row, index) => (
            <tr
              key={rowKey?.(row) ?? ('id' in row ? String(row.id) : index)}
              // Safari positions nothing against a row, so the clip keeps a row link within its own.
              className={clsx(
                'relative h-11 border-t [clip-path:inset(-1px)] has-[[data-row-link]]:hover:bg-canvas',
                actions && WRAPPING_ROW,
              )}
            >
              {columns.map((column) => (
                <td key={column.header} className={cellClass(column)}>
                  {column.cell(row) ?? <span className="text-muted">—</span>}
                </td>
              ))}
              {actions && (
                <td
                  className={clsx(
                    cellClass({}),
                    'max-[25rem]:basis-full max-[25rem]:pt-0 max-[25rem]:has-[>:empty]:p-0',
                  )}
                >
                  <div className="relative flex items-end gap-1.5 max-[25rem]:flex-wrap min-[25rem]:justify-end min-[25rem]:max-md:flex-col">
                    {actions(row)}
                  </div>
                </td>
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** A link that makes its whole row clickable. */
export function RowLink({ href, children }: { href: string; children: ReactNode }): ReactNode {
  return (
    <Link href={href} data-row-link className="font-medium after:absolute after:inset-0">
      {children}
    </Link>
  );
}

/** A quiet second line in a cell. */
export function Detail({ children }: { children: ReactNode }): ReactNode {
  return children ? <div className="text-xs font-normal text-muted">{children}</div> : null;
}

/** A cell that names its row. It breaks anywhere, so that a long id pushes no column off a phone. */
export function Named({ name, detail }: { name: ReactNode; detail?: ReactNode }): ReactNode {
  return (
    <div className="min-w-24 font-medium wrap-anywhere">
      {name}
      <Detail>{detail}</Detail>
    </div>
  );
}
