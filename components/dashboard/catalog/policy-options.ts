import { loadAll } from '@/components/dashboard/common/load';
import { namedOptions } from '@/components/dashboard/common/options';
import type { Option } from '@/components/ui/form/fields';
import { listPolicies, listProducts } from '@/lib/app/operations';

/** Every policy, named with its product. */
export async function loadPolicyOptions(): Promise<Option[]> {
  const [products, policies] = await Promise.all([loadAll(listProducts), loadAll(listPolicies)]);
  const names = new Map(products.map(({ id, name }) => [id, name]));
  return namedOptions(
    policies.map(({ id, name, product_id }) => ({
      id,
      name: `${names.get(product_id)} · ${name}`,
    })),
  );
}
