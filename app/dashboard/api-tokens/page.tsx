import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { loadAll, loadListing, type ScreenProps } from '@/components/dashboard/load';
import { namedOptions } from '@/components/dashboard/options';
import { NewTokenDialog } from '@/components/tokens/new-token-dialog';
import { TokenTable } from '@/components/tokens/token-table';
import { Card } from '@/components/ui/card';
import { PageHeader } from '@/components/ui/page-header';
import { listAPIKeys, listProducts } from '@/lib/operations';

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
