import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { loadOne, type FrameProps } from '@/components/dashboard/common/load';
import { perform } from '@/components/dashboard/common/perform';
import { Form } from '@/components/ui/form/form';
import { Notice } from '@/components/ui/notice';
import { PageHeader } from '@/components/ui/page-header';
import { StatusBadge } from '@/components/ui/status-badge';
import { Tabs } from '@/components/ui/tabs';
import { getWebhookEndpoint, testWebhookEndpoint } from '@/lib/app/operations';

const TABS = { Deliveries: '', Settings: '/settings' };

export async function generateMetadata({ params }: FrameProps): Promise<Metadata> {
  return { title: (await loadOne(getWebhookEndpoint, (await params).id)).name };
}

export default async function WebhookLayout({ params, children }: FrameProps): Promise<ReactNode> {
  const webhook = await loadOne(getWebhookEndpoint, (await params).id);
  const { id, name, url, is_active, disabled_reason } = webhook;
  const test = perform(testWebhookEndpoint, { params: { id } });
  return (
    <>
      <PageHeader
        parent={{ href: '/dashboard/webhooks', label: 'Webhooks' }}
        title={name}
        badge={<StatusBadge status={is_active ? 'on' : 'off'} />}
        description={url}
        actions={
          is_active && (
            <Form variant="secondary" submit="Send test" done="Test sent" action={test} />
          )
        }
      />
      {disabled_reason && (
        <Notice tone="warn">{disabled_reason} Turn the endpoint on again under Settings.</Notice>
      )}
      <Tabs label="Endpoint" base={`/dashboard/webhooks/${id}`} tabs={TABS} />
      {children}
    </>
  );
}
