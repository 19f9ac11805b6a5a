import type { ReactNode } from 'react';
import type { License, LicenseFeature } from '@/components/shared/records';
import { usedOf } from '@/components/shared/license-words';
import { Card } from '@/components/ui/card';
import { Meter } from '@/components/ui/meter';
import { StatusBadge } from '@/components/ui/status-badge';
import { Detail, Table } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import { featureStatus } from '@/components/shared/feature-status';

function usageOf({ total_consumptions: used, max_consumptions: quota }: LicenseFeature): ReactNode {
  if (!quota) return used > 0 || quota === 0 ? usedOf(used, quota) : undefined;
  return (
    <>
      {usedOf(used, quota)}
      <div className="max-w-40">
        <Meter used={used} limit={quota} />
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
              const status = featureStatus(feature, license);
              return <StatusBadge status={status === 'on' ? 'included' : status} />;
            },
          },
          { header: 'Used', cell: usageOf },
        ]}
      />
    </Card>
  );
}
