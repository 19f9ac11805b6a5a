import type { ReactNode } from 'react';
import { ValuesCard } from '@/components/dashboard/custom-fields/values-card';
import { loadAll, loadOne, type ScreenProps } from '@/components/dashboard/common/load';
import { AccessCard } from '@/components/dashboard/licenses/access-card';
import { AllowanceCard } from '@/components/dashboard/licenses/allowance-card';
import { KeyCard } from '@/components/dashboard/licenses/key-card';
import { LicenseDetails } from '@/components/dashboard/licenses/license-details';
import { Timeline } from '@/components/dashboard/licenses/timeline';
import { Card } from '@/components/ui/card';
import { requireStaff } from '@/lib/vendor/accounts/staff';
import { hasScope } from '@/lib/api/scopes';
import { getLicense, getLicenseKey, listLicenseFeatures } from '@/lib/app/operations';

export default async function LicensePage(props: ScreenProps): Promise<ReactNode> {
  const params = await props.params;
  const license = await loadOne(getLicense, params.id);
  const features = await loadAll(listLicenseFeatures, { params });
  // The address may have been passed on to a colleague whose role sees no keys.
  const issued =
    (await props.searchParams).notice === 'issued' &&
    hasScope((await requireStaff()).scopes, getLicenseKey.scope);
  return (
    <>
      {issued && <KeyCard issued license={license} />}
      <div className="grid grid-cols-1 items-start gap-5 xl:grid-cols-[minmax(0,1fr)_20rem]">
        <div className="flex flex-col gap-5">
          <AccessCard license={license} features={features} />
          <Timeline id={license.id} />
          <ValuesCard owner="license" id={license.id} productIds={[license.product_id]} />
        </div>
        <div className="flex flex-col gap-5">
          <AllowanceCard license={license} features={features} />
          {!issued && <KeyCard license={license} />}
          <Card title="Details">
            <LicenseDetails license={license} />
          </Card>
        </div>
      </div>
    </>
  );
}
