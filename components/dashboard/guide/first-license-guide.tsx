import type { ReactNode } from 'react';
import { optionsOf } from '@/components/dashboard/common/options';
import { NumberField, SelectField, TextField } from '@/components/ui/form/fields';
import { Form } from '@/components/ui/form/form';
import { FieldRow, FormSection } from '@/components/ui/form/layout';
import { Card } from '@/components/ui/card';
import { PageHeader } from '@/components/ui/page-header';
import { POLICY_DEFAULTS } from '@/lib/licensing/catalog/policy-defaults';
import { LicenseType } from '@/lib/platform/generated/enums';
import { issueFirstLicense } from './issue-first-license';

export function FirstLicenseGuide(): ReactNode {
  return (
    <>
      <PageHeader
        title="Issue your first license"
        description="You can change all of this later."
      />
      <Card>
        <Form action={issueFirstLicense} submit="Issue license">
          <FormSection title="1. Product" description="The app that you license.">
            <TextField name="product.name" label="Product name" />
          </FormSection>
          <FormSection title="2. Policy" description="The plan that you sell it under.">
            <FieldRow>
              <TextField name="policy.name" label="Policy name" defaultValue="Standard" />
              <SelectField
                name="policy.license_type"
                label="License type"
                options={optionsOf(Object.values(LicenseType))}
              />
              <NumberField
                name="policy.duration_days"
                label="Duration in days"
                hint="Empty means that it never expires."
              />
              <NumberField
                name="policy.max_activations"
                label="Seats"
                hint="Devices at once. 0 means no limit."
                defaultValue={POLICY_DEFAULTS.max_activations}
              />
            </FieldRow>
          </FormSection>
          <FormSection
            title="3. Customer"
            description="Who gets the license. For a trial run, name yourself."
          >
            <FieldRow>
              <TextField name="customer.name" label="Customer name" />
              <TextField
                name="customer.email"
                label="Customer email"
                type="email"
                hint="Optional."
              />
            </FieldRow>
          </FormSection>
        </Form>
      </Card>
    </>
  );
}
