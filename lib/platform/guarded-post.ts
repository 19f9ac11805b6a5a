import { lookup } from 'node:dns';
import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { isIP, type LookupFunction } from 'node:net';
import { isPublicAddress } from './public-address';
import { settings } from './settings';

export interface Post {
  headers: Record<string, string>;
  body: string;
  /** For the whole exchange, from the name's lookup to the last byte. */
  timeoutMs: number;
  /** What the answer has beyond this is not read. */
  maxBytes: number;
  signal?: AbortSignal;
}

export interface PostAnswer {
  status: number;
  headers: IncomingMessage['headers'];
  /** As much as came within the limits of size and time. */
  body: Buffer;
}

const mayReach = (address: string): boolean =>
  settings().LICET_WEBHOOK_ALLOW_PRIVATE || isPublicAddress(address);

/** Does not say what the name resolved to: that would map the network for whoever asks. */
function refusalOf(host: string): Error {
  return new Error(`${host} is not a public address, and LICET_WEBHOOK_ALLOW_PRIVATE is not set.`);
}

/** The socket connects to exactly what is checked here, so a name cannot change its answer between. */
const guardedLookup: LookupFunction = (host, options, done) => {
  lookup(host, { ...options, all: true }, (error, resolved = []) => {
    const allowed = resolved.filter(({ address }) => mayReach(address));
    const [first] = allowed;
    if (!first) done(error ?? refusalOf(host), []);
    else done(null, options.all ? allowed : first.address, first.family);
  });
};

function readStart(response: IncomingMessage, maxBytes: number): Promise<Buffer> {
  return new Promise((resolve) => {
    const chunks: Buffer[] = [];
    let size = 0;
    response.on('data', (chunk: Buffer) => {
      chunks.push(chunk);
      size += chunk.length;
      if (size >= maxBytes) response.destroy();
    });
    response.on('close', () => resolve(Buffer.concat(chunks, Math.min(size, maxBytes))));
  });
}

/**
 * Posts to an address that a user chose. It connects to public addresses only, unless the operator
 * allows more, and follows no redirect. Rejects if no answer begins.
 */
export async function guardedPost(address: string, post: Post): Promise<PostAnswer> {
  const { headers, body, timeoutMs, maxBytes, signal } = post;
  const url = new URL(address);
  // Node looks up names only.
  const host = url.hostname.replace(/^\[|\]$/g, '');
  if (isIP(host) && !mayReach(host)) throw refusalOf(host);

  const options = { method: 'POST', headers, agent: false, lookup: guardedLookup, signal };
  const request = (url.protocol === 'https:' ? https : http).request(url, options);
  const late = new Error(`There was no answer within ${timeoutMs / 1000} seconds.`);
  const timer = setTimeout(() => request.destroy(late), timeoutMs);
  try {
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      request.on('response', resolve).on('error', reject);
      request.on('close', () => reject(new Error('The connection closed without an answer.')));
      request.end(body);
    });
    return {
      status: response.statusCode ?? 0,
      headers: response.headers,
      body: await readStart(response, maxBytes),
    };
  } finally {
    clearTimeout(timer);
    request.destroy();
  }
}
