import type { ReactNode } from 'react';
import { CompatCard } from '@/components/dashboard/compat/compat-card';
import { CompatSwitches } from '@/components/dashboard/compat/compat-switches';
import { loadAll, loadOne, type ScreenProps } from '@/components/dashboard/common/load';
import { Card } from '@/components/ui/card';
import { COMPAT_APIS } from '@/lib/licensing/catalog/compat-apis';
import { getProduct, listFormatKeys } from '@/lib/app/operations';

export default async function CompatPage(props: ScreenProps): Promise<ReactNode> {
  const params = await props.params;
  const [product, keys] = await Promise.all([
    loadOne(getProduct, params.id),
    loadAll(listFormatKeys, { params }),
  ]);
  return (
    <>
      <Card
        title="Compatibility APIs"
        description="Keep a client made for another licensing service, and change only its address and key. Turning an API off refuses the apps that use it."
      >
        <CompatSwitches {...product} />
      </Card>
      {COMPAT_APIS.filter((compatApi) => product.dialects.includes(compatApi)).map((compatApi) => (
        <CompatCard
          key={compatApi}
          product={product}
          compatApi={compatApi}
          kept={keys.find(({ format }) => format === compatApi)}
        />
      ))}
    </>
  );
}
