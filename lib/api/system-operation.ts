import type { z } from 'zod';
import { splitRoute, type Endpoint } from './endpoint';
import { queryOf, type Exchange, type Reply } from './http';
import { NO_FIELDS, type NoFields } from './operation';
import { parsePart } from './parse-part';

interface Declaration<Query> extends Pick<
  Endpoint,
  'id' | 'summary' | 'output' | 'cursor' | 'contentType' | 'errors'
> {
  /** From the root. */
  route: `GET /${string}`;
  query?: Query;
  statuses?: number[];
  handle(exchange: Exchange, query: z.output<Query>): Promise<Reply>;
}

/** Declares a route that needs no credential. Probes add parameters of their own, so those pass. */
export function systemOperation<Query extends z.ZodObject = NoFields>({
  route,
  handle,
  ...described
}: Declaration<Query>): Endpoint {
  const schema = described.query ?? NO_FIELDS;
  return {
    kind: 'system',
    statuses: [200],
    ...splitRoute(route, ''),
    ...described,
    serve: (exchange) =>
      handle(exchange, parsePart(schema, queryOf(exchange.request), 'query') as z.output<Query>),
  };
}
