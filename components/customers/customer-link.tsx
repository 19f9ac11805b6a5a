import Link from 'next/link';
import type { ReactNode } from 'react';
import { loadOne } from '@/components/dashboard/load';
import { getCustomer } from '@/lib/operations';

export async function CustomerLink({ id }: { id: string }): Promise<ReactNode> {
  return (
    <Link href={`/dashboard/customers/${id}`} prefetch={false} className="link">
      {(await loadOne(getCustomer, id)).name}
    </Link>
  );
}
