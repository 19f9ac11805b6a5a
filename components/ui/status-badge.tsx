import type { ReactNode } from 'react';
import { Badge, type Tone } from './badge';
import { humanize } from './format';

const STATUS_TONES: Record<string, Tone> = {
  active: 'good',
  on: 'good',
  included: 'good',
  paid: 'good',
  fulfilled: 'good',
  delivered: 'good',
  handled: 'good',
  sent: 'good',
  trialing: 'info',
  not_started: 'info',
  pending: 'warn',
  grace_period: 'warn',
  degraded: 'warn',
  past_due: 'warn',
  used_up: 'warn',
  off_until_renewal: 'warn',
  suspended: 'warn',
  retrying: 'warn',
  not_sent: 'warn',
  missed: 'warn',
  failed: 'bad',
  failing: 'bad',
  given_up: 'bad',
  needs_attention: 'bad',
  unpaid: 'bad',
  expired: 'bad',
  revoked: 'bad',
  rejected: 'bad',
  blacklisted: 'bad',
  compromised: 'bad',
  not_secret: 'bad',
};

/** The status of a license, device, order, subscription or token, in the same colours everywhere. */
export function StatusBadge({ status }: { status: string }): ReactNode {
  return (
    <Badge tone={STATUS_TONES[status]}>
      <span aria-hidden className="size-1.5 rounded-full bg-current" />
      {humanize(status)}
    </Badge>
  );
}
