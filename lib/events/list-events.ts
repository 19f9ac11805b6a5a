import { z } from 'zod';
import { numberEvents } from '@/lib/api/event-sequence';
import * as input from '@/lib/api/input';
import { listOperation } from '@/lib/api/list-operation';
import * as output from '@/lib/api/output';
import { ActorType } from '@/lib/platform/generated/enums';

const eventSchema = z
  .object({
    sequence: output.integer,
    event_type: z.string(),
    actor_type: z.enum(ActorType),
    actor_id: z.string(),
    actor_name: output.maybeText,
    resource_type: z.string(),
    resource_id: output.maybeText,
    product_id: output.maybeText,
    license_id: output.maybeText,
    metadata: output.metadata,
    ip_address: output.maybeText,
    request_id: output.maybeText,
    created_at: output.time,
  })
  .meta({ id: 'Event' });

const sequence = z.coerce.number().int().min(0).optional();

export const listEvents = listOperation({
  id: 'listEvents',
  route: 'GET /events',
  summary: 'Read the audit log, newest first, or follow it with `after`',
  scope: 'event:read',
  filters: {
    cursor: sequence,
    after: sequence.describe('Only events with a higher sequence, oldest first.'),
    event_type: input.name.optional(),
    resource_type: input.name.optional(),
    resource_id: input.id.optional(),
    actor_type: z.enum(ActorType).optional(),
    license_id: input.id.optional().describe('Events of this license and of its devices.'),
  },
  item: eventSchema,
  cursorField: 'sequence',
  cursorType: z.int(),
  async handle(ctx, { query: { limit, cursor, after, ...filters } }) {
    await numberEvents(ctx.vendorId);
    const following = after !== undefined;
    // Sequences start at 1, so a cursor of 0 is a client's way of saying that it has none.
    const range = following ? { gt: cursor || after } : { gt: 0, lt: cursor || undefined };
    const events = await ctx.db.event.findMany({
      where: { ...filters, sequence: range },
      orderBy: { sequence: following ? 'asc' : 'desc' },
      take: limit + 1,
    });
    return events.map((event) => ({ ...event, sequence: Number(event.sequence) }));
  },
});
