import type { ReactNode } from 'react';
import { loadOne } from '@/components/dashboard/common/load';
import { perform } from '@/components/dashboard/common/perform';
import { CustomerSelect } from '@/components/dashboard/customers/customer-select';
import type { License } from '@/components/shared/records';
import { CheckboxField } from '@/components/ui/form/checkboxes';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { Notice } from '@/components/ui/notice';
import { getCustomer, getSubscription, transferLicense } from '@/lib/app/operations';
import { goesOnBilling } from '@/lib/licensing/model/payment';
import { LicenseeFields } from './license-fields';

async function PayerNotice({ subscriptionId }: { subscriptionId: string }): Promise<ReactNode> {
  const subscription = await loadOne(getSubscription, subscriptionId);
  if (!goesOnBilling(subscription)) return null;
  const { customer_id, external_system } = subscription;
  const payer = customer_id ? (await loadOne(getCustomer, customer_id)).name : 'Its buyer';
  return (
    <Notice tone="warn">
      {payer} goes on paying for this license
      {external_system === 'stripe'
        ? ' through Stripe, and can still cancel in the customer portal.'
        : ` through ${external_system}.`}{' '}
      A transfer does not pass billing on.
    </Notice>
  );
}

export function TransferDialog({ license }: { license: License }): ReactNode {
  return (
    <FormDialog
      label="Transfer"
      title="Transfer license"
      description="Name the new owner. The last one’s name, address and device names are removed, and they can no longer sign in by email."
      submit="Transfer license"
      done="License transferred"
      action={perform(transferLicense, { params: { id: license.id }, reveal: 'license_key' })}
      secret={{ label: 'New license key', note: 'Send this key to the new owner.' }}
    >
      {license.subscription_id && <PayerNotice subscriptionId={license.subscription_id} />}
      <CustomerSelect />
      <LicenseeFields />
      <CheckboxField
        defaultChecked
        name="replace_key"
        label="Replace the key"
        hint="With the old key, the last owner could go on using the license, and free its seats."
      />
      <CheckboxField
        defaultChecked
        name="reset_devices"
        label="Free every seat"
        hint="License files that are out stay valid until they end."
      />
    </FormDialog>
  );
}
