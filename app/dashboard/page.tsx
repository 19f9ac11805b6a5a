import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { load, type ScreenProps } from '@/components/dashboard/load';
import { FirstLicenseGuide } from '@/components/guide/first-license-guide';
import { Overview } from '@/components/overview/overview';
import { requireStaff } from '@/lib/accounts/staff';
import { hasScope } from '@/lib/api/scopes';
import { listProducts } from '@/lib/operations';

export const metadata: Metadata = { title: 'Overview' };

export default async function OverviewPage({ searchParams }: ScreenProps): Promise<ReactNode> {
  const products = await load(listProducts, { query: { limit: 1 } });
  const mayBegin = hasScope((await requireStaff()).scopes, 'product:write');
  return mayBegin && products.items.length === 0 ? (
    <FirstLicenseGuide />
  ) : (
    <Overview searchParams={searchParams} />
  );
}
