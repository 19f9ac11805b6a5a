import { z } from 'zod';
import { numberEvents } from '@/lib/api/event-sequence';
import * as input from '@/lib/api/input';
import { listOperation, searchText } from '@/lib/api/list-operation';
import * as output from '@/lib/api/output';
import { ActorType } from '@/lib/platform/generated/enums';
import { EVENTS_PER_SEARCH, findEvents } from './search-events';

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
    q: searchText.describe(
      `A key, a license's or request's id, or any text of an event. Text is looked for in ${EVENTS_PER_SEARCH} events at a time, so a page may be short and still have a next_cursor.`,
    ),
    event_type: input.name.optional(),
    resource_type: input.name.optional(),
    resource_id: input.id.optional(),
    actor_type: z.enum(ActorType).optional(),
    license_id: input.id.optional().describe('Events of this license and of its devices.'),
  },
  item: eventSchema,
  cursorType: z.int(),
  async handle(ctx, { query: { limit, cursor, after, q, ...filters } }) {
    await numberEvents(ctx.vendorId);
    const following = after !== undefined;
    // Sequences start at 1, so a cursor of 0 is a client's way of saying that it has none.
    const range = following ? { gt: cursor || after } : { gt: 0, lt: cursor || undefined };
    const { sequences, next_cursor } = await findEvents(ctx, {
      q,
      filters,
      range,
      following,
      limit,
    });
    const events = await ctx.db.event.findMany({
      where: { sequence: { in: sequences } },
      orderBy: { sequence: following ? 'asc' : 'desc' },
    });
    const rows = events.map((event) => ({ ...event, sequence: Number(event.sequence) }));
    return { rows, next_cursor };
  },
});
