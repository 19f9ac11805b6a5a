import type { ReactNode } from 'react';
import type { License, LicenseFeature } from '@/components/shared/records';
import { Card } from '@/components/ui/card';
import { Meter } from '@/components/ui/meter';
import { StatusBadge } from '@/components/ui/status-badge';
import { featureStatus } from '@/components/shared/feature-status';
import { usedOf } from '@/components/shared/license-words';

interface Allowance {
  name: string;
  used?: number;
  limit?: number;
  status?: string;
}

function AllowanceLine({ name, used, limit, status }: Allowance): ReactNode {
  return (
    <li>
      <div className="flex items-center gap-2">
        <span className="min-w-0 flex-1 wrap-anywhere">{name}</span>{' '}
        {used !== undefined && <span className="tabular-nums">{usedOf(used, limit)}</span>}{' '}
        {status && <StatusBadge status={status} />}
      </div>
      {used !== undefined && limit !== undefined && <Meter used={used} limit={limit} />}
    </li>
  );
}

function allowanceOf(feature: LicenseFeature, license: License): Allowance {
  const { total_consumptions: used, max_consumptions: limit } = feature;
  return {
    name: feature.feature_name,
    status: featureStatus(feature, license),
    ...((used > 0 || limit !== undefined) && { used, limit }),
  };
}

export function AllowanceCard(props: { license: License; features: LicenseFeature[] }): ReactNode {
  const { license, features } = props;
  const { active_device_count, seat_limit, floating_seats_in_use, floating_seat_limit } = license;
  return (
    <Card title="Seats and features">
      <ul aria-label="Seats and features" className="flex flex-col gap-3">
        <AllowanceLine name="Seats" used={active_device_count} limit={seat_limit || undefined} />
        {!!floating_seat_limit && (
          <AllowanceLine
            name="Floating seats"
            used={floating_seats_in_use}
            limit={floating_seat_limit}
          />
        )}
        {features.map((feature) => (
          <AllowanceLine key={feature.feature_id} {...allowanceOf(feature, license)} />
        ))}
      </ul>
    </Card>
  );
}
