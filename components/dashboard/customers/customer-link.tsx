import type { ReactNode } from 'react';
import { loadOne } from '@/components/dashboard/common/load';
import { Link } from '@/components/ui/link';
import { getCustomer } from '@/lib/app/operations';

export async function CustomerLink({ id }: { id: string }): Promise<ReactNode> {
  return <Link href={`/dashboard/customers/${id}`}>{(await loadOne(getCustomer, id)).name}</Link>;
}
