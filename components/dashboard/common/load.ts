// How pages read. Each of these checks the sign-in itself, so no page can forget to.
import { forbidden, notFound } from 'next/navigation';
import { cache, type PropsWithChildren } from 'react';
import type { z } from 'zod';
import { requireStaff } from '@/lib/vendor/accounts/staff';
import { call, type Operation } from '@/lib/api/call';
import { isApiError } from '@/lib/api/errors';
import { LIMITS } from '@/lib/api/limits';
import type { Page } from '@/lib/api/list-operation';

type Reading<Params, Result> = Operation<Params, z.ZodObject, z.ZodObject, Result>;
type Query = Record<string, unknown>;
type SearchParams = Promise<Record<string, string | string[] | undefined>>;

interface Given<Params> {
  params?: NoInfer<Params>;
  query?: Query;
}

export interface ScreenProps {
  params: Promise<{ id: string }>;
  searchParams: SearchParams;
}

/** Of a layout that frames the tabs of one record. */
export type FrameProps = PropsWithChildren<Pick<ScreenProps, 'params'>>;

const isMissing = (error: unknown): boolean => isApiError(error) && error.code === 'NOT_FOUND';

/** Calls an operation as the signed-in person. What is missing, or another vendor's, is a 404. */
export async function load<Params, Result>(
  operation: Reading<Params, Result>,
  given?: Given<Params>,
): Promise<Result> {
  const staff = await requireStaff();
  try {
    return await call(operation, staff, given);
  } catch (error) {
    if (isMissing(error)) notFound();
    if (isApiError(error) && error.code === 'TOKEN_SCOPE_DENIED') forbidden();
    throw error;
  }
}

/** One record, read once however many parts of a page ask for it. */
export const loadOne = cache(<Result>(operation: Reading<{ id: string }, Result>, id: string) =>
  load(operation, { params: { id } }),
);

/** The same for a record that may be gone by now, such as one that the audit log names. */
export const findOne = cache(
  async <Result>(operation: Reading<{ id: string }, Result>, id: string) =>
    call(operation, await requireStaff(), { params: { id } }).catch((error: unknown) => {
      if (!isMissing(error)) throw error;
      return undefined;
    }),
);

/** Every page of a list that people keep short, such as a product's features. */
export async function loadAll<Params, Item>(
  operation: Reading<Params, Page<Item>>,
  { params, query }: Given<Params> = {},
): Promise<Item[]> {
  const items: Item[] = [];
  let cursor: Page<Item>['next_cursor'] | undefined;
  do {
    const page = await load(operation, {
      params,
      query: { ...query, cursor, limit: LIMITS.pageSize },
    });
    items.push(...page.items);
    cursor = page.next_cursor;
  } while (cursor !== null);
  return items;
}

export interface Listing<Item> extends Page<Item> {
  /** The filters and the cursor in the page's address. */
  asked: Record<string, string>;
  /** Why the operation refused them. */
  fault?: string;
  /** The cursors of the pages before this one. */
  earlier?: string[];
  /** Only the top of a list, which offers no other page or order. */
  excerpt?: boolean;
}

export function excerptOf<Item>({ items }: Page<Item>): Listing<Item> {
  return { items, next_cursor: null, asked: {}, excerpt: true };
}

/** The page of a list that the address asks for. */
export async function loadListing<Params, Item>(
  operation: Reading<Params, Page<Item>>,
  searchParams: SearchParams,
  { params, query }: Given<Params> = {},
): Promise<Listing<Item>> {
  const inAddress = await searchParams;
  const earlier = inAddress.earlier?.toString().split('~');
  const asked = Object.fromEntries(
    Object.entries(inAddress)
      .filter(([name, value]) => value && Object.hasOwn(operation.query.shape, name))
      .map(([name, value]) => [name, String(value)]),
  );
  try {
    return {
      ...(await load(operation, { params, query: { ...asked, ...query } })),
      asked,
      earlier,
    };
  } catch (error) {
    if (!isApiError(error) || error.code !== 'INVALID_QUERY') throw error;
    return { items: [], next_cursor: null, asked, fault: error.message };
  }
}
