import type { ReactNode } from 'react';
import { usedOf } from '@/components/shared/license-words';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { Details } from '@/components/ui/details';
import { humanize } from '@/components/ui/format';
import { Meter } from '@/components/ui/meter';
import { requireStaff } from '@/lib/vendor/accounts/staff';
import { listCaps } from '@/lib/api/caps';

function Use({ used, limit }: { used: number; limit: number }): ReactNode {
  return (
    <>
      {usedOf(used, limit)} {used >= limit && <Badge tone="warn">Full</Badge>}
      <Meter used={used} limit={limit} />
    </>
  );
}

/** Use against each cap, if there is one. */
export async function TierCard(): Promise<ReactNode> {
  const staff = await requireStaff();
  const caps = await listCaps(staff);
  if (caps.length === 0) return null;
  const details = caps.map((cap) => [
    humanize(cap.vendorId ? cap.noun : `${cap.noun} on the whole server`),
    <Use key={cap.name} used={cap.used} limit={cap.limit} />,
  ]);
  return (
    <Card
      title={staff.vendor.plan ? `Tier: ${staff.vendor.plan}` : 'Tier'}
      description="A cap stops new ones. Licenses that are already issued keep working."
    >
      <Details details={Object.fromEntries(details)} />
    </Card>
  );
}
