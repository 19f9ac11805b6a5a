import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { loadOne, type FrameProps } from '@/components/dashboard/common/load';
import { ButtonLink } from '@/components/ui/button';
import { Code } from '@/components/ui/code';
import { PageHeader } from '@/components/ui/page-header';
import { Tabs } from '@/components/ui/tabs';
import { getProduct } from '@/lib/app/operations';

const TABS = {
  Integration: '',
  Policies: '/policies',
  Features: '/features',
  Content: '/content',
  Versions: '/versions',
  'Custom fields': '/custom-fields',
  Orders: '/orders',
  Subscriptions: '/subscriptions',
  'Other formats': '/formats',
  Compatibility: '/dialects',
  Settings: '/settings',
};

export async function generateMetadata({ params }: FrameProps): Promise<Metadata> {
  return { title: (await loadOne(getProduct, (await params).id)).name };
}

export default async function ProductLayout({ params, children }: FrameProps): Promise<ReactNode> {
  const { id, name, code } = await loadOne(getProduct, (await params).id);
  return (
    <>
      <PageHeader
        parent={{ href: '/dashboard/products', label: 'Products' }}
        title={name}
        description={<Code>{code}</Code>}
        actions={
          <>
            <ButtonLink href={`/dashboard/licenses?product_id=${id}`}>View licenses</ButtonLink>
            <ButtonLink variant="primary" href={`/dashboard/licenses/new?product_id=${id}`}>
              Issue license
            </ButtonLink>
          </>
        }
      />
      <Tabs label="Product" base={`/dashboard/products/${id}`} tabs={TABS} />
      {children}
    </>
  );
}
