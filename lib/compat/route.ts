import type { z } from 'zod';
import { splitRoute, type Endpoint, type Route } from '@/lib/api/endpoint';
import { JSON_TYPE, readJson, type Exchange, type Reply } from '@/lib/api/http';
import { parsePart } from '@/lib/api/parse-part';
import { COMPAT_BASES, type CompatApi } from '@/lib/licensing/catalog/compat-apis';

export function json(status: number, body: object): Reply {
  return { status, headers: JSON_TYPE, body: JSON.stringify(body) };
}

/** The fields of the body that `schema` names. Clients send others, which are ignored. */
export async function readFields<T extends z.ZodObject>(
  { request }: Exchange,
  schema: T,
): Promise<z.output<T>> {
  return parsePart(schema, await readJson(request));
}

type Manner = Required<Pick<Endpoint, 'wordError'>> & Pick<Endpoint, 'requestHeaders'>;
type Declare = (route: Route, action: string, serve: Endpoint['serve']) => Endpoint;

/**
 * Gives the function that declares one compatibility API's routes. The log and the metrics know each by its
 * action alone, because a path may hold a license key.
 */
export function routesOf(compatApi: CompatApi, manner: Manner): Declare {
  return (route, action, serve) => ({
    id: `${compatApi}.${action}`,
    kind: 'runtime',
    summary: `The ${compatApi} compatibility API's ${action}`,
    statuses: [200],
    ...splitRoute(route, COMPAT_BASES[compatApi]),
    ...manner,
    serve,
  });
}
