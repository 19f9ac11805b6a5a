import type { ReactNode } from 'react';
import { DialectCard } from '@/components/dashboard/compat/compat-card';
import { DialectSwitches } from '@/components/dashboard/compat/compat-switches';
import { loadAll, loadOne, type ScreenProps } from '@/components/dashboard/common/load';
import { Card } from '@/components/ui/card';
import { DIALECTS } from '@/lib/licensing/catalog/compat-apis';
import { getProduct, listFormatKeys } from '@/lib/app/operations';

export default async function DialectsPage(props: ScreenProps): Promise<ReactNode> {
  const params = await props.params;
  const [product, keys] = await Promise.all([
    loadOne(getProduct, params.id),
    loadAll(listFormatKeys, { params }),
  ]);
  return (
    <>
      <Card
        title="Dialects"
        description="Keep a client made for another licensing service, and change only its address and key. Turning a dialect off refuses the apps that speak it."
      >
        <DialectSwitches {...product} />
      </Card>
      {DIALECTS.filter((dialect) => product.dialects.includes(dialect)).map((dialect) => (
        <DialectCard
          key={dialect}
          product={product}
          dialect={dialect}
          kept={keys.find(({ format }) => format === dialect)}
        />
      ))}
    </>
  );
}
