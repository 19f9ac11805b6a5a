import type { ReactNode } from 'react';
import { perform } from '@/components/dashboard/common/perform';
import type { LicenseFeature } from '@/components/shared/records';
import { CheckboxField } from '@/components/ui/form/checkboxes';
import { DateField, MetadataField, NumberField } from '@/components/ui/form/fields';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { FieldRow, MoreFields } from '@/components/ui/form/layout';
import {
  assignLicenseFeature,
  removeLicenseFeature,
  resetLicenseUsage,
} from '@/lib/app/operations';

export function OverrideFields({ feature }: { feature?: LicenseFeature }): ReactNode {
  return (
    <>
      <CheckboxField name="enabled" label="Enabled" defaultChecked={feature?.enabled ?? true} />
      <FieldRow>
        <NumberField
          name="max_consumptions"
          label="Quota"
          hint="Empty means no limit."
          defaultValue={feature?.max_consumptions}
        />
        <DateField
          name="expires_at"
          label="Expires"
          hint="Empty lasts as long as the license."
          defaultValue={feature?.expires_at}
        />
      </FieldRow>
      <MoreFields>
        <MetadataField metadata={feature?.metadata} />
      </MoreFields>
    </>
  );
}

export function FeatureActions({ feature }: { feature: LicenseFeature }): ReactNode {
  const { license_id: id, feature_id, feature_name: name } = feature;
  const task = { params: { id }, body: { feature_id } };
  return (
    <>
      <FormDialog
        small
        label="Override"
        title={`Override ${name}`}
        description="For this license only."
        submit="Save override"
        done="Override saved"
        action={perform(assignLicenseFeature, { ...task, editing: true })}
      >
        <OverrideFields feature={feature} />
      </FormDialog>
      <FormDialog
        small
        label="Adjust usage"
        title={`Adjust the usage of ${name}`}
        description="The change is written to the ledger."
        done="Usage adjusted"
        action={perform(resetLicenseUsage, task)}
      >
        <FieldRow>
          <NumberField name="add_credits" label="Add credits" hint="Raises the quota." />
          <NumberField name="total_consumptions" label="Set the amount used" hint="0 resets it." />
        </FieldRow>
      </FormDialog>
      {feature.overridden && (
        <FormDialog
          small
          destructive
          label="Remove"
          title={`Remove the override of ${name}?`}
          description={
            feature.in_policy
              ? 'The feature is then on, with no quota, as in the policy.'
              : 'The license loses the feature.'
          }
          submit="Remove override"
          done="Override removed"
          action={perform(removeLicenseFeature, { params: { id, feature_id } })}
        />
      )}
    </>
  );
}
