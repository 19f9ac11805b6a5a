import type { Context } from '@/lib/api/context';
import { lockSeatRules } from '@/lib/licensing/model/find-license';
import type { Policy } from '@/lib/platform/generated/client';
import { applyHeartbeatRule, lapsesDifferently } from './heartbeat-rule';
import { applyMachineLocks, locksTighter } from './machine-lock';

/** Brings a policy's seats in line with an edit of it, also those that are being taken right now. */
export async function applySeatRules(ctx: Context, after: Policy, before: Policy): Promise<void> {
  const [lapses, locks] = [lapsesDifferently(after, before), locksTighter(after, before)];
  if (lapses || locks) await lockSeatRules(ctx);
  if (lapses) await applyHeartbeatRule(ctx, after, { policy_id: after.id });
  if (locks) await applyMachineLocks(ctx, after);
}
