import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { loadAll, loadListing, type ScreenProps } from '@/components/dashboard/common/load';
import { namedOptions } from '@/components/dashboard/common/options';
import { NewTokenDialog } from '@/components/dashboard/tokens/new-token-dialog';
import { TokenTable } from '@/components/dashboard/tokens/token-table';
import { Card } from '@/components/ui/card';
import { PageHeader } from '@/components/ui/page-header';
import { listAPIKeys, listProducts } from '@/lib/app/operations';

export const metadata: Metadata = { title: 'API tokens' };

export default async function TokensPage({ searchParams }: ScreenProps): Promise<ReactNode> {
  const listing = await loadListing(listAPIKeys, searchParams);
  const products = namedOptions(await loadAll(listProducts));
  return (
    <>
      <PageHeader
        title="API tokens"
        description="For your own systems. Never ship one in an app: apps use their license key."
        actions={<NewTokenDialog products={products} />}
      />
      <Card flush>
        <TokenTable listing={listing} products={products} />
      </Card>
    </>
  );
}
