import { transaction, takeAdvisoryLock } from '@/lib/api/transaction';
import { systemContext, type Context } from '@/lib/api/context';
import * as input from '@/lib/api/input';
import { portalUrl, readBrand } from '@/lib/vendor/branding/brand';
import { queueMail } from '@/lib/vendor/mail/queue-mail';
import { LINK_SECONDS, LINK_TERMS, linkRequests, mailedLink } from '@/lib/vendor/mail/mailed-link';
import { database } from '@/lib/platform/database';
import { Prisma } from '@/lib/platform/generated/client';
import { addJob, type Job } from '@/lib/platform/queue';
import { hashToken, randomToken } from '@/lib/platform/tokens';
import { ownedByAddress } from '@/lib/licensing/model/ownership';
import { subscriptionsPaidBy } from './billing';

/** Only links that still work count, so a stranger's requests never leave a customer without one. */
const MOST_OPEN_LINKS = 5;
const MOST_VENDORS = 20;

const readLinkRequest = linkRequests(input.email, 'portal.links', {
  points: 30,
  seconds: 15 * 60,
  refusal: 'Too many links were asked for from your network, but your key still signs you in.',
});

/** Unlike a staff link it is stored, since the row goes on to be the session that signing out ends. */
async function mailLink(ctx: Context, email: string): Promise<void> {
  await takeAdvisoryLock(ctx, `links for ${email}`);
  const where = { email, used: false, expires_at: { gt: new Date() } };
  if ((await ctx.db.portalLink.count({ where })) >= MOST_OPEN_LINKS) return;

  const token = randomToken();
  const expires_at = new Date(Date.now() + LINK_SECONDS * 1000);
  await ctx.db.portalLink.create({
    data: { token_hash: hashToken(token), vendor_id: ctx.vendorId, email, expires_at },
  });
  const brand = await readBrand(ctx);
  const paragraphs = [
    `Use this link to see your ${brand.name} licenses. ${LINK_TERMS}`,
    'Do not pass it on: it shows your license keys. If you did not ask for it, you need do nothing.',
  ];
  await queueMail(ctx, {
    to: email,
    expires_at,
    subject: `Sign in to ${brand.name}`,
    text: paragraphs.join('\n\n'),
    link: { label: 'Sign in', url: mailedLink(`${portalUrl(brand)}/link`, token) },
  });
}

/** Without a vendor, each that knows the address sends its own link. */
export const mailPortalLinks: Job<{ email: string; vendorId?: string }> = {
  name: 'mail_portal_links',
  async run({ email, vendorId }) {
    const ofVendor = vendorId ? Prisma.sql`WHERE vendor_id = ${vendorId}` : Prisma.empty;
    const known = await database().$queryRaw<{ vendor_id: string; email: string }[]>`
      SELECT vendor_id, min(email) AS email FROM (
        SELECT vendor_id, email FROM ${ownedByAddress(email)}
        UNION ALL SELECT vendor_id, email FROM ${subscriptionsPaidBy(email)}
      ) known ${ofVendor}
      GROUP BY vendor_id ORDER BY vendor_id LIMIT ${MOST_VENDORS}`;
    for (const { vendor_id, email } of known)
      await transaction(systemContext(vendor_id), (ctx) => mailLink(ctx, email));
  },
};

/** A job looks for the customer later, so neither this answer nor its speed reveals one. */
export async function requestLink(
  fields: unknown,
  { vendorId, address }: { vendorId?: string; address?: string },
): Promise<void> {
  const email = await readLinkRequest(fields, address);
  await addJob(database(), mailPortalLinks, { email, vendorId });
}
