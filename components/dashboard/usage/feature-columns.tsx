import type { LicenseFeature } from '@/components/shared/records';
import { usedOf } from '@/components/shared/license-words';
import { Badge } from '@/components/ui/badge';
import { formatNumber } from '@/components/ui/format';
import { StatusBadge } from '@/components/ui/status-badge';
import { Detail, type Column } from '@/components/ui/table';
import { Time } from '@/components/ui/time';
import { featureStatus } from '@/components/shared/feature-status';

function sourceOf({ in_policy, overridden }: LicenseFeature): string {
  if (!in_policy) return 'This license';
  return overridden ? 'Policy, overridden' : 'Policy';
}

export const FEATURE_COLUMNS: Column<LicenseFeature>[] = [
  {
    header: 'Feature',
    cell: ({ feature_name, feature_code, advanced }) => (
      <>
        <span className="font-medium">{feature_name}</span> {advanced && <Badge>Advanced</Badge>}
        <Detail>{feature_code}</Detail>
      </>
    ),
  },
  { header: 'Status', cell: (feature) => <StatusBadge status={featureStatus(feature)} /> },
  {
    header: 'Used',
    cell: ({ total_consumptions, max_consumptions, remaining }) => (
      <div className="md:whitespace-nowrap">
        {usedOf(total_consumptions, max_consumptions)}
        {remaining !== undefined && <Detail>{formatNumber(remaining)} left</Detail>}
      </div>
    ),
  },
  { header: 'From', secondary: true, cell: sourceOf },
  { header: 'Expires', secondary: true, cell: ({ expires_at }) => <Time value={expires_at} /> },
];
