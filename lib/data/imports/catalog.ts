import type { Context } from '@/lib/api/context';
import { invalidField } from '@/lib/api/errors';
import { findPolicy } from '@/lib/licensing/catalog/policies';
import { findProduct } from '@/lib/licensing/catalog/products';
import type { Policy, Product } from '@/lib/platform/generated/client';
import { Fault, quoted } from './fault';
import type { Findings } from './findings';
import type { ImportOptions } from './options';
import type { NumberedRow } from './read-row';

export interface Placement {
  product: Product;
  policy: Policy;
}

/** Where a row's license belongs. One that exists stays where it is, unless its row says otherwise. */
export type Placer = (row: NumberedRow, existing?: Placement) => Placement;

const onlyOne = <T>(records: T[]): T | undefined => (records.length === 1 ? records[0] : undefined);

const plainly = (name?: string | null): string | undefined =>
  name?.normalize('NFKC').toLowerCase().replace(/\.$/, '');

function named<T extends Product | Policy>(records: T[], name?: string | null): T | undefined {
  if (!name) return undefined;
  const wanted = name.toLowerCase();
  return (
    records.find(({ id, code }) => id === name || code === name) ??
    onlyOne(
      records.filter(
        ({ code, name }) => code.toLowerCase() === wanted || name.toLowerCase() === wanted,
      ),
    )
  );
}

export async function loadCatalog(
  ctx: Context,
  options: ImportOptions,
  findings: Findings,
  isShopExport: boolean,
): Promise<Placer> {
  const chosenPolicy = options.policy_id
    ? await findPolicy(ctx, options.policy_id, 'policy_id')
    : undefined;
  const productId = options.product_id ?? chosenPolicy?.product_id;
  const chosenProduct = productId ? await findProduct(ctx, productId, 'product_id') : undefined;
  if (chosenPolicy && chosenPolicy.product_id !== productId)
    throw invalidField('policy_id', 'This policy is for another product.');

  const products = await ctx.db.product.findMany();
  const policies = await ctx.db.policy.findMany();
  const warned = new Set<string>();
  let first: NumberedRow | undefined;

  function choose<T extends Product | Policy>(
    column: 'product' | 'policy',
    { row, license }: NumberedRow,
    records: T[],
    fallback: T | undefined,
  ): T {
    const name = license[column];
    const known = named(records, name);
    if (known) return known;
    if (!name) {
      const taken = fallback ?? onlyOne(records);
      if (taken) return taken;
      throw new Fault(`This row names no ${column}. Choose a policy for the import.`, {
        column,
        option: 'policy_id',
      });
    }
    const unknown = `There is no ${column} ${quoted(name)}`;
    if (!fallback)
      throw new Fault(`${unknown}. Create it, or choose a policy for the import.`, { column });
    if (warned.size < 100 && warned.size < warned.add(unknown).size)
      findings.warn(`${unknown}, so its rows go under ${quoted(fallback.name)}.`, { row, column });
    return fallback;
  }

  /** A shop's export has all that it sold, and one product's key must not open another. */
  function askAboutProducts(next: NumberedRow): void {
    first ??= next;
    if (plainly(first.license.product) === plainly(next.license.product)) return;
    for (const {
      row,
      license: { product: value },
    } of [first, next]) {
      if (!value || named(products, value)) continue;
      const message = `There is no product ${quoted(value)}, and the file has several. Say which of yours it is, or skip it.`;
      const choices = products.map(({ code }) => code);
      findings.add(
        new Fault(message, { row, column: 'product', option: 'values', value, choices }),
      );
    }
  }

  return (row, existing) => {
    if (isShopExport && !existing) askAboutProducts(row);
    const product = choose('product', row, products, chosenProduct ?? existing?.product);
    if (existing && existing.product.id !== product.id)
      throw new Fault(`This key is that of a license for ${quoted(existing.product.name)}.`, {
        column: 'license_key',
      });
    const offered = policies.filter(({ product_id }) => product_id === product.id);
    const fallback = existing?.policy ?? offered.find(({ id }) => id === chosenPolicy?.id);
    return { product, policy: choose('policy', row, offered, fallback) };
  };
}
