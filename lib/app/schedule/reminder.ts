import type { FullLicense } from '@/lib/licensing/model/find-license';
import type { Mail } from '@/lib/vendor/mail/send-mail';
import type { LicenseNotice } from '@/lib/platform/generated/client';

const DAY = new Intl.DateTimeFormat('en-US', { dateStyle: 'long', timeZone: 'UTC' });

export function reminderOf(
  { product, policy, license_key_last4 }: FullLicense,
  { kind, expires_at }: LicenseNotice,
): Omit<Mail, 'to'> {
  const ahead = kind === 'expiring';
  const news = `${ahead ? 'expires' : 'expired'} on ${DAY.format(expires_at)}`;
  const paragraphs = [
    `Your ${product.name} license (${policy.name}, key ending in ${license_key_last4}) ${news}, UTC.`,
    `Renew it to ${ahead ? `keep using ${product.name}` : `use ${product.name} again`}.`,
  ];
  return { subject: `Your ${product.name} license ${news}`, text: paragraphs.join('\n\n') };
}
