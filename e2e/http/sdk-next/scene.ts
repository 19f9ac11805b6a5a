import { withLicense, type MiddlewareOptions } from '@licet/sdk/next';
import { NextRequest } from 'next/server';
import { afterAll, afterEach, beforeAll, onTestFinished, vi } from 'vitest';
import { startFaultProxy } from '@/e2e/support/fault-proxy';
import { startServer, type RunningServer } from '@/e2e/support/server';
import { sellLicense, type Offer } from '@/e2e/support/sdk-vendor';
import { withoutDeadlines } from '@/sdk/test/test-timers';

export const MINUTE = 60;
export const DAY = 86_400;

/** Moves the app's clock, not the server's. It then stands still until it is moved again. */
export function travel(seconds: number) {
  const now = Date.now() + seconds * 1000;
  vi.useRealTimers();
  vi.useFakeTimers({ toFake: ['Date'], now });
}

export interface Visit extends Omit<
  NonNullable<ConstructorParameters<typeof NextRequest>[1]>,
  'headers'
> {
  cookie?: string;
  headers?: Record<string, string>;
}

/** The request headers that Next hands on to the page, given the middleware's response. */
function handedOn(request: Request, { headers }: Response) {
  const names = headers.get('x-middleware-override-headers')?.split(',');
  if (!names) return new Headers(request.headers);
  return new Headers(names.map((name) => [name, headers.get(`x-middleware-request-${name}`)!]));
}

/** A process of a guarded app that has just started. Calling the result visits it. */
function startProcess(
  options: MiddlewareOptions,
  next?: Parameters<typeof withLicense<NextRequest>>[1],
) {
  const middleware = withLicense(options, next);
  const background: Promise<unknown>[] = [];

  async function visit(path = '/', { cookie, headers, ...init }: Visit = {}) {
    const url = path.startsWith('/') ? `http://app.example.com${path}` : path;
    const request = new NextRequest(url, {
      ...init,
      headers: { ...headers, ...(cookie && { cookie }) },
    });
    const response = await middleware(request, { waitUntil: (work) => background.push(work) });
    const setCookie = response.headers.getSetCookie().find((line) => line.startsWith('licet_'));
    return {
      response,
      /** `open`, or the code that blocks. */
      state: response.headers.has('x-middleware-next')
        ? 'open'
        : response.headers.get('x-licet-code'),
      setCookie,
      cookie: setCookie?.split(';')[0],
      handedOn: handedOn(request, response),
    };
  }
  return Object.assign(visit, {
    state: async (...args: Parameters<typeof visit>) => (await visit(...args)).state,
    /** Waits for questions to the server that requests did not wait for. */
    settle: () => Promise.all(background),
  });
}

/** Gives a file one server, and each scene a license and a proxy in front of that server. */
export function withServer() {
  let server: RunningServer;
  beforeAll(async () => void (server = await startServer()));
  afterAll(() => server?.stop());
  withoutDeadlines();
  afterEach(() => void vi.useRealTimers());

  return async function setScene(offer?: Offer) {
    const [sale, proxy] = await Promise.all([
      sellLicense(server, offer),
      startFaultProxy(server.url),
    ]);
    onTestFinished(proxy.close);
    const options = { ...sale.options, baseUrl: proxy.url, retryDelayMs: 1 };
    const start = (more?: Partial<MiddlewareOptions>, next?: Parameters<typeof startProcess>[1]) =>
      startProcess({ ...options, ...more }, next);
    return { ...sale, server, proxy, options, start };
  };
}
