import { transaction, emitEvent } from '@/lib/api/transaction';
import { systemContext, type Context } from '@/lib/api/context';
import { portalLink } from '@/lib/vendor/branding/brand';
import { lockLicense, WITH_RELATIONS } from '@/lib/licensing/model/find-license';
import { licenseeOf } from '@/lib/licensing/model/ownership';
import { RENEWAL_GRACE_DAYS, RENEWING_SQL, renewsItself } from '@/lib/licensing/model/payment';
import { statusOf } from '@/lib/licensing/model/status';
import { queueMail } from '@/lib/vendor/mail/queue-mail';
import { database } from '@/lib/platform/database';
import { Prisma, type LicenseNotice } from '@/lib/platform/generated/client';
import { addJob, type Job } from '@/lib/platform/queue';
import { reminderOf } from './reminder';

const BATCH = 500;

/**
 * A license is `expiring` within its policy's reminder days, and `expired` when its grace and
 * degraded periods are over. One that ended over a week ago, or before it was entered, is old news.
 * `OFFSET 0` keeps each period a range of an index: without it, the planner reads every license.
 */
export const DUE_NOTICES = Prisma.sql`
  SELECT l.vendor_id, l.id AS license_id, due.kind, l.expires_at
  FROM policies p,
  LATERAL (SELECT make_interval(days => p.grace_period_days + p.degraded_period_days)) AS lasts(longer),
  LATERAL (VALUES
    ('expiring', now(), now() + make_interval(days => p.reminder_days)),
    ('expired', now() - longer - interval '7 days', now() - longer)
  ) AS due(kind, after, until),
  LATERAL (
    SELECT vendor_id, id, expires_at FROM licenses
    WHERE policy_id = p.id AND expires_at > after AND expires_at <= until
      AND revoked_at IS NULL AND suspended_at IS NULL AND created_at < expires_at + longer
      AND NOT (due.kind = 'expired' AND expires_at > now() - make_interval(days => ${RENEWAL_GRACE_DAYS})
        AND EXISTS (SELECT FROM subscriptions WHERE id = subscription_id AND ${Prisma.raw(RENEWING_SQL)}))
    OFFSET 0
  ) l
  WHERE NOT EXISTS (
    SELECT FROM license_notices n
    WHERE n.license_id = l.id AND n.kind::text = due.kind AND n.expires_at = l.expires_at)
  LIMIT ${BATCH}`;

async function announce(ctx: Context, notice: LicenseNotice): Promise<boolean> {
  const { license_id: id, kind, expires_at } = notice;
  await lockLicense(ctx, id);
  const license = await ctx.db.license.findUnique({
    where: { id, expires_at },
    include: WITH_RELATIONS,
  });
  // It may have been renewed or stopped since it was found.
  const status = license && statusOf(license, license.policy, new Date());
  if (!license || status !== (kind === 'expired' ? 'expired' : 'active')) return false;
  const { count } = await ctx.db.licenseNotice.createMany({ data: notice, skipDuplicates: true });
  if (count === 0) return false;

  const renews = renewsItself(license.subscription);
  await emitEvent(ctx, `license.${kind}`, license, { expires_at, renews });
  const to = licenseeOf(license, license.customer).email;
  if (to && !renews && license.policy.reminder_days > 0)
    await queueMail(ctx, {
      to,
      license_id: id,
      ...reminderOf(license, notice),
      link: await portalLink(ctx),
    });
  return true;
}

/** Only tells of an expiry. A license's status follows from its dates, whether or not this runs. */
export const announceExpiries: Job = {
  name: 'announce_expiries',
  schedule: '*/5 * * * *',
  async run(_nothing, { signal }) {
    const due = await database().$queryRaw<LicenseNotice[]>(DUE_NOTICES);
    let announced = false;
    for (const notice of due) {
      if (signal.aborted) break;
      if (await transaction(systemContext(notice.vendor_id), (ctx) => announce(ctx, notice)))
        announced = true;
    }
    if (announced && due.length === BATCH) await addJob(database(), announceExpiries, undefined);
  },
};
