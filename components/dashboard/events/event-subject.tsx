import type { ReactNode } from 'react';
import { findOne } from '@/components/dashboard/common/load';
import type { AuditEvent } from '@/components/shared/records';
import { licenseName } from '@/components/shared/license-words';
import { Link } from '@/components/ui/link';
import { getCustomer, getLicense, getPolicy, getProduct } from '@/lib/app/operations';

interface Subject {
  list: string;
  record?: { id: string; name: string };
}

/** The event's record if that has a page of its own, else the license or product it belongs to. */
async function subjectOf(event: AuditEvent): Promise<Subject> {
  const { resource_type, resource_id = '', license_id, product_id } = event;
  if (license_id) {
    const license = await findOne(getLicense, license_id);
    return { list: 'licenses', record: license && { id: license.id, name: licenseName(license) } };
  }
  if (resource_type === 'customer')
    return { list: 'customers', record: await findOne(getCustomer, resource_id) };
  if (resource_type === 'policy')
    return { list: 'policies', record: await findOne(getPolicy, resource_id) };
  return {
    list: 'products',
    record: product_id ? await findOne(getProduct, product_id) : undefined,
  };
}

/** A link to what the event is about, or for what is gone, the name that the event recorded. */
export async function EventSubject({ event }: { event: AuditEvent }): Promise<ReactNode> {
  const { list, record } = await subjectOf(event);
  if (!record) return String(event.metadata.name ?? event.metadata.email ?? '—');
  return <Link href={`/dashboard/${list}/${record.id}`}>{record.name}</Link>;
}
