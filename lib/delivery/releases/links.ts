// A short-lived address of one file, for a client that cannot send the key with its download.
import { ApiError } from '@/lib/api/errors';
import type { Exchange } from '@/lib/api/http';
import { refuseCredential } from '@/lib/api/rate-limit';
import { settings } from '@/lib/platform/settings';
import { vault } from '@/lib/platform/vault';
import { requestContextOf } from '@/lib/runtime/request-context';
import { lookUp } from '@/lib/runtime/runtime-operation';
import type { Offer } from './offers';
import { licenseReader, type Reader } from './reader';

const PURPOSE = 'download';
const HOUR_MS = 3_600_000;

/** For updaters that check now and download when someone gets round to it, as WordPress does. */
export const LONG_LINK_HOURS = 24;

interface Link {
  url: string;
  token: string;
  expires_at: string;
}

export const updatesUrl = (productId: string): string =>
  `${settings().LICET_URL}/updates/${productId}`;

/** The link names the key and holds no verdict: the rule is asked again when it is followed. */
export async function linkTo({ license, product }: Reader, file: Offer, hours = 1): Promise<Link> {
  if (!license?.keyHash)
    throw new ApiError('TOKEN_SCOPE_DENIED', 'This takes a license key, and no API token.');
  const end = +license.now + hours * HOUR_MS;
  const token = (await vault()).seal([PURPOSE, license.keyHash, file.id, end].join(' '));
  const url = `${updatesUrl(product.id)}/links/${token}/${encodeURIComponent(file.name)}`;
  return { url, token, expires_at: new Date(end).toISOString() };
}

async function contentsOf(token: string): Promise<string[]> {
  const { open } = await vault();
  try {
    return open(token).split(' ');
  } catch {
    return [];
  }
}

export async function followLink(
  exchange: Exchange,
  token: string,
): Promise<{ reader: Reader; fileId: string }> {
  const [purpose, key_hash = '', fileId = '', end] = await contentsOf(token);
  if (purpose !== PURPOSE)
    return refuseCredential(exchange, new ApiError('NOT_FOUND', 'This link is not known.'));
  const { requestId } = exchange;
  const request = { operation: PURPOSE, body: {}, query: { key_hash }, keyDigest: '', requestId };
  const context = requestContextOf(request, await lookUp(exchange, request));
  if (+context.now > Number(end))
    throw new ApiError('NOT_FOUND', 'This link has expired. Check for updates again.');
  return { reader: licenseReader(context), fileId };
}
