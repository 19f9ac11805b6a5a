import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import {
  EndpointCard,
  loadStripeSettings,
  SecretsCard,
} from '@/components/dashboard/stripe/connection';
import { Badge } from '@/components/ui/badge';
import { ButtonLink } from '@/components/ui/button';
import { countOf } from '@/components/ui/format';
import { Link } from '@/components/ui/link';
import { Notice } from '@/components/ui/notice';
import { PageHeader } from '@/components/ui/page-header';
import { Tabs } from '@/components/ui/tabs';

export const metadata: Metadata = { title: 'Stripe' };

const TABS = { Prices: '', Events: '/events', Settings: '/settings' };
const DESCRIPTION = 'A purchase becomes a license, and the license follows the money.';

export default async function StripeLayout(props: { children: ReactNode }): Promise<ReactNode> {
  const settings = await loadStripeSettings();
  if (!settings.connected) {
    return (
      <>
        <PageHeader title="Stripe" description={DESCRIPTION} />
        <EndpointCard {...settings} />
        <SecretsCard {...settings} />
      </>
    );
  }

  const { livemode, store_url, events_needing_attention: stuck, reconcile_error } = settings;
  return (
    <>
      <PageHeader
        title="Stripe"
        badge={livemode ? <Badge tone="good">Live</Badge> : <Badge tone="warn">Test mode</Badge>}
        description={DESCRIPTION}
        actions={<ButtonLink href={new URL(store_url).pathname}>Open store</ButtonLink>}
      />
      {stuck > 0 && (
        <Notice tone="bad">
          <Link href="/dashboard/stripe/events?status=needs_attention" className="underline">
            {countOf(stuck, 'event')} {stuck === 1 ? 'needs' : 'need'} attention.
          </Link>{' '}
          Somebody may have paid and have no license.
        </Notice>
      )}
      {reconcile_error && (
        <Notice tone="warn">The last search for missed events failed. {reconcile_error}</Notice>
      )}
      <Tabs label="Stripe" base="/dashboard/stripe" tabs={TABS} />
      {props.children}
    </>
  );
}
