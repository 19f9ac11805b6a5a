import { newId } from '@/lib/platform/ids';
import { log } from '@/lib/platform/log';
import type { Endpoint } from './endpoint';
import { ApiError, asApiError } from './errors';
import {
  API_BASE,
  asErrorReply,
  COMPAT_BASE,
  DELIVERY_PATH,
  envelope,
  type ApiRequest,
  type Exchange,
  type Reply,
} from './http';
import { metrics } from './metrics';

export interface Router {
  owns(path: string): boolean;
  /** Never rejects: whatever goes wrong becomes an error envelope. */
  respond(request: ApiRequest): Promise<Reply>;
}

export const NO_SUCH_ROUTE = 'There is no such route.';

/** Runtime and system routes use no cookies, so any page may call them. */
const CORS = {
  'Access-Control-Allow-Origin': '*',
  'Access-Control-Expose-Headers':
    'X-Request-Id, Retry-After, X-RateLimit-Limit, X-RateLimit-Remaining, X-RateLimit-Reset',
};

function preflight(asked?: Endpoint): Reply {
  const headers = {
    ...CORS,
    'Access-Control-Allow-Methods': 'GET, POST',
    'Access-Control-Allow-Headers': asked?.requestHeaders ?? 'Authorization, *',
    'Access-Control-Max-Age': '86400',
  };
  return { status: 204, headers };
}

function errorReply(exchange: Exchange, thrown: unknown, asked?: Endpoint): Reply {
  const error =
    asApiError(thrown) ??
    new ApiError('INTERNAL_ERROR', 'Something went wrong. The log has it under this request id.');
  if (error.status >= 500)
    log().error({ request_id: exchange.requestId, err: thrown }, error.message);
  const reply =
    asked?.wordError?.(error) ?? envelope(exchange, error.status, { error: error.body });
  return asErrorReply(error, reply);
}

function report(
  { request, requestId }: Exchange,
  reply: Reply,
  ms: number,
  served?: Endpoint,
): void {
  const operation = served?.id ?? 'unknown';
  const { status, code } = reply;
  metrics().requests.inc({ operation, status, code: code ?? '' });
  metrics().durations.observe({ operation }, ms / 1000);
  // Probes and scrapers would drown out everything else.
  log()[served?.kind === 'system' ? 'debug' : 'info'](
    {
      request_id: requestId,
      operation,
      status,
      code,
      ms: Math.round(ms),
      address: request.address,
    },
    'request',
  );
}

export function createRouter(endpoints: Endpoint[]): Router {
  const byPath = new Map<string, Endpoint[]>();
  for (const endpoint of endpoints)
    byPath.set(endpoint.path, [...(byPath.get(endpoint.path) ?? []), endpoint]);
  const patterns = [...byPath]
    .filter(([path]) => path.includes('{'))
    .map(([path, at]) => ({
      at,
      // `{name+}` takes several segments.
      pattern: RegExp(
        `^${path.replace(/{(\w+)}/g, '(?<$1>[^/]+)').replace(/{(\w+)\+}/g, '(?<$1>.+)')}$`,
      ),
    }));

  function locate(path: string): { at: Endpoint[]; params?: Record<string, string> } {
    const exact = byPath.get(path);
    if (exact) return { at: exact };
    for (const { at, pattern } of patterns) {
      const match = pattern.exec(path);
      if (match) return { at, params: { ...match.groups } };
    }
    return { at: [] };
  }

  /** Another service's client reads only errors in that service's words, also for an unknown route. */
  function neighbourOf(path: string): Endpoint | undefined {
    const base = path.split('/', 3).join('/');
    return endpoints.find((other) => other.wordError && other.path.startsWith(`${base}/`));
  }

  async function respond(request: ApiRequest): Promise<Reply> {
    const started = performance.now();
    const { at, params = {} } = locate(request.path);
    const method = request.method === 'HEAD' ? 'GET' : request.method;
    const endpoint = at.find((candidate) => candidate.method === method);
    const open = at.some(({ kind }) => kind !== 'management');
    if (open && method === 'OPTIONS') return preflight(at[0]);

    const requestId = newId('req');
    const headers: Record<string, string> = {
      'X-Request-Id': requestId,
      'Cache-Control': 'no-store',
      'X-Content-Type-Options': 'nosniff',
    };
    if (open) Object.assign(headers, CORS);
    const exchange = { request, requestId, params, headers };
    let reply: Reply;
    try {
      if (at.length === 0) throw new ApiError('NOT_FOUND', NO_SUCH_ROUTE);
      if (!endpoint) {
        headers.Allow = at.map((other) => other.method).join(', ');
        throw new ApiError('METHOD_NOT_ALLOWED', `This route takes ${headers.Allow}.`);
      }
      reply = await endpoint.serve(exchange);
    } catch (error) {
      reply = errorReply(exchange, error, endpoint ?? at[0] ?? neighbourOf(request.path));
    }
    report(exchange, reply, performance.now() - started, endpoint);
    return Object.assign(reply, { headers: Object.assign(headers, reply.headers) });
  }

  const owns = (path: string): boolean =>
    path.startsWith(`${API_BASE}/`) ||
    path.startsWith(`${COMPAT_BASE}/`) ||
    DELIVERY_PATH.test(path) ||
    byPath.has(path);
  return { owns, respond };
}
