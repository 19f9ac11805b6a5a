import type { ReactNode } from 'react';
import { CustomerSelect } from '@/components/dashboard/customers/customer-select';
import { optionsOf } from '@/components/dashboard/common/options';
import type { Order, Subscription } from '@/components/shared/records';
import { CheckboxField } from '@/components/ui/form/checkboxes';
import { DateField, MetadataField, SelectField, TextField } from '@/components/ui/form/fields';
import { FieldRow, MoreFields } from '@/components/ui/form/layout';
import { OrderStatus, SubscriptionStatus } from '@/lib/platform/generated/enums';
import { ReferenceSelect } from './references';

function SharedFields(props: { record?: Order | Subscription; statuses: string[] }): ReactNode {
  const { record, statuses } = props;
  return (
    <>
      <FieldRow>
        <TextField
          name="external_system"
          label="Billing system"
          placeholder="stripe"
          defaultValue={record?.external_system}
        />
        <TextField
          name="external_id"
          label="ID in that system"
          defaultValue={record?.external_id}
        />
      </FieldRow>
      <SelectField
        name="status"
        label="Status"
        options={optionsOf(statuses)}
        defaultValue={record?.status}
      />
      <CustomerSelect id={record?.customer_id} />
    </>
  );
}

export function OrderFields({ productId, order }: { productId: string; order?: Order }): ReactNode {
  return (
    <>
      <SharedFields record={order} statuses={Object.values(OrderStatus)} />
      <ReferenceSelect kind="subscription" productId={productId} id={order?.subscription_id} />
      <FieldRow>
        <DateField name="period_start" label="Period starts" defaultValue={order?.period_start} />
        <DateField name="period_end" label="Period ends" defaultValue={order?.period_end} />
      </FieldRow>
      <MoreFields>
        <MetadataField metadata={order?.metadata} />
      </MoreFields>
    </>
  );
}

export function SubscriptionFields({ subscription }: { subscription?: Subscription }): ReactNode {
  return (
    <>
      <SharedFields record={subscription} statuses={Object.values(SubscriptionStatus)} />
      <FieldRow>
        <DateField
          name="current_period_start"
          label="Period starts"
          defaultValue={subscription?.current_period_start}
        />
        <DateField
          name="current_period_end"
          label="Period ends"
          defaultValue={subscription?.current_period_end}
        />
      </FieldRow>
      <CheckboxField
        name="cancel_at_period_end"
        label="Cancel when the period ends"
        defaultChecked={subscription?.cancel_at_period_end}
      />
      <MoreFields>
        <DateField
          name="canceled_at"
          label="Canceled on"
          defaultValue={subscription?.canceled_at}
        />
        <MetadataField metadata={subscription?.metadata} />
      </MoreFields>
    </>
  );
}
