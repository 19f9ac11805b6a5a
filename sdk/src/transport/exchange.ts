import { within } from '../platform/timers';
import type { Trace } from './outcome';
import { fetchThrough, openTunnel, proxyFor } from './proxy';

export type Fetch = (url: string, init: RequestInit) => Promise<Response>;

export interface HttpOptions {
  /** In place of the global one. It is then its affair to use a proxy. */
  fetch?: Fetch;
  /** For the whole exchange, the body included. */
  timeoutMs?: number;
}

export interface Reply {
  text: string;
  trace: Trace & { httpStatus: number };
}

export const DEFAULT_TIMEOUT_MS = 5000;
const DEFAULT_MAX_MEBIBYTES = 4;

/** `Retry-After` is a number of seconds or a date. */
function secondsToWait(header: string | null): number | undefined {
  if (!header) return undefined;
  const seconds = /^\d+$/.test(header) ? Number(header) : (Date.parse(header) - Date.now()) / 1000;
  return Number.isNaN(seconds) ? undefined : Math.max(0, Math.ceil(seconds));
}

function traceOf({ status, headers }: Response): Reply['trace'] {
  return {
    httpStatus: status,
    requestId: headers.get('x-request-id') ?? undefined,
    retryAfter: secondsToWait(headers.get('retry-after')),
  };
}

/** Rejects for a body that is too large. */
export async function readText(response: Body, maxMebibytes: number): Promise<string> {
  // Some supplied fetches, such as node-fetch and React Native's, have no web stream.
  if (!response.body?.getReader) return response.text();
  const reader = response.body.getReader();
  const decoder = new TextDecoder();
  let text = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    text += decoder.decode(chunk.value, { stream: true });
    if (text.length > maxMebibytes * 2 ** 20) {
      await reader.cancel();
      throw new Error(`its answer is larger than ${maxMebibytes} MiB`);
    }
  }
  return text;
}

/** A server that the proxy does not lead to may well be on the local network, so that is tried too. */
async function defaultFetch(
  address: string,
  init: RequestInit,
  timeoutMs: number,
): Promise<Response> {
  const proxy = proxyFor(address);
  if (!proxy) return fetch(address, init);
  const url = new URL(address);
  // A proxy that hangs must leave time for the other way.
  const tunnel = new AbortController();
  return within(timeoutMs / 2, () => openTunnel(proxy, url, tunnel.signal)).then(
    (socket) => fetchThrough(socket, url, init),
    (refusal: unknown) => {
      tunnel.abort();
      return fetch(address, init).catch((error: unknown) => {
        throw new Error(`${describeFault(error)}; as for HTTPS_PROXY, ${describeFault(refusal)}`);
      });
    },
  );
}

/** One request and its whole answer. Rejects on time, even if a supplied `fetch` ignores its signal. */
export async function exchange(
  url: string,
  init: RequestInit,
  options: HttpOptions,
  maxMebibytes = DEFAULT_MAX_MEBIBYTES,
): Promise<Reply> {
  const { timeoutMs = DEFAULT_TIMEOUT_MS } = options;
  const send: Fetch = options.fetch ?? ((...request) => defaultFetch(...request, timeoutMs));
  const controller = new AbortController();
  try {
    return await within(timeoutMs, async () => {
      const response = await send(url, { ...init, signal: controller.signal });
      return { text: await readText(response, maxMebibytes), trace: traceOf(response) };
    });
  } catch (error) {
    controller.abort();
    const fault = describeFault(error);
    const isUnnamed = !options.fetch && proxyFor(url) && !fault.includes('HTTPS_PROXY');
    throw isUnnamed ? new Error(`${fault}, with HTTPS_PROXY set`) : error;
  }
}

/** Why an exchange failed. Node's fetch says only "fetch failed", and keeps the reason in `cause`. */
export function describeFault(error: unknown): string {
  const { message, cause } = Object(error) as { message?: string; cause?: { code?: string } };
  return cause?.code ?? message ?? String(error);
}
