// Why a customer may be locked out: the runtime's own rules, put into words for staff.
import { evaluate } from '@licet/sdk/core';
import type { License, LicenseFeature, Policy, Product } from '@/components/shared/records';
import { countOf } from '@/components/ui/format';
import { featureStatus } from '@/components/shared/feature-status';
import { machineLockOf } from '@/lib/licensing/devices/machine-lock';
import { domainLockOf } from '@/lib/licensing/model/domain-lock';
import { floatingSeatsUsed, licenseHref, seatsUsed } from '@/components/shared/license-words';

export interface Finding {
  /** Whether it refuses every app, some, only those outside a lock, or none. */
  tone: 'bad' | 'warn' | 'neutral' | 'good';
  title: string;
  advice?: string;
  /** Where to mend it. */
  href?: string;
}

export interface Evidence {
  license: License;
  policy: Policy;
  product: Product;
  features: LicenseFeature[];
  hasWaitingDevice: boolean;
  hasBlacklistedDevice: boolean;
}

type Findings = (Finding | false | undefined | '')[];

const SUSPENSIONS = {
  staff: { title: 'Suspended by staff', advice: 'Reinstate it to let apps in again.' },
  stripe: {
    title: 'Suspended by Stripe',
    advice: 'A dispute or a refund is under way. Reinstating overrules that.',
  },
  wallet: {
    title: 'The token has left its wallet',
    advice: 'The license works again once the wallet that claimed it holds the token.',
  },
};

function holds({ license, policy }: Evidence): Findings {
  const suspenders = license.suspended_by.length > 0 ? license.suspended_by : ['staff' as const];
  const purchases = license.subscription_id ? 'subscriptions' : 'orders';
  return [
    ...(license.status === 'suspended' ? suspenders : []).map((by): Finding => ({
      tone: 'bad',
      ...SUSPENSIONS[by],
    })),
    !license.paid && {
      tone: policy.require_payment ? 'bad' : 'neutral',
      title: 'Not paid',
      advice: policy.require_payment
        ? 'Its policy refuses apps until its order or subscription is paid.'
        : 'Its order or subscription waits for money, but its policy lets apps in anyway.',
      href: `/dashboard/products/${license.product_id}/${purchases}`,
    },
  ];
}

/** A suspension hides these in the status, but they still stand once it is lifted. */
function dates({ license }: Evidence, now: Date): Findings {
  const href = `${licenseHref(license)}/settings`;
  const mend =
    license.license_type === 'perpetual' ? 'Renew it, or clear its expiry.' : 'Renew it.';
  const lapses: Record<string, Finding> = {
    expired: { tone: 'bad', title: 'Expired', advice: mend },
    degraded: { tone: 'warn', title: 'Expired, so advanced features are off', advice: mend },
  };
  const { starts_at, expires_at } = license;
  const refusesBy = (dates: { starts_at?: string; expires_at?: string }): boolean =>
    !evaluate({ ...dates, grace_period_days: 0, degraded_period_days: 0 }, now).valid;
  return [
    refusesBy({ starts_at }) && {
      tone: 'bad',
      title: 'Not started yet',
      advice: 'Move its start to let apps in sooner.',
      href,
    },
    refusesBy({ expires_at }) &&
      (lapses[license.detailed_status] ?? {
        tone: 'warn',
        title: 'Past its expiry',
        advice: mend,
      }),
  ];
}

function seats({ license, hasWaitingDevice, hasBlacklistedDevice }: Evidence): Findings {
  const href = `${licenseHref(license)}/devices`;
  const { seat_limit, floating_seat_limit } = license;
  return [
    seat_limit > 0 &&
      license.active_device_count >= seat_limit && {
        tone: 'warn',
        title: `Every seat is taken: ${seatsUsed(license)}`,
        advice: 'A new device is refused until one is freed.',
        href,
      },
    !!floating_seat_limit &&
      license.floating_seats_in_use >= floating_seat_limit && {
        tone: 'warn',
        title: `Every floating seat is taken: ${floatingSeatsUsed(license)}`,
        advice: 'The next user has to wait for one.',
        href: `${href}?floating=true`,
      },
    hasWaitingDevice && {
      tone: 'warn',
      title: 'A device waits for approval',
      advice: 'It is refused until you confirm it.',
      href: `${href}?status=pending`,
    },
    hasBlacklistedDevice && {
      tone: 'warn',
      title: 'A device is blacklisted',
      href: `${href}?status=blacklisted`,
    },
  ];
}

function domainLock(evidence: Evidence): Findings {
  const { license, product } = evidence;
  const { domains, allow_localhost } = domainLockOf(evidence);
  if (!domains) return [];
  const own = `${licenseHref(license)}/settings`;
  if (domains.length === 0) {
    const advice = `Its policy requires one, so it runs ${allow_localhost ? 'only on localhost' : 'nowhere'}.`;
    return [{ tone: 'bad', title: 'No domain is listed', advice, href: own }];
  }
  const inherited = license.domains.length === 0;
  const listed = `${domains.join(', ')}${allow_localhost ? ', and localhost' : ''}.`;
  return [
    {
      tone: 'neutral',
      title: `Runs only on ${inherited ? 'its product’s ' : ''}${countOf(domains.length, 'domain')}`,
      advice: listed,
      href: inherited ? `/dashboard/products/${product.id}/settings` : own,
    },
  ];
}

function locks({ license, policy }: Evidence): Findings {
  const lock = (title: string, href = `${licenseHref(license)}/settings`): Finding => ({
    tone: 'neutral',
    title,
    href,
  });
  const policyHref = `/dashboard/policies/${policy.id}`;
  return [
    machineLockOf(license, policy) && lock('Runs only on one machine'),
    !policy.allow_vm && lock('Refused in virtual machines', policyHref),
    !policy.allow_container && lock('Refused in containers', policyHref),
    license.version_range && lock(`Covers only versions ${license.version_range}`),
    license.maintenance_expires_at && lock('Covers no version released after its maintenance ends'),
  ];
}

const FEATURE_FAULTS: Record<string, string> = { expired: 'has expired', used_up: 'is used up' };

function features({ license, features }: Evidence): Findings {
  const href = `${licenseHref(license)}/features`;
  return features.map((feature) => {
    const fault = FEATURE_FAULTS[featureStatus(feature)];
    return fault && { tone: 'warn', title: `${feature.feature_name} ${fault}`, href };
  });
}

/** Everything that refuses an app, or could. The gravest comes first. */
export function diagnose(evidence: Evidence, now = new Date()): Finding[] {
  if (evidence.license.status === 'revoked')
    return [{ tone: 'bad', title: 'Revoked', advice: 'That is final. Issue a new license.' }];
  const findings = [holds, dates, seats, domainLock, locks, features]
    .flatMap((check) => check(evidence, now))
    .filter((finding) => !!finding);
  const [bad = [], warn = [], neutral = []] = ['bad', 'warn', 'neutral'].map((tone) =>
    findings.filter((finding) => finding.tone === tone),
  );
  const valid: Finding = { tone: 'good', title: 'The license is valid' };
  return [...(bad.length > 0 ? bad : [valid]), ...warn, ...neutral];
}
