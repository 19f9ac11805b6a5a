import type { Context } from '@/lib/api/context';
import { LIMITS } from '@/lib/api/limits';
import type { Policy } from '@/lib/platform/generated/client';
import type { Line } from './purchase';

/** What a purchase holds of one product, which becomes one license. */
export interface LineItem extends Omit<Line, 'price'> {
  policy: Policy;
}

/** Each unit brings the policy's seats. Null follows the policy, also where that has no limit. */
export function seatsOf({ policy, quantity }: LineItem): number | null {
  const seats = Math.min(policy.max_activations * quantity, LIMITS.count);
  return seats === policy.max_activations ? null : seats;
}

/** Reads lines by the vendor's prices. What cannot become a license is a concern, never dropped. */
export async function lineItemsOf(
  ctx: Context,
  lines: Line[],
): Promise<{ lineItems: LineItem[]; concerns: string[] }> {
  const prices = await ctx.db.stripePrice.findMany({
    where: { price: { in: lines.map(({ price }) => price) } },
    include: { policy: true },
  });
  const byProduct = new Map<string, LineItem>();
  const concerns: string[] = [];

  // No units is no license: 0 seats would mean no limit.
  for (const { price, ...line } of lines.filter(({ quantity }) => quantity > 0)) {
    const mapped = prices.find((candidate) => candidate.price === price);
    if (!mapped) concerns.push(`The price ${price} is not mapped to a policy.`);
    if (!mapped?.policy) continue;

    const { policy } = mapped;
    const item = byProduct.get(policy.product_id);
    if (!item) byProduct.set(policy.product_id, { ...line, policy });
    else if (item.policy.id === policy.id) item.quantity += line.quantity;
    else concerns.push(`${policy.name} was bought with ${item.policy.name}. Issue it by hand.`);
  }
  return { lineItems: [...byProduct.values()], concerns };
}
