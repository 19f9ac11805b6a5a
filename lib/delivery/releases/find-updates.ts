import { versionSortKey } from '@licet/sdk/core';
import { z } from 'zod';
import { queryOf, type Exchange } from '@/lib/api/http';
import { parsePart } from '@/lib/api/parse-part';
import { includesChannel } from '@/lib/licensing/catalog/channels';
import { ReleaseChannel } from '@/lib/platform/generated/enums';
import { storable } from '@/lib/platform/storable';
import { findOffers, type Offer } from './offers';
import type { Reader } from './reader';
import { suits, type Target } from './targets';

export interface Wanted extends Target {
  /** Narrows the policy's channel, and never widens it. */
  channel?: ReleaseChannel;
  /** Leaves out this version and all older ones. */
  after?: string;
  /** Only this version, even if it is yanked. */
  pinned?: string;
}

/** A file for the very platform and architecture comes before one for all. */
const closeness = (file: Target, asked: Target): number =>
  2 * Number(!!file.platform === !!asked.platform) +
  Number(!!file.architecture === !!asked.architecture);

/** The published files that suit an app, newest release first, and within one the closest fit first. */
export async function findUpdates(reader: Reader, wanted: Wanted): Promise<Offer[]> {
  const { channel = 'alpha', after, pinned } = wanted;
  const gt = after && versionSortKey(after);
  const offers = await findOffers(reader, {
    ecosystem: 'generic',
    release: pinned
      ? { version: storable(pinned, 255) }
      : { status: 'published', ...(gt && { sort_key: { gt } }) },
  });
  const place = new Map(offers.map(({ version_id }, index) => [version_id, index]));
  const placeOf = ({ version_id }: Offer): number => place.get(version_id) ?? 0;
  return offers
    .filter((offer) => suits(offer, wanted) && includesChannel(channel, offer.release.channel))
    .sort((a, b) => placeOf(a) - placeOf(b) || closeness(b, wanted) - closeness(a, wanted));
}

/** The first file of each release. */
export function onePerRelease(offers: Offer[]): Offer[] {
  return offers.filter(({ version_id }, index) => offers[index - 1]?.version_id !== version_id);
}

const channelQuery = z.object({ channel: z.enum(ReleaseChannel).optional() });

export function channelAsked({ request }: Exchange): ReleaseChannel | undefined {
  return parsePart(channelQuery, queryOf(request), 'query').channel;
}
