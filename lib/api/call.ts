import type { z } from 'zod';
import { allowSlowWork } from '@/lib/platform/database';
import { ID_PATTERN } from '@/lib/platform/ids';
import { withMutex } from '@/lib/platform/mutex';
import { transaction } from './transaction';
import type { Context } from './context';
import type { Endpoint } from './endpoint';
import { ApiError, asApiError } from './errors';
import { once } from './idempotency';
import { parseInput } from './parse-input';
import { hasScope, type Scope } from './scopes';

/** An operation's input once it has been checked. */
export interface Input<Params = Record<string, string>, Query = unknown, Body = unknown> {
  params: Params;
  query: Query;
  body: Body;
}

export type Warned = Promise<string | undefined> | string | undefined;

/** A management operation: the API serves it, and the dashboard calls it. */
export interface Operation<
  Params = Record<string, string>,
  Query extends z.ZodObject = z.ZodObject,
  Body extends z.ZodObject = z.ZodObject,
  Result = unknown,
> extends Endpoint {
  scope: Scope;
  /** What staff need instead, where their roles go further than a token's scopes. */
  staffScope?: Scope;
  /** Reaches beyond any one product, so a token that is confined to products may not use it. */
  vendorWide?: boolean;
  /** Holds its connection for long, so a vendor's calls take turns and leave the others free. */
  slow?: true;
  /** Makes an idempotency key hold across tokens, for a change that two systems may both report. */
  sharedIdempotency?: true;
  query: Query;
  body: Body;
  run(ctx: Context, input: Input<Params, z.output<Query>, z.output<Body>>): Promise<Result>;
  /** Answers a repeated request from the present state, where the stored answer could mislead. */
  replay?(ctx: Context, earlier: Result): Promise<Result>;
  /** What is allowed but probably a slip. A form shows it first, and goes on only if asked again. */
  warn?(ctx: Context, input: Input<Params, z.output<Query>, z.output<Body>>): Warned;
}

export function authorize(
  ctx: Context,
  { staffScope, vendorWide, ...access }: Pick<Operation, 'scope' | 'staffScope' | 'vendorWide'>,
): void {
  const scope = (ctx.actor.type === 'oidc_subject' && staffScope) || access.scope;
  if (!hasScope(ctx.scopes, scope))
    throw new ApiError('TOKEN_SCOPE_DENIED', `This needs the ${scope} scope.`, { detail: scope });
  if (vendorWide && ctx.productIds?.length)
    throw new ApiError('TOKEN_SCOPE_DENIED', 'This needs a token that covers every product.', {
      detail: scope,
    });
}

export function checkInput<Params, Query extends z.ZodObject, Body extends z.ZodObject>(
  operation: Operation<Params, Query, Body>,
  { params, query = {}, body = {} }: Partial<Input<Params>>,
): Input<Params, z.output<Query>, z.output<Body>> {
  for (const [, name = ''] of operation.path.matchAll(/{(\w+)}/g)) {
    if (!ID_PATTERN.test(String((params as Record<string, unknown> | undefined)?.[name])))
      throw new ApiError('NOT_FOUND', `There is nothing with this ${name}.`);
  }
  return {
    params: params as Params,
    query: parseInput('query', operation.query, query),
    body: parseInput('body', operation.body, body),
  };
}

/** The one transaction of an operation. */
export function transactionAs<T>(
  { id, slow }: Pick<Operation, 'id' | 'slow'>,
  ctx: Context,
  work: (ctx: Context) => Promise<T>,
): Promise<T> {
  if (!slow) return transaction(ctx, work);
  return withMutex(`${id} ${ctx.vendorId}`, () =>
    transaction(ctx, (ctx) => allowSlowWork(ctx.db).then(() => work(ctx))),
  );
}

/**
 * Runs an operation as the API would: checks the scope and the input, and gives back what the API
 * would send. Whatever may write is one transaction, and heeds the context's idempotency key.
 */
export async function call<Params, Query extends z.ZodObject, Body extends z.ZodObject, Result>(
  operation: Operation<Params, Query, Body, Result>,
  ctx: Context,
  given: Partial<Input<NoInfer<Params>>> = {},
): Promise<Result> {
  authorize(ctx, operation);
  const input = checkInput(operation, given);
  const run = (ctx: Context): Promise<Result> => operation.run(ctx, input);
  const change = {
    holder: operation.sharedIdempotency && '',
    scope: [operation.id, ...Object.values<string>(input.params ?? {})],
    request: [input.query, input.body],
    replay: operation.replay,
  };
  const keyed = operation.idempotency ? ctx : { ...ctx, idempotencyKey: undefined };
  try {
    return await (operation.method === 'GET' || operation.readOnly
      ? run(ctx)
      : transactionAs(operation, keyed, (ctx) => once(ctx, change, run)));
  } catch (error) {
    throw asApiError(error) ?? error;
  }
}
