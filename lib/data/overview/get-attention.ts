import { z } from 'zod';
import type { Context } from '@/lib/api/context';
import { operation } from '@/lib/api/operation';
import { hasScope, type Scope } from '@/lib/api/scopes';
import {
  attentionSchema,
  jobItems,
  mailItems,
  stripeItems,
  walletItems,
  webhookItems,
  type Item,
} from './attention-items';

interface Area {
  area: z.input<typeof attentionSchema>['area'];
  scope: Scope;
  staffScope?: Scope;
  find(ctx: Context): Promise<Item[]>;
}

/** Each with the scope that it takes to mend it. A buyer without a key comes first. */
const AREAS: Area[] = [
  { area: 'stripe', scope: 'admin', find: stripeItems },
  { area: 'mail', scope: 'admin', staffScope: 'license:write', find: mailItems },
  { area: 'webhooks', scope: 'webhook:write', find: webhookItems },
  { area: 'wallets', scope: 'product:write', find: walletItems },
  { area: 'jobs', scope: 'admin', find: jobItems },
];

export const getAttention = operation({
  id: 'getAttention',
  route: 'GET /attention',
  summary: "List what needs attention, in the areas that the caller's scopes reach",
  scope: 'report:read',
  vendorWide: true,
  output: z.object({ items: z.array(attentionSchema) }),
  async handle(ctx) {
    const isStaff = ctx.actor.type === 'oidc_subject';
    const found = AREAS.filter(({ scope, staffScope }) =>
      hasScope(ctx.scopes, (isStaff && staffScope) || scope),
    ).map(async ({ area, find }) => (await find(ctx)).map((item) => ({ area, ...item })));
    return { items: (await Promise.all(found)).flat() };
  },
});
