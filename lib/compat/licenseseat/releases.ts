import { z } from 'zod';
import { ApiError } from '@/lib/api/errors';
import { systemContext } from '@/lib/api/context';
import { queryOf, type Exchange, type Reply } from '@/lib/api/http';
import * as input from '@/lib/api/input';
import { parsePart } from '@/lib/api/parse-part';
import { findUpdates, onePerRelease } from '@/lib/delivery/releases/find-updates';
import { linkTo } from '@/lib/delivery/releases/links';
import { allowedOf } from '@/lib/delivery/releases/offers';
import { licenseReader } from '@/lib/delivery/releases/reader';
import { ReleaseChannel } from '@/lib/platform/generated/enums';
import { licenseKey } from '../fields';
import { json, readFields } from '../route';
import { decide, loadContext } from '../run-request';
import { timeOf } from './objects';
import { decoded, productOf } from './request';

const platform = input.clearable(input.code);
const filters = z.object({ platform, channel: z.enum(ReleaseChannel).default('stable') });
const tokenRequest = z.object({ license_key: licenseKey, platform });

const noRelease = (): ApiError =>
  new ApiError('NOT_FOUND', 'There is no such release.', { detail: 'release' });

/** These requests carry no license key, so they learn only that a release exists, and get no file. */
async function published(exchange: Exchange): Promise<object[]> {
  const product = await productOf(exchange);
  const wanted = parsePart(filters, queryOf(exchange.request), 'query');
  const offers = await findUpdates({ ctx: systemContext(product.vendor_id), product }, wanted);
  return onePerRelease(offers).map(({ release, platform }) => ({
    object: 'release',
    version: release.version,
    channel: release.channel,
    platform: platform ?? 'any',
    product_slug: product.code,
    published_at: timeOf(release.released_at),
  }));
}

export async function listReleases(exchange: Exchange): Promise<Reply> {
  return json(200, { object: 'list', data: await published(exchange) });
}

export async function latestRelease(exchange: Exchange): Promise<Reply> {
  const [latest] = await published(exchange);
  if (!latest) throw noRelease();
  return json(200, latest);
}

export async function downloadToken(exchange: Exchange): Promise<Reply> {
  const { id: productId } = await productOf(exchange);
  const { license_key: key, platform } = await readFields(exchange, tokenRequest);
  const context = await loadContext(exchange, {
    compatApi: 'licenseseat',
    operation: 'checkForUpdate',
    key,
    body: {},
    productId,
  });
  const { token, url, expires_at } = await decide(context, async () => {
    const reader = licenseReader(context);
    const offers = await findUpdates(reader, {
      platform,
      pinned: decoded(exchange.params.version ?? ''),
    });
    if (offers.length === 0) throw noRelease();
    return linkTo(reader, allowedOf(offers, 'release')[0]);
  });
  return json(200, { object: 'download_token', token, url, expires_at: timeOf(expires_at) });
}
