import { cache, type ReactNode } from 'react';
import { load, loadOne } from '@/components/dashboard/common/load';
import { SearchableSelect } from '@/components/ui/form/searchable-select';
import { getCustomer, listCustomers } from '@/lib/app/operations';
import { customerOption } from './customer-option';
import { searchCustomers } from './search-customers';

const newestCustomers = cache(async () => {
  const { items, next_cursor } = await load(listCustomers);
  return { options: items.map(customerOption), search: next_cursor ? searchCustomers : undefined };
});

interface Props {
  id?: string;
  blank?: string;
  hint?: string;
}

export async function CustomerSelect({ id, blank = 'None', hint }: Props): Promise<ReactNode> {
  return (
    <SearchableSelect
      name="customer_id"
      label="Customer"
      blank={blank}
      hint={hint}
      chosen={id ? customerOption(await loadOne(getCustomer, id)) : undefined}
      {...await newestCustomers()}
    />
  );
}
