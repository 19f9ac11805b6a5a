import type { Context } from '@/lib/api/context';
import { portalLink } from '@/lib/vendor/branding/brand';
import { queueMail } from '@/lib/vendor/mail/queue-mail';

/** It says nothing that the buyer typed, so nobody can use a trial to send text to a stranger. */
export async function mailKey(
  ctx: Context,
  to: string,
  { id, product_name, policy_name }: Record<'id' | 'product_name' | 'policy_name', string>,
  key: string,
): Promise<void> {
  const paragraphs = [
    `Thank you for choosing ${product_name} (${policy_name}). This is your license key:`,
    key,
    'Enter it in the app. With the same key you can download your license file and manage your devices.',
  ];
  const subject = `Your ${product_name} license key`;
  await queueMail(ctx, {
    to,
    license_id: id,
    subject,
    text: paragraphs.join('\n\n'),
    link: await portalLink(ctx),
  });
}
