import clsx from 'clsx';
import { ChevronRight, CircleAlert, CircleCheck, CircleX, Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { load, loadOne } from '@/components/dashboard/common/load';
import type { License, LicenseFeature } from '@/components/shared/records';
import { Card } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import { getPolicy, getProduct, listLicenseDevices } from '@/lib/app/operations';
import { diagnose, type Finding } from './diagnose';

const LOOKS = {
  bad: { Icon: CircleX, color: 'text-bad', meaning: 'Refuses every app' },
  warn: { Icon: CircleAlert, color: 'text-warn', meaning: 'Needs attention' },
  neutral: { Icon: Lock, color: 'text-muted', meaning: 'Restriction' },
  good: { Icon: CircleCheck, color: 'text-good', meaning: 'In order' },
};

function FindingLine({ tone, title, advice, href }: Finding): ReactNode {
  const { Icon, color, meaning } = LOOKS[tone];
  return (
    <li className="relative flex gap-3 px-4 py-2.5 not-first:border-t has-[a]:hover:bg-canvas">
      <Icon role="img" aria-label={meaning} className={clsx('mt-0.5 size-4 shrink-0', color)} />
      <div className="min-w-0 flex-1 wrap-anywhere">
        <p className="font-medium">
          {href ? (
            <Link href={href} className="after:absolute after:inset-0">
              {title}
            </Link>
          ) : (
            title
          )}
        </p>
        {advice && <p className="text-muted">{advice}</p>}
      </div>
      {href && <ChevronRight className="size-4 shrink-0 self-center text-muted" />}
    </li>
  );
}

interface Props {
  license: License;
  features: LicenseFeature[];
}

/** Answers "why is this customer locked out?". */
export async function AccessCard({ license, features }: Props): Promise<ReactNode> {
  const hasDevice = async (status: string): Promise<boolean> => {
    const asked = { params: { id: license.id }, query: { status, limit: 1 } };
    return (await load(listLicenseDevices, asked)).items.length > 0;
  };
  const [policy, product, hasWaitingDevice, hasBlacklistedDevice] = await Promise.all([
    loadOne(getPolicy, license.policy_id),
    loadOne(getProduct, license.product_id),
    hasDevice('pending'),
    hasDevice('blacklisted'),
  ]);
  const evidence = { license, policy, product, features, hasWaitingDevice, hasBlacklistedDevice };
  return (
    <Card flush title="Access">
      <ul aria-label="Access">
        {diagnose(evidence).map((finding, index) => (
          <FindingLine key={index} {...finding} />
        ))}
      </ul>
    </Card>
  );
}
