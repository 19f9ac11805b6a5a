import { createReadStream } from 'node:fs';
import { request as httpRequest, type IncomingMessage } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { pipeline } from 'node:stream';
import { text } from 'node:stream/consumers';
import { AwsV4Signer } from 'aws4fetch';
import { ApiError } from '@/lib/api/errors';
import { settings } from '@/lib/platform/settings';
import type { Store } from './store';

const STANDSTILL_MS = 300_000;

function unavailable(reason: string): ApiError {
  return new ApiError(
    'UNAVAILABLE',
    `The file store cannot be used (${reason}). Try again shortly.`,
  );
}

async function sign(
  method: string,
  id: string,
  headers: Record<string, string>,
): ReturnType<AwsV4Signer['sign']> {
  const { LICET_S3_URL } = settings();
  if (!LICET_S3_URL) throw unavailable('this file is in S3, and LICET_S3_URL is not set');
  const { origin, pathname, username, password, searchParams } = new URL(LICET_S3_URL);
  return new AwsV4Signer({
    method,
    headers,
    url: `${origin}${pathname.replace(/\/$/, '')}/${id}`,
    service: 's3',
    region: searchParams.get('region') ?? 'us-east-1',
    accessKeyId: decodeURIComponent(username),
    secretAccessKey: decodeURIComponent(password),
  }).sign();
}

/** Through `node:http`, because `fetch` keeps a copy of a body for as long as it sends it. */
async function send(
  method: string,
  id: string,
  headers: Record<string, string> = {},
  path?: string,
): Promise<IncomingMessage> {
  const { url, headers: signed } = await sign(method, id, headers);
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    const options = { method, headers: Object.fromEntries(signed), timeout: STANDSTILL_MS };
    const request = (url.protocol === 'https:' ? httpsRequest : httpRequest)(url, options, resolve);
    request.on('error', (error: NodeJS.ErrnoException) =>
      reject(unavailable(error.code ?? error.message)),
    );
    request.on('timeout', () => request.destroy(new Error('it does not answer')));
    if (path) pipeline(createReadStream(path), request, () => {});
    else request.end();
  });
  const { statusCode = 500 } = response;
  if (statusCode < 300) return response;
  const code = /<Code>(\w+)</.exec(await text(response).catch(() => ''))?.[1];
  throw unavailable(`it answered ${code ?? statusCode}`);
}

export const s3Store: Store = {
  async put({ id, path, size, sha256 }) {
    // The store compares this digest with what it receives.
    const headers = { 'content-length': `${size}`, 'x-amz-content-sha256': sha256 };
    (await send('PUT', id, headers, path)).resume();
  },
  read: (id, range) => send('GET', id, range && { range: `bytes=${range.start}-${range.end}` }),
  async remove(id) {
    (await send('DELETE', id)).resume();
  },
};
