import { databaseFault } from '@/lib/platform/database-faults';
import type { Prisma, PrismaClient } from '@/lib/platform/generated/client';
import type { Context } from './context';
import { numberEventsSoon } from './event-sequence';

const ATTEMPTS = 3;

/** Runs `work` in one transaction, or as part of the one that is already open. */
export async function change<T>(ctx: Context, work: (ctx: Context) => Promise<T>): Promise<T> {
  if (ctx.inChange) return work(ctx);
  for (let attempt = 1; ; attempt++) {
    try {
      return await (ctx.db as PrismaClient).$transaction((db) =>
        work({ ...ctx, db, inChange: true }),
      );
    } catch (error) {
      if (databaseFault(error)?.kind !== 'deadlock' || attempt === ATTEMPTS) throw error;
    }
  }
}

const SENSITIVE = new Set(['key', 'fingerprint', 'components', 'binding_key', 'container_id']);

function redact(details: object): Prisma.InputJsonObject {
  const entries = Object.entries(details).map(([name, value]: [string, unknown]) => [
    name,
    SENSITIVE.has(name) && value ? '[redacted]' : value,
  ]);
  return JSON.parse(JSON.stringify(Object.fromEntries(entries)));
}

interface Resource {
  id: string;
  product_id?: string;
  license_id?: string;
}

/** Writes the audit event of a change, which commits or fails together with it. */
export async function record(
  ctx: Context,
  type: `${string}.${string}`,
  resource: Resource,
  details: object = {},
): Promise<void> {
  if (!ctx.inChange) throw new Error(`${type} was recorded outside a change.`);
  const resourceType = type.slice(0, type.indexOf('.'));
  await ctx.db.event.createMany({
    data: {
      vendor_id: ctx.vendorId,
      event_type: type,
      actor_type: ctx.actor.type,
      actor_id: ctx.actor.id,
      actor_name: ctx.actor.name,
      resource_type: resourceType,
      resource_id: resource.id,
      product_id: resourceType === 'product' ? resource.id : resource.product_id,
      license_id: resourceType === 'license' ? resource.id : resource.license_id,
      metadata: redact(details),
      ip_address: ctx.address,
      request_id: ctx.requestId,
    },
  });
  numberEventsSoon(ctx.vendorId);
}
