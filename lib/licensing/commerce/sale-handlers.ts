import type { Context } from '@/lib/api/context';
import { refuseIfDependedOn } from '@/lib/api/dependents';
import { found } from '@/lib/api/errors';
import { containing, type Pager } from '@/lib/api/list-operation';
import { emitEvent } from '@/lib/api/transaction';
import { findProduct } from '@/lib/licensing/catalog/products';
import { newId } from '@/lib/platform/ids';
import { checkLinks, type SaleLinks } from './sale';

interface Sale {
  id: string;
  product_id: string;
  external_system: string;
  external_id: string;
}

/** As much of Prisma's `order` or `subscription` as is used here. */
interface Table<Row, Fields> {
  findUnique(args: { where: { id: string } }): Promise<Row | null>;
  findMany(args: object): Promise<Row[]>;
  create(args: { data: Fields & Record<'id' | 'product_id' | 'vendor_id', string> }): Promise<Row>;
  update(args: { where: { id: string }; data: Partial<Fields> }): Promise<Row>;
  delete(args: { where: { id: string } }): Promise<Row>;
}

interface SaleKind<Row, Fields> {
  noun: 'order' | 'subscription';
  idPrefix: string;
  table(ctx: Context): Table<Row, Fields>;
  /** Judges the row as written, so two edits at once cannot add up to a wrong one. */
  check(row: Row): void;
  /** What an edit changes beyond the fields that it names. */
  impliedBy?(edit: Partial<Fields>): Partial<Fields>;
}

type Handler<Input, Result> = (
  ctx: Context,
  input: Input & { params: { id: string } },
) => Promise<Result>;

interface SaleHandlers<Row, Fields> {
  list: Handler<{ query: { q?: string; status?: string }; page: Pager }, Row[]>;
  create: Handler<{ body: Fields }, Row>;
  get: Handler<object, Row>;
  update: Handler<{ body: Partial<Fields> }, Row>;
  delete: Handler<object, void>;
}

/** The handlers that orders and subscriptions share. */
export function saleHandlers<Row extends Sale, Fields extends SaleLinks>(
  kind: SaleKind<Row, Fields>,
): SaleHandlers<Row, Fields> {
  const { noun, table } = kind;
  const get: Handler<object, Row> = async (ctx, { params: { id } }) =>
    found(await table(ctx).findUnique({ where: { id } }), noun);

  return {
    get,
    async list(ctx, { params, query: { q, status }, page }) {
      const { id: product_id } = await findProduct(ctx, params.id);
      if (!q) return table(ctx).findMany(page({ product_id, status }));
      // Programs look a record up by its whole id, and must get no other with it.
      const whole = { product_id, OR: [{ external_id: q }, { id: q }] };
      const isWhole = (await table(ctx).findMany({ where: whole, take: 1 })).length > 0;
      const matching = isWhole ? whole : { product_id, external_id: containing(q) };
      return table(ctx).findMany(page({ ...matching, status }));
    },
    async create(ctx, { params, body }) {
      const { id: product_id } = await findProduct(ctx, params.id);
      await checkLinks(ctx, product_id, body);
      const data = { ...body, id: newId(kind.idPrefix), vendor_id: ctx.vendorId, product_id };
      const row = await table(ctx).create({ data });
      kind.check(row);
      await emitEvent(ctx, `${noun}.created`, row, body);
      return row;
    },
    async update(ctx, { params, body }) {
      const { id, product_id } = await get(ctx, { params });
      await checkLinks(ctx, product_id, body);
      const data = { ...kind.impliedBy?.(body), ...body };
      const row = await table(ctx).update({ where: { id }, data });
      kind.check(row);
      await emitEvent(ctx, `${noun}.updated`, row, body);
      return row;
    },
    async delete(ctx, { params }) {
      const row = await get(ctx, { params });
      const { id, external_system, external_id } = row;
      // Unlinked, a license that waits for payment would count as paid.
      const where = { [`${noun}_id`]: id };
      await refuseIfDependedOn(noun, {
        license: (limit) => ctx.db.license.count({ where, ...limit }),
        ...(noun === 'subscription' && {
          order: (limit) => ctx.db.order.count({ where, ...limit }),
        }),
      });
      await table(ctx).delete({ where: { id } });
      await emitEvent(ctx, `${noun}.deleted`, row, { external_system, external_id });
    },
  };
}
