import { hash } from 'node:crypto';
import { CONTENT_LIMITS } from '@licet/sdk/content';
import type { z } from 'zod';
import { authenticateToken } from '@/lib/api/authenticate-token';
import { authorize, checkInput, type Input } from '@/lib/api/call';
import { transaction } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import type { Endpoint, Route } from '@/lib/api/endpoint';
import { ApiError } from '@/lib/api/errors';
import {
  envelope,
  queryOf,
  readBytes,
  type ApiRequest,
  type Exchange,
  type Reply,
} from '@/lib/api/http';
import { claimKey, idempotencyKeyOf } from '@/lib/api/idempotency';
import { operation, type Heading, type NoFields, type ParamsOf } from '@/lib/api/operation';
import { contentSchema } from './content-schema';
import type { Content } from './stored-content';

type Presented = z.output<typeof contentSchema>;

interface Declaration<R extends Route, Query> extends Heading<R> {
  query?: Query;
  statuses: [number];
  handle(ctx: Context, input: Input<ParamsOf<R>, z.output<Query>, Buffer>): Promise<Content>;
}

export interface UploadOperation<Params> extends Endpoint {
  /** Stores the body of `request`, for the API and for the dashboard. */
  receive(ctx: Context, params: Params, request: ApiRequest): Promise<Presented>;
}

/** The bytes exactly as they were sent: nothing is decoded, trimmed or converted. */
async function readFile(request: ApiRequest): Promise<Buffer> {
  if (request.header('content-type')?.startsWith('multipart/'))
    throw new ApiError('INVALID_REQUEST', 'Send the bytes themselves as the body, not a form.');
  const bytes = await readBytes(request, CONTENT_LIMITS.itemBytes);
  if (bytes.length === 0) throw new ApiError('INVALID_REQUEST', 'The content is empty.');
  return Buffer.from(bytes);
}

/** Declares an operation whose body is the content itself, with its fields in the query. */
export function uploadOperation<R extends Route, Query extends z.ZodObject = NoFields>({
  handle,
  ...heading
}: Declaration<R, Query>): UploadOperation<ParamsOf<R>> {
  const declared = operation({
    ...heading,
    output: contentSchema,
    handle() {
      throw new ApiError('INVALID_REQUEST', `Send the content as the body of ${heading.route}.`);
    },
  });

  const receive: UploadOperation<ParamsOf<R>>['receive'] = async (ctx, params, request) => {
    authorize(ctx, declared);
    const { query } = checkInput(declared, { params, query: queryOf(request) });
    const key = idempotencyKeyOf(request, declared.idempotency);
    // Read before the change begins, so that a slow sender holds no connection to the database.
    const body = await readFile(request);
    return transaction(ctx, async (ctx) => {
      const scope = [ctx.actor.id, declared.id, ...Object.values<string>(params)];
      const claim = key
        ? await claimKey<Presented>(ctx, {
            scope: [...scope, key],
            request: [query, hash('sha256', body)],
          })
        : undefined;
      if (claim?.remembered) return claim.remembered;
      const content = contentSchema.parse(await handle(ctx, { params, query, body }));
      await claim?.remember(content);
      return content;
    });
  };

  async function serve(exchange: Exchange): Promise<Reply> {
    const ctx = await authenticateToken(exchange);
    const data = await receive(ctx, exchange.params as ParamsOf<R>, exchange.request);
    return envelope(exchange, heading.statuses[0], { data });
  }

  return { ...declared, upload: true, receive, serve };
}
