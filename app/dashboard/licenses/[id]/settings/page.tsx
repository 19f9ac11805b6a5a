import type { ReactNode } from 'react';
import { CustomerSelect } from '@/components/dashboard/customers/customer-select';
import { loadAll, loadOne, type ScreenProps } from '@/components/dashboard/common/load';
import { namedOptions } from '@/components/dashboard/common/options';
import { perform } from '@/components/dashboard/common/perform';
import { DeleteCard } from '@/components/dashboard/common/record-dialogs';
import { SelectField } from '@/components/ui/form/fields';
import { Form } from '@/components/ui/form/form';
import { FieldRow } from '@/components/ui/form/layout';
import { LicenseFields } from '@/components/dashboard/licenses/license-fields';
import { licenseName } from '@/components/shared/license-words';
import { ManageLicense } from '@/components/dashboard/licenses/manage-license';
import { Card } from '@/components/ui/card';
import {
  deleteLicense,
  getLicense,
  listPoliciesByProduct,
  updateLicense,
} from '@/lib/app/operations';

export default async function LicenseSettingsPage(props: ScreenProps): Promise<ReactNode> {
  const params = await props.params;
  const license = await loadOne(getLicense, params.id);
  const policies = await loadAll(listPoliciesByProduct, { params: { id: license.product_id } });
  return (
    <>
      <Card title="Terms">
        {/* Keyed, so that the fields follow a renewal or a transfer made on this page. */}
        <Form
          key={license.entitlement_version}
          action={perform(updateLicense, { params })}
          submit="Save license"
          done="License saved"
        >
          <FieldRow>
            <SelectField
              name="policy_id"
              label="Policy"
              options={namedOptions(policies)}
              defaultValue={license.policy_id}
            />
            <CustomerSelect id={license.customer_id} />
          </FieldRow>
          <LicenseFields productId={license.product_id} license={license} />
        </Form>
      </Card>
      {license.status !== 'revoked' && <ManageLicense license={license} />}
      <DeleteCard
        noun="license"
        name={licenseName(license)}
        consequence="Its key is refused, and its devices go with it. Its usage stays in the reports."
        action={perform(deleteLicense, { params, redirectTo: '/dashboard/licenses' })}
      />
    </>
  );
}
