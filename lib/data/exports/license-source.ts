import type { z } from 'zod';
import type { Context } from '@/lib/api/context';
import * as input from '@/lib/api/input';
import { hasScope } from '@/lib/api/scopes';
import { WITH_RELATIONS } from '@/lib/licensing/model/find-license';
import { licenseSchema } from '@/lib/licensing/licenses/license-schema';
import { listLicenses } from '@/lib/licensing/licenses/list-licenses';
import { presentLicenses } from '@/lib/licensing/licenses/present-licenses';
import { vault } from '@/lib/platform/vault';
import { BATCH_ROWS, type Row, type Source } from './source';

type License = z.output<typeof licenseSchema>;

/** Named as the import names them. It passes over the last four. */
const COLUMNS = [
  'license_key',
  'product',
  'policy',
  'customer_name',
  'customer_email',
  'status',
  'starts_at',
  'expires_at',
  'maintenance_expires_at',
  'max_activations',
  'fingerprint',
  'domains',
  'version_range',
  'config',
  'metadata',
  'id',
  'license_key_last4',
  'active_device_count',
  'created_at',
  'detailed_status',
];

const filters = listLicenses.query.omit({ limit: true, cursor: true }).extend({
  ids: input.setOf(input.id).optional(),
});

type Filters = z.output<typeof filters>;

/** Whoever has a key can use the license, so keys go only to those who could reveal each one. */
function mayHaveKeys(ctx: Context): boolean {
  return hasScope(ctx.scopes, 'license:write');
}

async function* chosen(ctx: Context, { ids, ...query }: Filters): AsyncIterable<License[]> {
  if (ids) {
    const where = { id: { in: ids } };
    const rows = await ctx.db.license.findMany({
      where,
      include: WITH_RELATIONS,
      orderBy: { id: 'desc' },
    });
    yield (await presentLicenses(ctx, rows)).map((license) => licenseSchema.parse(license));
    return;
  }
  let cursor: string | undefined;
  do {
    const asked = { params: {}, body: {}, query: { ...query, cursor, limit: BATCH_ROWS } };
    const { items, next_cursor } = await listLicenses.run(ctx, asked);
    yield items;
    cursor = next_cursor?.toString();
  } while (cursor);
}

async function* batches(ctx: Context, asked: Filters, columns: string[]): AsyncIterable<Row[]> {
  const { open } = await vault();
  const code = { select: { code: true } };
  for await (const licenses of chosen(ctx, asked)) {
    const stored = await ctx.db.license.findMany({
      where: { id: { in: licenses.map(({ id }) => id) } },
      select: { id: true, sealed_key: true, product: code, policy: code },
    });
    const besides = new Map(
      stored.map(({ id, sealed_key, product, policy }) => [
        id,
        { license_key: open(sealed_key), product: product.code, policy: policy.code },
      ]),
    );
    const undeleted = licenses.filter(({ id }) => besides.has(id));
    yield undeleted.map((license) => {
      const row: Row = { ...license, ...besides.get(license.id) };
      return Object.fromEntries(columns.map((column) => [column, row[column]]));
    });
  }
}

/** The licenses with these `ids`, or else those that the license list gives for the same filters. */
export const licenseSource: Source<typeof filters> = {
  filters,
  open(ctx, asked) {
    const holdsKeys = mayHaveKeys(ctx);
    const columns = COLUMNS.filter((column) => holdsKeys || column !== 'license_key');
    return { columns, holdsKeys, batches: batches(ctx, asked, columns) };
  },
};
