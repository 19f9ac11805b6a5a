import type { ReactNode } from 'react';
import { ReferenceSelect } from '@/components/dashboard/commerce/references';
import type { License } from '@/components/shared/records';
import { ConfigField } from '@/components/ui/form/config-field';
import {
  DateField,
  ListField,
  MetadataField,
  NumberField,
  TextField,
} from '@/components/ui/form/fields';
import { FieldRow, MoreFields } from '@/components/ui/form/layout';

export function LicenseeFields({ license }: { license?: License }): ReactNode {
  return (
    <FieldRow>
      <TextField
        name="customer_name"
        label="Licensee name"
        hint="Empty uses the customer’s."
        defaultValue={license?.customer_name}
      />
      <TextField
        name="customer_email"
        label="Licensee email"
        type="email"
        defaultValue={license?.customer_email}
      />
    </FieldRow>
  );
}

/** What issuing and editing a license have in common. */
export function LicenseFields({
  productId,
  license,
}: {
  productId: string;
  license?: License;
}): ReactNode {
  return (
    <>
      <FieldRow>
        <DateField
          name="expires_at"
          label="Expires"
          hint={`At the end of that day. Empty ${license ? 'means never' : 'follows the policy'}.`}
          defaultValue={license?.expires_at}
        />
        <NumberField
          name="max_activations"
          label="Seats"
          hint="Empty follows the policy. 0 means no limit."
          defaultValue={license?.max_activations}
        />
      </FieldRow>
      <MoreFields>
        <LicenseeFields license={license} />
        <FieldRow>
          <DateField
            name="starts_at"
            label="Starts"
            hint="Empty means at once."
            defaultValue={license?.starts_at}
          />
          <DateField
            name="maintenance_expires_at"
            label="Maintenance ends"
            hint="For a perpetual license: later releases are not covered."
            defaultValue={license?.maintenance_expires_at}
          />
          <TextField
            name="version_range"
            label="Version range"
            placeholder=">=2.0 <3.0"
            hint="In semver."
            defaultValue={license?.version_range}
          />
          <TextField
            name="fingerprint"
            label="Fingerprint"
            hint="Locks the license to one machine."
            defaultValue={license?.fingerprint}
          />
          <ReferenceSelect kind="order" productId={productId} id={license?.order_id} />
          <ReferenceSelect
            kind="subscription"
            productId={productId}
            id={license?.subscription_id}
          />
        </FieldRow>
        <ListField
          name="domains"
          label="Domains"
          placeholder="*.example.com"
          hint="One a line. Empty follows the product and the policy."
          items={license?.domains}
        />
        {!license && (
          <TextField
            name="key"
            label="Existing key"
            hint="To keep a key that the customer already has."
          />
        )}
        <ConfigField config={license?.config} hint="Overrides the policy’s config, key by key." />
        <MetadataField metadata={license?.metadata} />
      </MoreFields>
    </>
  );
}
