import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { Facts } from '@/components/ui/facts';
import { humanize } from '@/components/ui/format';
import { requireStaff } from '@/lib/accounts/staff';
import { listCaps } from '@/lib/plans/caps';

const COUNT = new Intl.NumberFormat('en-US');

function Use({ used, limit }: { used: number; limit: number }): ReactNode {
  const share = used >= limit ? 1 : used / limit;
  return (
    <>
      {COUNT.format(used)} of {COUNT.format(limit)} {share === 1 && <Badge tone="warn">Full</Badge>}
      <div className="mt-2 h-1.5 overflow-clip rounded-full bg-subtle">
        <div className="h-full bg-accent" style={{ width: `${share * 100}%` }} />
      </div>
    </>
  );
}

/** Use against each cap, if there is one. */
export async function PlanCard(): Promise<ReactNode> {
  const staff = await requireStaff();
  const caps = await listCaps(staff);
  if (caps.length === 0) return null;
  const facts = caps.map((cap) => [
    humanize(cap.vendorId ? cap.noun : `${cap.noun} in the whole portal`),
    <Use key={cap.name} used={cap.used} limit={cap.limit} />,
  ]);
  return (
    <Card
      title={staff.vendor.plan ? `Plan: ${staff.vendor.plan}` : 'Plan'}
      description="A cap stops new ones. Licenses that are already issued keep working."
    >
      <Facts facts={Object.fromEntries(facts)} />
    </Card>
  );
}
