import clsx from 'clsx';
import { ArrowDown, ArrowUp, ChevronsUpDown } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { Link } from '@/components/ui/link';
import { Table, type Column } from '@/components/ui/table';
import type { Listing } from './load';

/** Cursors lead only onwards, so the address remembers those of this many earlier pages. */
const PAGES_BACK = 20;
const NEWEST_FIRST = '-created_at';
const ARROWS = { ascending: ArrowUp, descending: ArrowDown, none: ChevronsUpDown };

export interface SortableColumn<Row> extends Column<Row> {
  /** The list's `sort` that a first click on the header asks for. */
  sort?: string;
}

type Props<Row extends object> = Omit<ComponentProps<typeof Table<Row>>, 'rows' | 'columns'> & {
  listing: Listing<Row>;
  columns: readonly SortableColumn<Row>[];
};

function address(query: Record<string, string | undefined>): string {
  const given = Object.entries(query).filter((entry): entry is [string, string] => !!entry[1]);
  return `?${new URLSearchParams(given)}`;
}

const reversed = (sort: string): string => (sort.startsWith('-') ? sort.slice(1) : `-${sort}`);

function withSortLink<Row>(
  { sort, ...column }: SortableColumn<Row>,
  { cursor, sort: current = NEWEST_FIRST, ...filters }: Record<string, string>,
): Column<Row> {
  if (!sort) return column;
  const sorted = current === sort || current === reversed(sort);
  const order = sorted ? (current.startsWith('-') ? 'descending' : 'ascending') : undefined;
  const Arrow = ARROWS[order ?? 'none'];
  const heading = (
    <Link
      href={address({ ...filters, sort: sorted ? reversed(current) : sort })}
      scroll={false}
      className="-my-1 inline-flex items-center gap-1 rounded-xs py-1 hover:text-ink"
    >
      {column.header} <Arrow className="size-3" />
    </Link>
  );
  return { ...column, heading, order };
}

/** A phone leaves out some columns, so their orders are offered above the table. */
function SortBar<Row>({ columns }: { columns: readonly Column<Row>[] }): ReactNode {
  const hidden = columns.filter(({ secondary, heading }) => secondary && heading);
  if (hidden.length === 0) return null;
  return (
    <div
      role="group"
      aria-label="Sort by"
      className="flex items-center gap-4 border-b px-4 py-2.5 text-xs text-muted md:hidden"
    >
      Sort by
      {hidden.map(({ header, heading, order }) => (
        <span key={header} className={clsx('font-medium', order && 'text-ink')}>
          {heading}
          {order && <span className="sr-only">, {order}</span>}
        </span>
      ))}
    </div>
  );
}

function Pager({ listing, label }: { listing: Listing<object>; label: string }): ReactNode {
  const { next_cursor, asked, earlier = [] } = listing;
  const { cursor, ...filters } = asked;
  if (!cursor && !next_cursor) return null;
  const pageAt = (cursors: string[]): string =>
    address({ ...filters, cursor: cursors.at(-1), earlier: cursors.slice(0, -1).join('~') });
  const passed = cursor ? [...earlier, cursor].slice(-PAGES_BACK) : [];
  return (
    <nav aria-label={`Pages of ${label}`} className="flex justify-end gap-2 border-t px-4 py-2.5">
      {cursor && (
        <ButtonLink small href={pageAt([])}>
          First page
        </ButtonLink>
      )}
      {earlier.length > 0 && (
        <ButtonLink small href={pageAt(earlier)}>
          Previous page
        </ButtonLink>
      )}
      {next_cursor && (
        <ButtonLink small href={pageAt([...passed, String(next_cursor)])}>
          Next page
        </ButtonLink>
      )}
    </nav>
  );
}

/** One page of a list, with the ways to its other pages and orders. */
export function PagedTable<Row extends object>(props: Props<Row>): ReactNode {
  const { listing, empty, columns, ...table } = props;
  const { items, next_cursor, asked, fault, excerpt } = listing;
  const narrowed = fault || Object.keys(asked).some((name) => name !== 'sort');
  const advice = next_cursor
    ? 'The next page looks further back.'
    : 'Try another search, or fewer filters.';
  const noMatch = (
    <EmptyState
      title={next_cursor ? 'Nothing matches so far' : 'Nothing matches'}
      action={<ButtonLink href="?">Show all</ButtonLink>}
    >
      {fault ?? advice}
    </EmptyState>
  );
  const shown = excerpt ? columns : columns.map((column) => withSortLink(column, asked));
  return (
    <>
      {items.length > 0 && <SortBar columns={shown} />}
      <Table rows={items} columns={shown} empty={narrowed ? noMatch : empty} {...table} />
      <Pager listing={listing} label={table.label} />
    </>
  );
}
