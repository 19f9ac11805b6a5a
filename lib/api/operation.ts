import { z } from 'zod';
import { authenticateToken } from './authenticate-token';
import { authorize, call, type Input, type Operation } from './call';
import type { Context } from './context';
import { splitRoute, type Route } from './endpoint';
import { API_BASE, envelope, queryOf, readJson, type Exchange, type Reply } from './http';
import { idempotencyKeyOf } from './idempotency';
import type { Scope } from './scopes';

type ParamNames<R> = R extends `${string}{${infer Name}}${infer Rest}`
  ? Name | ParamNames<Rest>
  : never;
export type ParamsOf<R extends Route> = Record<ParamNames<R>, string>;

export const NO_FIELDS = z.strictObject({});
export type NoFields = typeof NO_FIELDS;

export interface Heading<R extends Route> {
  id: string;
  route: R;
  summary: string;
  scope: Scope;
  staffScope?: Scope;
  vendorWide?: boolean;
}

interface Declaration<
  R extends Route,
  Query extends z.ZodObject,
  Body extends z.ZodObject,
  Output,
> extends Heading<R> {
  query?: Query;
  body?: Body;
  /** Without it, and whenever the handler gives nothing, the answer is 204. */
  output?: Output;
  statuses?: number[];
  errors?: number[];
  readOnly?: true;
  slow?: true;
  idempotency?: 'required' | undefined;
  sharedIdempotency?: true;
  handle(
    ctx: Context,
    input: Input<ParamsOf<R>, z.output<Query>, z.output<Body>>,
  ): Promise<NoInfer<z.input<Output>>>;
  warn?: Operation<ParamsOf<R>, Query, Body>['warn'];
  replay?(ctx: Context, earlier: z.output<Output>): Promise<NoInfer<z.input<Output>>>;
  /** Where the answer is not the usual envelope. */
  contentType?: string | string[];
  reply?(result: z.output<Output>, exchange: Exchange): Reply;
}

/** Declares a management operation. Routing, checks, OpenAPI and the typed client all follow from it. */
export function operation<
  R extends Route,
  Query extends z.ZodObject = NoFields,
  Body extends z.ZodObject = NoFields,
  Output extends z.ZodType = z.ZodVoid,
>(
  declared: Declaration<R, Query, Body, Output>,
): Operation<ParamsOf<R>, Query, Body, z.output<Output>> {
  type Result = z.output<Output>;
  const { route, handle, replay, reply, output, ...described } = declared;
  const { method, path } = splitRoute(route, API_BASE);
  const status = declared.statuses?.[0] ?? (output ? 200 : 204);
  const present = (handled: unknown): Result => output?.parse(handled) as Result;

  async function serve(exchange: Exchange): Promise<Reply> {
    const { request } = exchange;
    const ctx = await authenticateToken(exchange);
    authorize(ctx, self);
    const idempotencyKey = idempotencyKeyOf(request, self.idempotency);
    const given = {
      params: exchange.params as ParamsOf<R>,
      query: queryOf(request),
      body: method === 'GET' ? {} : await readJson(request),
    };
    const data = await call(self, { ...ctx, idempotencyKey }, given);
    if (reply) return reply(data, exchange);
    return data === undefined ? { status: 204 } : envelope(exchange, status, { data });
  }

  const self: Operation<ParamsOf<R>, Query, Body, Result> = {
    kind: 'management',
    method,
    path,
    query: NO_FIELDS as z.ZodObject as Query,
    body: NO_FIELDS as z.ZodObject as Body,
    output,
    statuses: [status],
    idempotency: method === 'GET' ? undefined : 'optional',
    ...described,
    run: async (ctx, input) => present(await handle(ctx, input)),
    replay: replay && (async (ctx, earlier) => present(await replay(ctx, earlier))),
    serve,
  };
  return self;
}
