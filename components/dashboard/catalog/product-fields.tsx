import type { ReactNode } from 'react';
import type { Product } from '@/components/shared/records';
import { ListField, MetadataField, TextField } from '@/components/ui/form/fields';
import { FieldRow, MoreFields } from '@/components/ui/form/layout';

export function ProductFields({ product }: { product?: Product }): ReactNode {
  return (
    <>
      <TextField name="name" label="Name" defaultValue={product?.name} />
      <FieldRow>
        <TextField
          name="code"
          label="Code"
          defaultValue={product?.code}
          hint={
            product
              ? 'Apps that ask for the old code are refused once you change it.'
              : 'How your app names the product. Empty makes one from the name.'
          }
        />
        <TextField
          name="key_prefix"
          label="Key prefix"
          defaultValue={product?.key_prefix}
          hint="Starts each new license key."
        />
      </FieldRow>
      <MoreFields open={!!product}>
        <ListField
          name="domains"
          label="Domains"
          placeholder="*.example.com"
          hint="One a line. Locks every license that lists none of its own."
          items={product?.domains}
        />
        <MetadataField metadata={product?.metadata} />
      </MoreFields>
    </>
  );
}
