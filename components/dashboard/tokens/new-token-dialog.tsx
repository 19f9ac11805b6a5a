import type { ReactNode } from 'react';
import { perform } from '@/components/dashboard/common/perform';
import { CheckboxGroup } from '@/components/ui/form/checkboxes';
import { DateField, ListField, TextField, type Option } from '@/components/ui/form/fields';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { SCOPES } from '@/lib/api/scopes';
import { createAPIKey } from '@/lib/app/operations';

export function NewTokenDialog({ products }: { products: Option[] }): ReactNode {
  return (
    <FormDialog
      variant="primary"
      label="New token"
      submit="Create token"
      action={perform(createAPIKey, { reveal: 'token' })}
      secret={{ label: 'API token', note: 'Copy the token now. It is never shown again.' }}
    >
      <TextField name="name" label="Name" placeholder="Billing system" />
      <CheckboxGroup
        name="scopes"
        label="Scopes"
        options={SCOPES.map((scope) => ({ value: scope, label: scope }))}
        hint="admin allows everything. Write does not include read."
      />
      {products.length > 0 && (
        <CheckboxGroup
          name="product_ids"
          label="Only these products"
          options={products}
          hint="Tick none to cover every product."
        />
      )}
      <DateField
        name="expires_at"
        label="Expires"
        hint="At the end of that day. Empty means never."
      />
      <ListField
        name="allowed_cidrs"
        label="Allowed addresses"
        placeholder="203.0.113.0/24"
        hint="One address or CIDR range a line. Empty allows all."
      />
    </FormDialog>
  );
}
