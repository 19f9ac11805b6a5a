import type { ReactNode } from 'react';
import { loadOne } from '@/components/dashboard/load';
import { Link } from '@/components/ui/link';
import { getCustomer } from '@/lib/operations';

export async function CustomerLink({ id }: { id: string }): Promise<ReactNode> {
  return <Link href={`/dashboard/customers/${id}`}>{(await loadOne(getCustomer, id)).name}</Link>;
}
