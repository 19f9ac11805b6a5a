import { cache, type ReactNode } from 'react';
import { load, loadOne } from '@/components/dashboard/common/load';
import { SelectField, type Option } from '@/components/ui/form/fields';
import { LIMITS } from '@/lib/api/limits';
import type { Page } from '@/lib/api/list-operation';
import {
  getOrder,
  getSubscription,
  listProductOrders,
  listProductSubscriptions,
} from '@/lib/app/operations';

interface External {
  id: string;
  external_system: string;
  external_id: string;
}

const KINDS = {
  order: { label: 'Order', get: getOrder, list: listProductOrders },
  subscription: { label: 'Subscription', get: getSubscription, list: listProductSubscriptions },
};

type Kind = keyof typeof KINDS;

const asOption = (record: External): Option => ({
  value: record.id,
  label: `${record.external_id} (${record.external_system})`,
});

const newest = cache(async (kind: Kind, id: string): Promise<Option[]> => {
  const { items } = await load<{ id: string }, Page<External>>(KINDS[kind].list, {
    params: { id },
    query: { limit: LIMITS.pageSize },
  });
  return items.map(asOption);
});

export async function ReferenceName({ kind, id }: { kind: Kind; id: string }): Promise<ReactNode> {
  return asOption(await loadOne<External>(KINDS[kind].get, id)).label;
}

/** A choice of the product's newest orders or subscriptions. With none, there is no field. */
export async function ReferenceSelect(props: {
  kind: Kind;
  productId: string;
  id?: string;
}): Promise<ReactNode> {
  const { kind, productId, id } = props;
  const listed = await newest(kind, productId);
  const isMissing = id && !listed.some(({ value }) => value === id);
  const options = isMissing
    ? [...listed, asOption(await loadOne<External>(KINDS[kind].get, id))]
    : listed;
  if (options.length === 0) return null;
  return (
    <SelectField
      name={`${kind}_id`}
      label={KINDS[kind].label}
      blank="None"
      options={options}
      defaultValue={id}
    />
  );
}
