import type { ReactNode } from 'react';
import type { License, LicenseFeature } from '@/components/dashboard/records';
import { usedOf } from '@/components/licenses/license-words';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { Detail, Table } from '@/components/ui/table';
import { Time } from '@/components/ui/time';

/** Why a feature cannot be used now, if it cannot. */
function hindrance(feature: LicenseFeature, { verdict }: License): string | undefined {
  if (verdict.status === 'blocked') return 'Off';
  if (feature.expires_at && new Date(feature.expires_at) <= new Date()) return 'Expired';
  if (verdict.status === 'degraded' && feature.advanced) return 'Off until renewal';
  return feature.remaining === 0 ? 'Used up' : undefined;
}

function usageOf({ total_consumptions: used, max_consumptions: quota }: LicenseFeature): ReactNode {
  if (!quota) return used > 0 || quota === 0 ? usedOf(used, quota) : undefined;
  return (
    <>
      {usedOf(used, quota)}
      <div aria-hidden className="mt-1 h-1 max-w-40 rounded-full bg-line">
        <div
          className="h-full max-w-full rounded-full bg-accent"
          style={{ width: `${(100 * used) / quota}%` }}
        />
      </div>
    </>
  );
}

interface Props {
  features: LicenseFeature[];
  license: License;
}

export function FeatureList({ features, license }: Props): ReactNode {
  if (features.length === 0) return null;
  return (
    <Card title="Features" flush>
      <Table
        label="Features"
        rows={features}
        rowKey={(feature) => feature.feature_id}
        empty={null}
        columns={[
          {
            header: 'Feature',
            cell: ({ feature_name, expires_at }) => (
              <>
                {feature_name}
                {expires_at && (
                  <Detail>
                    Until <Time exact value={expires_at} />
                  </Detail>
                )}
              </>
            ),
          },
          {
            header: 'Status',
            cell: (feature) => {
              const reason = hindrance(feature, license);
              return <Badge tone={reason ? 'warn' : 'good'}>{reason ?? 'Included'}</Badge>;
            },
          },
          { header: 'Used', cell: usageOf },
        ]}
      />
    </Card>
  );
}
