import type { ReactNode } from 'react';
import { floatingSeatsUsed, licenseName, seatsUsed } from '@/components/shared/license-words';
import { Card } from '@/components/ui/card';
import { Id } from '@/components/ui/code';
import { Details } from '@/components/ui/details';
import { humanize } from '@/components/ui/format';
import { Time } from '@/components/ui/time';
import { readableDomain } from '@/lib/licensing/model/readable-domain';
import type { Overview, Renewal } from '@/lib/sales/portal/read-overview';

function renewalFact({ state, at }: Renewal): Record<string, ReactNode> {
  if (state === 'renews') return { Renews: <Time exact value={at} /> };
  return { Renewal: state === 'overdue' ? 'A payment is overdue' : 'Does not renew' };
}

/** Only what concerns the customer: the vendor's metadata and config stay out. */
export function LicenseDetails({ overview }: { overview: Overview }): ReactNode {
  const { license, key, renewal, domains } = overview;
  const { starts_at, expires_at, maintenance_expires_at, wallet_address } = license;
  return (
    <Card title="License">
      <Details
        details={{
          'Licensed to': license.customer_name ?? license.customer_email,
          Wallet: wallet_address && <Id>{wallet_address}</Id>,
          Plan: license.policy_name,
          Type: humanize(license.license_type),
          Key: !key && <span className="font-mono">{licenseName(license)}</span>,
          Starts: starts_at && <Time exact value={starts_at} />,
          Expires: (expires_at || !renewal) && <Time exact value={expires_at} fallback="Never" />,
          ...(renewal && renewalFact(renewal)),
          'Updates until': maintenance_expires_at && <Time exact value={maintenance_expires_at} />,
          'Seats in use': seatsUsed(license),
          'Floating seats in use': floatingSeatsUsed(license),
          Versions: license.version_range,
          Domains: !domains && license.domains.map(readableDomain).join(', '),
        }}
      />
    </Card>
  );
}
