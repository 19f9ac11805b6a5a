// Who made a record is in the audit log, which is kept for good.
import { z } from 'zod';
import { ActorType } from '@/lib/platform/generated/enums';
import type { Context } from './context';
import type { EventType } from './event-types';
import * as output from './output';

export const makerSchema = z
  .object({
    type: z.enum(ActorType),
    id: z.string(),
    name: output.maybeText.describe("A member's address or a token's name, as it was then."),
  })
  .meta({ id: 'Maker' });

export type Maker = z.input<typeof makerSchema>;

/** By the id of each record. */
export async function makersOf(
  ctx: Context,
  event_type: EventType & `${string}.created`,
  records: { id: string }[],
): Promise<Map<string | null, Maker>> {
  const events = await ctx.db.event.findMany({
    where: { event_type, resource_id: { in: records.map(({ id }) => id) } },
  });
  return new Map(
    events.map((event) => [
      event.resource_id,
      { type: event.actor_type, id: event.actor_id, name: event.actor_name },
    ]),
  );
}
