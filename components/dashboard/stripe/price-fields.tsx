import type { ReactNode } from 'react';
import type { StripePrice } from '@/components/shared/records';
import { CheckboxField } from '@/components/ui/form/checkboxes';
import { NumberField, SelectField, TextField, type Option } from '@/components/ui/form/fields';

export function PriceFields(props: { policies: Option[]; mapped?: StripePrice }): ReactNode {
  const { policies, mapped } = props;
  return (
    <>
      <TextField
        name="price"
        label="Price ID"
        placeholder="price_…"
        defaultValue={mapped?.price}
        readOnly={mapped !== undefined}
        hint={mapped ? undefined : "From the price's page in Stripe's product catalog."}
      />
      <SelectField
        name="policy_id"
        label="Policy"
        options={policies}
        blank="None: not for a license"
        defaultValue={mapped ? mapped.policy_id : policies[0]?.value}
        hint="Each unit that is bought brings the policy's seats."
      />
      <NumberField
        name="trial_days"
        label="Free trial in days"
        defaultValue={mapped?.trial_days}
        hint="Optional, for a recurring price in the store."
      />
      <CheckboxField
        name="in_store"
        label="Offer it in the store"
        defaultChecked={mapped?.in_store ?? true}
      />
    </>
  );
}
