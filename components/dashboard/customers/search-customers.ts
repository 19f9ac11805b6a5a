'use server';

import { load } from '@/components/dashboard/common/load';
import type { Option } from '@/components/ui/form/fields';
import { listCustomers } from '@/lib/app/operations';
import { customerOption } from './customer-option';

export async function searchCustomers(q: string): Promise<Option[]> {
  const { items } = await load(listCustomers, { query: { q } });
  return items.map(customerOption);
}
