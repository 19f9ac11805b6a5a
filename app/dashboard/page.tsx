import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { load, type ScreenProps } from '@/components/dashboard/common/load';
import { FirstLicenseGuide } from '@/components/dashboard/guide/first-license-guide';
import { Overview } from '@/components/dashboard/overview/overview';
import { requireStaff } from '@/lib/vendor/accounts/staff';
import { hasScope } from '@/lib/api/scopes';
import { listProducts } from '@/lib/app/operations';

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
