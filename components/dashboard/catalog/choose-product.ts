import { redirect } from 'next/navigation';
import { loadAll, type ScreenProps } from '@/components/dashboard/common/load';
import { namedOptions } from '@/components/dashboard/common/options';
import type { Option } from '@/components/ui/form/fields';
import { listProducts } from '@/lib/app/operations';

/** For a form that needs a product: the one in the address, else the first. With none, the guide. */
export async function chooseProduct(
  searchParams: ScreenProps['searchParams'],
): Promise<{ productId: string; products: Option[] }> {
  const { product_id } = await searchParams;
  const products = namedOptions(await loadAll(listProducts));
  const chosen = products.find(({ value }) => value === product_id) ?? products[0];
  return chosen ? { productId: chosen.value, products } : redirect('/dashboard');
}
