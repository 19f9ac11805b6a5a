// The start of a webhook's way. It lies here because every change may take it; lib/webhooks has the rest.
import type { WebhookDelivery } from '@/lib/platform/generated/client';
import { newId } from '@/lib/platform/ids';
import { addJob, type JobKind } from '@/lib/platform/queue';
import type { SqlContext } from './context';

export interface DueAttempt {
  vendor_id: string;
  webhook_id: string;
  id: string;
  /** The attempts before this one. A job that finds another number has been run already. */
  attempt_count: number;
}

export const DELIVERY: JobKind<DueAttempt> = {
  name: 'deliver_webhook',
  lane: ({ webhook_id }) => webhook_id,
  vendor: ({ vendor_id }) => vendor_id,
  capacity: 128,
  // Just short of an attempt's timeout.
  hangsAfterMs: 14_500,
};

export type Message = Pick<WebhookDelivery, 'message_id' | 'event_type' | 'body'>;

export function messageOf(type: string, data: object): Message {
  const body = JSON.stringify({ type, timestamp: new Date().toISOString(), data });
  return { message_id: newId('msg'), event_type: type, body };
}

async function storeDelivery(
  { db }: SqlContext,
  { id, vendor_id, webhook_id }: Omit<DueAttempt, 'attempt_count'>,
  { message_id, event_type, body }: Message,
  status: 'pending' | 'failed',
): Promise<WebhookDelivery> {
  const [delivery] = await db.$queryRaw<[WebhookDelivery]>`
    INSERT INTO webhook_deliveries (id, vendor_id, webhook_id, message_id, event_type, body, status, next_attempt_at)
    VALUES (${id}, ${vendor_id}, ${webhook_id}, ${message_id}, ${event_type}, ${body}, ${status},
      CASE WHEN ${status === 'pending'} THEN now() END)
    RETURNING *`;
  return delivery;
}

export async function queueDelivery(
  ctx: SqlContext,
  webhook_id: string,
  message: Message,
): Promise<WebhookDelivery> {
  const delivery = { id: newId('dlv'), vendor_id: ctx.vendorId, webhook_id, attempt_count: 0 };
  await addJob(ctx.db, DELIVERY, delivery);
  return storeDelivery(ctx, delivery, message, 'pending');
}

/** Keeps a message for an endpoint that is off, so that staff can have it sent later. */
export async function keepMissed(
  ctx: SqlContext,
  webhook_id: string,
  message: Message,
): Promise<void> {
  const delivery = { id: newId('dlv'), vendor_id: ctx.vendorId, webhook_id };
  await storeDelivery(ctx, delivery, message, 'failed');
}
