'use server';

import { requireStaff } from '@/lib/vendor/accounts/staff';
import { call } from '@/lib/api/call';
import { isApiError } from '@/lib/api/errors';
import { search } from '@/lib/app/operations';

/** Where a search can lead. */
export interface Result {
  kind: 'license' | 'customer' | 'device' | 'order' | 'subscription' | 'page';
  href: string;
  name: string;
  detail?: string;
  status?: string;
}

export interface Findings {
  results: Result[];
  fault?: string;
}

export async function findRecords(q: string): Promise<Findings> {
  const staff = await requireStaff();
  try {
    const { hits } = await call(search, staff, { body: { q } });
    const results = hits.map(({ id, license_id, product_id, ...hit }) => ({
      ...hit,
      href: license_id
        ? `/dashboard/licenses/${license_id}/devices?q=${id}`
        : product_id
          ? `/dashboard/products/${product_id}/${hit.kind}s?q=${id}`
          : `/dashboard/${hit.kind}s/${id}`,
    }));
    return { results };
  } catch (error) {
    if (!isApiError(error)) throw error;
    return { results: [], fault: error.fields?.q?.join(' ') ?? error.message };
  }
}
