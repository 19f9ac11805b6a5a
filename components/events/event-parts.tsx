import Link from 'next/link';
import type { ReactNode } from 'react';
import type { AuditEvent } from '@/components/dashboard/records';
import { Code } from '@/components/ui/code';
import { Dialog } from '@/components/ui/dialog';
import { Facts } from '@/components/ui/facts';
import { humanize } from '@/components/ui/format';
import { Pairs } from '@/components/ui/pairs';
import { Time } from '@/components/ui/time';

export const ACTOR_NAMES: Record<AuditEvent['actor_type'], string> = {
  oidc_subject: 'Staff',
  api_key: 'API token',
  license: 'Customer or app',
  system: 'Licet',
};

/** The page that is about the event's record, or about what that record belongs to. */
function pageOf(event: AuditEvent): { noun: string; href: string } | undefined {
  const { resource_type, resource_id, license_id, product_id } = event;
  if (event.event_type.endsWith('.deleted')) return undefined;
  if (license_id) return { noun: 'License', href: `licenses/${license_id}` };
  if (resource_type === 'customer') return { noun: 'Customer', href: `customers/${resource_id}` };
  if (resource_type === 'policy') return { noun: 'Policy', href: `policies/${resource_id}` };
  return product_id ? { noun: 'Product', href: `products/${product_id}` } : undefined;
}

export function EventSubject({ event }: { event: AuditEvent }): ReactNode {
  const page = pageOf(event);
  const { name } = event.metadata;
  if (!page) return typeof name === 'string' ? name : null;
  return (
    <Link href={`/dashboard/${page.href}`} prefetch={false} className="link">
      {typeof name === 'string' ? name : `${page.noun} …${page.href.slice(-6)}`}
    </Link>
  );
}

export function EventDetails({ event }: { event: AuditEvent }): ReactNode {
  return (
    <Dialog small variant="ghost" label="Details" title={humanize(event.event_type)}>
      <Facts
        facts={{
          When: <Time exact value={event.created_at} />,
          Type: <Code>{event.event_type}</Code>,
          Actor: <Code>{event.actor_id}</Code>,
          Record: event.resource_id && <Code>{event.resource_id}</Code>,
          Address: event.ip_address,
          Request: event.request_id && <Code>{event.request_id}</Code>,
        }}
      />
      {Object.keys(event.metadata).length > 0 && (
        <div className="rounded-md border bg-canvas p-3">
          <Pairs of={event.metadata} />
        </div>
      )}
    </Dialog>
  );
}
