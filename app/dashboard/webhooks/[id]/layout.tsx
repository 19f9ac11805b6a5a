import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { loadOne, type FrameProps } from '@/components/dashboard/common/load';
import { perform } from '@/components/dashboard/common/perform';
import { Form } from '@/components/ui/form/form';
import { Notice } from '@/components/ui/notice';
import { PageHeader } from '@/components/ui/page-header';
import { StatusBadge } from '@/components/ui/status-badge';
import { Tabs } from '@/components/ui/tabs';
import { Time } from '@/components/ui/time';
import { unknownTypesWarning } from '@/lib/vendor/webhooks/unknown-types';
import { getWebhookEndpoint, testWebhookEndpoint } from '@/lib/app/operations';

const TABS = { Deliveries: '', Settings: '/settings' };

export async function generateMetadata({ params }: FrameProps): Promise<Metadata> {
  return { title: (await loadOne(getWebhookEndpoint, (await params).id)).name };
}

export default async function WebhookLayout({ params, children }: FrameProps): Promise<ReactNode> {
  const webhook = await loadOne(getWebhookEndpoint, (await params).id);
  const { id, name, url, is_active, status, disabled_reason, paused_until, event_types } = webhook;
  const typos = unknownTypesWarning(event_types);
  const test = perform(testWebhookEndpoint, { params: { id } });
  return (
    <>
      <PageHeader
        parent={{ href: '/dashboard/webhooks', label: 'Webhooks' }}
        title={name}
        badge={<StatusBadge status={status} />}
        description={url}
        actions={
          is_active && (
            <Form variant="secondary" submit="Send test" done="Test queued" action={test} />
          )
        }
      />
      {disabled_reason && (
        <Notice tone="warn">{disabled_reason} Turn the endpoint on again under Settings.</Notice>
      )}
      {typos && <Notice tone="warn">{typos}</Notice>}
      {paused_until && (
        <Notice>
          The receiver has asked for a pause until <Time exact value={paused_until} />. A test or a
          resend ends it.
        </Notice>
      )}
      <Tabs label="Endpoint" base={`/dashboard/webhooks/${id}`} tabs={TABS} />
      {children}
    </>
  );
}
