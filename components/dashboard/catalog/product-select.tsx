'use client';

import { useRouter, useSearchParams } from 'next/navigation';
import { startTransition, useOptimistic, type ReactNode } from 'react';
import { SelectField, type Option } from '@/components/ui/form/fields';
import { useHydrated } from '@/components/ui/use-hydrated';

/** Puts the choice in the address, so that the rest of the form is offered that product's records. */
export function ProductSelect(props: { productId: string; products: Option[] }): ReactNode {
  const router = useRouter();
  const asked = useSearchParams();
  const [shown, show] = useOptimistic(props.productId);
  const hydrated = useHydrated();

  function choose(productId: string): void {
    const query = new URLSearchParams(asked);
    query.set('product_id', productId);
    startTransition(() => {
      show(productId);
      router.replace(`?${query}`, { scroll: false });
    });
  }

  return (
    <SelectField
      name="product_id"
      label="Product"
      options={props.products}
      value={shown}
      disabled={!hydrated}
      onChange={({ target }) => choose(target.value)}
    />
  );
}
