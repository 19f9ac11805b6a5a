import type { SeatLoss } from '@licet/sdk/core';
import type { ApiError } from '@/lib/api/errors';
import { hasLapsed } from './activate-device';
import { notActivated } from './check-request';
import { licenseContextOf, type RequestContext } from './request-context';

async function lossOf(context: RequestContext): Promise<SeatLoss> {
  if (hasLapsed(context)) return { seat_lapsed: true };
  if (!context.device || context.device.state === 'floating') return {};
  // Few requests get here, so the snapshot that all of them read does without this column.
  const device = await licenseContextOf(context).db.device.findFirst({
    where: { id: context.device.id },
    select: { updated_at: true },
  });
  return { seat_freed_at: device?.updated_at.toISOString() };
}

/** Tells an unattended app whether its seat ran out, and may be taken again, or was freed on purpose. */
export async function noSeat(context: RequestContext): Promise<ApiError> {
  return notActivated(await lossOf(context));
}
