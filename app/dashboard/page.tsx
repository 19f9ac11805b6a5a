import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { load } from '@/components/dashboard/load';
import { FirstLicenseGuide } from '@/components/guide/first-license-guide';
import { Overview } from '@/components/overview/overview';
import { listProducts } from '@/lib/operations';

export const metadata: Metadata = { title: 'Overview' };

export default async function OverviewPage(): Promise<ReactNode> {
  const products = await load(listProducts, { query: { limit: 1 } });
  return products.items.length === 0 ? <FirstLicenseGuide /> : <Overview />;
}
