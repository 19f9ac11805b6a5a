import type { Context } from '@/lib/api/context';
import { Prisma } from '@/lib/platform/generated/client';

/**
 * `emitEvent` for a whole statement's rows, with no webhooks. `rows` selects each event's type,
 * resource type, resource, license, product and metadata, in that order.
 */
export function insertEvents(ctx: Context, rows: Prisma.Sql): Prisma.Sql {
  const { vendorId, actor, address, requestId } = ctx;
  return Prisma.sql`
    INSERT INTO events (vendor_id, actor_type, actor_id, actor_name, ip_address, request_id,
      event_type, resource_type, resource_id, license_id, product_id, metadata)
    SELECT ${vendorId}, ${actor.type}::"ActorType", ${actor.id}, ${actor.name ?? null},
      ${address ?? null}, ${requestId ?? null}, event.*
    FROM (${rows}) event`;
}
