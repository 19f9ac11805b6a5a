import type { Page } from './operation';

/** Await it for one page, or go through it with `for await` for the items of all pages. */
export type Listing<Item> = Promise<Page<Item>> & AsyncIterable<Item>;

/** `fetchPage` gets no cursor for the first page. Later ones are fetched only as they are reached. */
export function paginate<Item>(
  fetchPage: (cursor?: string | number) => Promise<Page<Item>>,
): Listing<Item> {
  const first = fetchPage();
  return Object.assign(first, {
    async *[Symbol.asyncIterator](): AsyncGenerator<Item> {
      let page = await first;
      yield* page.items;
      while (page.next_cursor !== null) {
        page = await fetchPage(page.next_cursor);
        yield* page.items;
      }
    },
  });
}
