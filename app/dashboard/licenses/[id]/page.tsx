import type { ReactNode } from 'react';
import { ValuesCard } from '@/components/custom-fields/values-card';
import { loadOne, type ScreenProps } from '@/components/dashboard/load';
import { KeyCard } from '@/components/licenses/key-card';
import { LicenseFacts } from '@/components/licenses/license-facts';
import { Card } from '@/components/ui/card';
import { getLicense } from '@/lib/operations';

export default async function LicensePage({
  params,
  searchParams,
}: ScreenProps): Promise<ReactNode> {
  const license = await loadOne(getLicense, (await params).id);
  return (
    <>
      <KeyCard license={license} issued={'issued' in (await searchParams)} />
      <Card title="Details">
        <LicenseFacts license={license} />
      </Card>
      <ValuesCard owner="license" id={license.id} productIds={[license.product_id]} />
    </>
  );
}
