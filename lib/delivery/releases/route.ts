import { splitRoute, type Endpoint, type Route } from '@/lib/api/endpoint';
import { ApiError } from '@/lib/api/errors';
import { JSON_TYPE, type Reply } from '@/lib/api/http';
import { settings } from '@/lib/platform/settings';

export function json(body: unknown, status = 200, headers: Record<string, string> = {}): Reply {
  return { status, headers: { ...JSON_TYPE, ...headers }, body: JSON.stringify(body) };
}

export const registryUrl = (productId: string, ecosystem: string): string =>
  `${settings().LICET_URL}/registry/${productId}/${ecosystem}`;

/** For HTML and XML. The latter cannot hold most control characters at all. */
export function escapeMarkup(text: string): string {
  return text
    .replace(/(?![\t\n\r])[\p{Cc}\uFFFE\uFFFF]/gu, '')
    .replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** A header holds only ASCII. */
export const asHeader = (message: string): string => message.replace(/[^ -~]/g, '?');

function decoded(segment: string): string {
  try {
    const text = decodeURIComponent(segment);
    if (!text.includes('\0')) return text;
  } catch {}
  throw new ApiError('NOT_FOUND', 'This address is not well formed.');
}

type Declare = (route: Route, action: string, serve: Endpoint['serve']) => Endpoint;

/**
 * Gives the function that declares one protocol's routes, whose parameters arrive decoded. The log
 * and the metrics know each by its action alone, because an address may hold a license key. A route
 * that ends in `/?` answers with and without the slash.
 */
export function routesOf(
  protocol: string,
  base: string,
  wordError: (error: ApiError) => Reply = ({ body, status }) => json({ error: body }, status),
): Declare {
  const challenge = { 'WWW-Authenticate': 'Basic realm="Licet"' };
  return (route, action, serve) => ({
    id: `${protocol}.${action}`,
    kind: 'runtime',
    summary: `The ${protocol} protocol's ${action}`,
    statuses: [200],
    ...splitRoute(route, base),
    wordError(error) {
      const reply = wordError(error);
      return error.status === 401
        ? { ...reply, headers: { ...challenge, ...reply.headers } }
        : reply;
    },
    async serve(exchange) {
      const params = Object.entries(exchange.params).map(([name, value]) => [name, decoded(value)]);
      return serve({ ...exchange, params: Object.fromEntries(params) });
    },
  });
}
