import type { ReactNode } from 'react';
import type { Feature } from '@/components/shared/records';
import { CheckboxField } from '@/components/ui/form/checkboxes';
import { MetadataField, TextField } from '@/components/ui/form/fields';
import { MoreFields } from '@/components/ui/form/layout';

export function FeatureFields({ feature }: { feature?: Feature }): ReactNode {
  return (
    <>
      <TextField name="name" label="Name" placeholder="PDF export" defaultValue={feature?.name} />
      <TextField
        name="code"
        label="Code"
        hint="What your app asks for."
        defaultValue={feature?.code}
      />
      <CheckboxField
        name="advanced"
        label="Advanced"
        hint="Turned off while an expired license is in its degraded period."
        defaultChecked={feature?.advanced}
      />
      <MoreFields>
        <MetadataField metadata={feature?.metadata} />
      </MoreFields>
    </>
  );
}
