import type { ReactNode } from 'react';
import { loadAll, loadOne, type ScreenProps } from '@/components/dashboard/common/load';
import { namedOptions } from '@/components/dashboard/common/options';
import { perform } from '@/components/dashboard/common/perform';
import { SelectField } from '@/components/ui/form/fields';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { Table } from '@/components/ui/table';
import { FeatureActions, OverrideFields } from '@/components/dashboard/usage/feature-actions';
import { FEATURE_COLUMNS } from '@/components/dashboard/usage/feature-columns';
import {
  assignLicenseFeature,
  getLicense,
  listFeaturesByProduct,
  listLicenseFeatures,
} from '@/lib/app/operations';

export default async function LicenseFeaturesPage(props: ScreenProps): Promise<ReactNode> {
  const params = await props.params;
  const { product_id } = await loadOne(getLicense, params.id);
  const [held, all] = await Promise.all([
    loadAll(listLicenseFeatures, { params }),
    loadAll(listFeaturesByProduct, { params: { id: product_id } }),
  ]);
  const others = all.filter(({ id }) => !held.some(({ feature_id }) => feature_id === id));
  return (
    <Card
      flush
      title="Features"
      description="What the policy grants, and what this license changes about it."
      actions={
        others.length > 0 && (
          <FormDialog
            label="Grant feature"
            done="Feature granted"
            action={perform(assignLicenseFeature, { params })}
          >
            <SelectField name="feature_id" label="Feature" options={namedOptions(others)} />
            <OverrideFields />
          </FormDialog>
        )
      }
    >
      <Table
        label="Features"
        rows={held}
        rowKey={({ feature_id }) => feature_id}
        columns={FEATURE_COLUMNS}
        actions={(feature) => <FeatureActions feature={feature} />}
        empty={
          <EmptyState
            title="This license has no features"
            action={
              <ButtonLink href={`/dashboard/products/${product_id}/features`}>
                See the product’s features
              </ButtonLink>
            }
          >
            Tick features in its policy, or grant them to this license alone.
          </EmptyState>
        }
      />
    </Card>
  );
}
