import type { Context } from '@/lib/api/context';
import { queueMail } from '@/lib/mail/queue-mail';
import { settings } from '@/lib/platform/settings';

/** It says nothing that the buyer typed, so nobody can use a trial to send text to a stranger. */
export function mailKey(
  ctx: Context,
  to: string,
  { product_name, policy_name }: { product_name: string; policy_name: string },
  key: string,
): Promise<void> {
  const paragraphs = [
    `Thank you for choosing ${product_name} (${policy_name}). This is your license key:`,
    key,
    'Enter it in the app. With the same key you can download your license file and manage your devices:',
    `${settings().LICET_URL}/portal`,
  ];
  const subject = `Your ${product_name} license key`;
  return queueMail(ctx, { to, subject, text: paragraphs.join('\n\n') });
}
