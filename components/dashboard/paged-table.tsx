import type { ComponentProps, ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { Table } from '@/components/ui/table';
import type { Listing } from './load';

type Props<Row extends object> = Omit<ComponentProps<typeof Table<Row>>, 'rows'> & {
  listing: Listing<Row>;
};

/** One page of a list, with the way to the next. */
export function PagedTable<Row extends object>({
  listing,
  empty,
  ...table
}: Props<Row>): ReactNode {
  const { items, next_cursor, asked, fault } = listing;
  const { cursor, ...filters } = asked;
  const address = (query: Record<string, string>): string => `?${new URLSearchParams(query)}`;
  const noMatch = (
    <EmptyState title="Nothing matches" action={<ButtonLink href="?">Show all</ButtonLink>}>
      {fault ?? 'Try another search, or fewer filters.'}
    </EmptyState>
  );
  return (
    <>
      <Table rows={items} empty={Object.keys(asked).length > 0 ? noMatch : empty} {...table} />
      {(cursor || next_cursor) && (
        <nav
          aria-label={`Pages of ${table.label}`}
          className="flex justify-end gap-2 border-t px-4 py-2.5"
        >
          {cursor && (
            <ButtonLink small href={address(filters)}>
              First page
            </ButtonLink>
          )}
          {next_cursor && (
            <ButtonLink small href={address({ ...filters, cursor: String(next_cursor) })}>
              Next page
            </ButtonLink>
          )}
        </nav>
      )}
    </>
  );
}
