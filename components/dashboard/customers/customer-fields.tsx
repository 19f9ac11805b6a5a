import type { ReactNode } from 'react';
import type { Customer } from '@/components/shared/records';
import { MetadataField, TextField } from '@/components/ui/form/fields';
import { MoreFields } from '@/components/ui/form/layout';

export function CustomerFields({ customer }: { customer?: Customer }): ReactNode {
  return (
    <>
      <TextField name="name" label="Name" defaultValue={customer?.name} />
      <TextField name="email" label="Email" type="email" defaultValue={customer?.email} />
      <MoreFields>
        <TextField
          name="code"
          label="Code"
          hint="Your own reference for this customer."
          defaultValue={customer?.code}
        />
        <MetadataField metadata={customer?.metadata} />
      </MoreFields>
    </>
  );
}
