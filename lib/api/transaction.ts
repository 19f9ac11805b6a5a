import { databaseFault } from '@/lib/platform/database-faults';
import type { Prisma, PrismaClient } from '@/lib/platform/generated/client';
import { advisoryLock } from '@/lib/platform/advisory-lock';
import { plainTransaction } from '@/lib/platform/plain-transaction';
import type { Caller, Context, SqlContext } from './context';
import { keepMissed, messageOf, queueDelivery } from './deliveries';
import { numberEventsSoon } from './event-sequence';
import type { EventType } from './event-types';
import { LIMITS } from './limits';

const ATTEMPTS = 3;
/** Every active endpoint, and at least as many again of those that were turned off last. */
const MOST_LISTENERS = 2 * LIMITS.webhooks;

async function retryingDeadlocks<T>(run: () => Promise<T>): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await run();
    } catch (error) {
      if (databaseFault(error)?.kind !== 'deadlock' || attempt === ATTEMPTS) throw error;
    }
  }
}

/** Runs `work` in one transaction, or as part of the one that is already open. */
export async function transaction<T>(ctx: Context, work: (ctx: Context) => Promise<T>): Promise<T> {
  if (ctx.inTransaction) return work(ctx);
  return retryingDeadlocks(() =>
    (ctx.db as PrismaClient).$transaction((db) => work({ ...ctx, db, inTransaction: true })),
  );
}

/** A quicker `transaction`, for work that is all raw SQL. */
export function sqlTransaction<T>(
  caller: Caller,
  work: (ctx: SqlContext) => Promise<T>,
): Promise<T> {
  return retryingDeadlocks(() =>
    plainTransaction((db) => work({ ...caller, db, inTransaction: true })),
  );
}

/** Until this transaction ends, the vendor's others that name the same subject wait here. */
export async function takeAdvisoryLock(ctx: Context, subject: string): Promise<void> {
  await advisoryLock(ctx.db, `${subject} of ${ctx.vendorId}`);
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

export interface Occurrence {
  by: Pick<Caller, 'actor' | 'address' | 'requestId'>;
  resource: Resource;
  details: object;
}

/** `emitEvent` for several events of one type, each with a caller of its own. */
export async function emitEvents(
  ctx: SqlContext,
  type: EventType,
  occurrences: Occurrence[],
): Promise<void> {
  if (!ctx.inTransaction) throw new Error(`${type} was recorded outside a transaction.`);
  const { vendorId } = ctx;
  const resourceType = type.slice(0, type.indexOf('.'));
  const events = occurrences.map(({ by: { actor, address, requestId }, resource, details }) => ({
    data: {
      id: resource.id,
      product_id: resourceType === 'product' ? resource.id : resource.product_id,
      license_id: resourceType === 'license' ? resource.id : resource.license_id,
      actor_type: actor.type,
      actor_id: actor.id,
      metadata: redact(details),
    },
    origin: { actor_name: actor.name, ip_address: address, request_id: requestId },
  }));
  const rows = events.map(({ data: { id, ...data }, origin }) => ({
    ...data,
    ...origin,
    resource_id: id,
  }));

  // One statement, so that a change pays nothing for webhooks unless an endpoint listens.
  const listeners = await ctx.db.$queryRaw<{ id: string; is_active: boolean }[]>`
    WITH event AS (
      INSERT INTO events (vendor_id, event_type, resource_type, actor_type, actor_id, actor_name,
                          resource_id, product_id, license_id, metadata, ip_address, request_id)
      SELECT ${vendorId}, ${type}, ${resourceType}, actor_type, actor_id, actor_name,
             resource_id, product_id, license_id, metadata, ip_address, request_id
      FROM json_populate_recordset(NULL::events, ${JSON.stringify(rows)}::json))
    SELECT id, is_active FROM webhook_endpoints
    WHERE vendor_id = ${vendorId}
      AND (event_types = '{}' OR event_types && ARRAY[${type}, ${`${resourceType}.*`}])
    ORDER BY is_active DESC, updated_at DESC LIMIT ${MOST_LISTENERS} FOR KEY SHARE`;
  numberEventsSoon(vendorId);
  if (listeners.length === 0) return;

  for (const { data } of events) {
    const message = messageOf(type, data);
    for (const { id, is_active } of listeners)
      await (is_active ? queueDelivery : keepMissed)(ctx, id, message);
  }
}

/** Writes the audit event of a change and queues its webhooks. They commit or fail with the change. */
export function emitEvent(
  ctx: Context,
  type: EventType,
  resource: Resource,
  details: object = {},
): Promise<void> {
  return emitEvents(ctx, type, [{ by: ctx, resource, details }]);
}
