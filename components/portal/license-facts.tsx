import type { ReactNode } from 'react';
import type { License } from '@/components/dashboard/records';
import { floatingSeatsUsed, licenseName, seatsUsed } from '@/components/licenses/license-words';
import { Card } from '@/components/ui/card';
import { Facts } from '@/components/ui/facts';
import { humanize } from '@/components/ui/format';
import { Time } from '@/components/ui/time';

/** Only what concerns the customer: the vendor's metadata and config stay out. */
export function LicenseFacts({ license }: { license: License }): ReactNode {
  const { starts_at, maintenance_expires_at } = license;
  return (
    <Card title="License">
      <Facts
        facts={{
          'Licensed to': license.customer_name ?? license.customer_email,
          Plan: license.policy_name,
          Type: humanize(license.license_type),
          Key: <span className="font-mono">{licenseName(license)}</span>,
          Starts: starts_at && <Time value={starts_at} />,
          Expires: <Time value={license.expires_at} fallback="Never" />,
          'Updates until': maintenance_expires_at && <Time value={maintenance_expires_at} />,
          'Seats in use': seatsUsed(license),
          'Floating seats in use': floatingSeatsUsed(license),
          Versions: license.version_range,
          Domains: license.domains.join(', '),
        }}
      />
    </Card>
  );
}
