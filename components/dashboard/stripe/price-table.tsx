import type { ReactNode } from 'react';
import type { Listing } from '@/components/dashboard/common/load';
import { PagedTable } from '@/components/dashboard/common/paged-table';
import { perform } from '@/components/dashboard/common/perform';
import { EditDialog } from '@/components/dashboard/common/record-dialogs';
import type { StripePrice } from '@/components/shared/records';
import type { Option } from '@/components/ui/form/fields';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { Link } from '@/components/ui/link';
import { Named } from '@/components/ui/table';
import { mapStripePrice, unmapStripePrice } from '@/lib/app/operations';
import { PriceFields } from './price-fields';
import { amountOf, rhythmOf } from '@/components/shared/price-words';

interface Props {
  listing: Listing<StripePrice>;
  /** The policies, named with their products. */
  options: Option[];
  livemode: boolean | undefined;
}

function Sells({ mapped, options }: Props & { mapped: StripePrice }): ReactNode {
  const policy = options.find(({ value }) => value === mapped.policy_id);
  if (!policy) return <span className="text-muted">Not a license</span>;
  return <Link href={`/dashboard/policies/${policy.value}`}>{policy.label}</Link>;
}

function storeWords(mapped: StripePrice, livemode: Props['livemode']): string {
  if (mapped.livemode !== livemode) return `No: a ${mapped.livemode ? 'live' : 'test'} price`;
  if (!mapped.in_store) return 'No';
  return mapped.trial_days ? `Yes, with a ${mapped.trial_days}-day trial` : 'Yes';
}

export function PriceTable(props: Props): ReactNode {
  const { listing, options, livemode } = props;
  return (
    <PagedTable
      label="Prices"
      listing={listing}
      columns={[
        {
          header: 'Price',
          cell: (mapped) => (
            <Named name={`${amountOf(mapped)} ${rhythmOf(mapped)}`} detail={mapped.price} />
          ),
        },
        { header: 'Sells', cell: (mapped) => <Sells mapped={mapped} {...props} /> },
        { header: 'In the store', secondary: true, cell: (mapped) => storeWords(mapped, livemode) },
      ]}
      actions={(mapped) => (
        <div className="flex gap-1.5 max-sm:flex-col">
          <EditDialog noun="price" action={perform(mapStripePrice)}>
            <PriceFields mapped={mapped} policies={options} />
          </EditDialog>
          <FormDialog
            small
            destructive
            label="Remove"
            title="Remove this price?"
            description="Its subscribers' payments will no longer extend their licenses. To stop selling it, take it out of the store instead."
            submit="Remove price"
            done="Price removed"
            action={perform(unmapStripePrice, { params: { id: mapped.id } })}
          />
        </div>
      )}
      empty={
        <EmptyState title="No prices yet">
          Create a price in Stripe, then map it here to the policy that it sells.
        </EmptyState>
      }
    />
  );
}
