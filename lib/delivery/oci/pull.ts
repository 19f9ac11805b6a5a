import { queryOf, type Exchange, type Reply } from '@/lib/api/http';
import {
  allowedOf,
  findOffers,
  isListed,
  latestOf,
  sendOffer,
  type Offer,
} from '@/lib/delivery/releases/offers';
import { readTags } from '@/lib/delivery/releases/package-tags';
import { openReader } from '@/lib/delivery/releases/reader';
import { json } from '@/lib/delivery/releases/route';
import { sendBlob } from '@/lib/delivery/storage/send-blob';
import type { StoredBlob } from '@/lib/platform/generated/client';
import {
  digestHeader,
  findBlobs,
  ociError,
  repositoryOf,
  sha256Of,
  touchBlobs,
  type Repository,
} from './repository';

interface Pulled {
  blob: StoredBlob;
  /** Set if the blob is a release's own manifest, whose pulls count as its downloads. */
  offer?: Offer;
}

/** A license gets a digest only as a part of a release that it may have. */
async function byDigest(repository: Repository, digest: string): Promise<Pulled | undefined> {
  const blobs = await findBlobs(repository, [sha256Of(digest)]);
  const blob = blobs.find(({ media_type }) => media_type) ?? blobs[0];
  if (!blob) return undefined;
  if (!repository.license) return touchBlobs(repository, blobs).then(() => ({ blob }));
  const ids = blobs.map(({ id }) => id);
  const OR = [{ blob_id: { in: ids } }, { part_ids: { hasSome: ids } }];
  const offers = await findOffers(repository, { ...repository.where, OR });
  if (offers.length === 0) return undefined;
  return { blob, offer: allowedOf(offers, 'release').find(({ blob_id }) => ids.includes(blob_id)) };
}

async function byTag(repository: Repository, tag: string): Promise<Pulled | undefined> {
  const [offers, tags] = await Promise.all([
    findOffers(repository, repository.where),
    readTags(repository.ctx, repository.where),
  ]);
  const named = offers.filter(({ name, blob }) => name === tag || blob.sha256 === tags.get(tag));
  // The vendor can read back what it has tagged but not released.
  if (!repository.license && named.length === 0 && tags.has(tag))
    return byDigest(repository, `sha256:${tags.get(tag)}`);
  if (tag !== 'latest' || offers.length === 0) {
    const [offer] = named.length > 0 ? allowedOf(named, 'release') : [];
    return offer && { blob: offer.blob, offer };
  }
  const allowed = allowedOf(offers, 'release');
  // `2.1.0` comes before a variant such as `2.1.0-alpine`.
  const plain = allowed.filter(
    (offer) => offer === named[0] || offer.name.endsWith(offer.release.version),
  );
  const offer = latestOf(plain, named[0]) ?? latestOf(allowed, named[0]);
  return offer && { blob: offer.blob, offer };
}

export async function getManifest(exchange: Exchange): Promise<Reply> {
  const repository = repositoryOf(await openReader(exchange), exchange);
  const { reference = '' } = exchange.params;
  const pulled = await (reference.includes(':') ? byDigest : byTag)(repository, reference);
  const type = pulled?.blob.media_type;
  if (!pulled || !type)
    throw ociError('NOT_FOUND', 'MANIFEST_UNKNOWN', 'There is no such manifest.');
  const { blob, offer } = pulled;
  const reply = await (offer
    ? sendOffer(repository, exchange.request, offer)
    : sendBlob(exchange.request, blob, blob.sha256));
  return { ...reply, headers: { ...reply.headers, ...digestHeader(blob), 'Content-Type': type } };
}

export async function getBlob(exchange: Exchange): Promise<Reply> {
  const pulled = await byDigest(
    repositoryOf(await openReader(exchange), exchange),
    exchange.params.digest ?? '',
  );
  if (!pulled) throw ociError('NOT_FOUND', 'BLOB_UNKNOWN', 'There is no such blob.');
  const reply = await sendBlob(exchange.request, pulled.blob, pulled.blob.sha256);
  return { ...reply, headers: { ...reply.headers, ...digestHeader(pulled.blob) } };
}

export async function listTags(exchange: Exchange): Promise<Reply> {
  const repository = repositoryOf(await openReader(exchange), exchange);
  const listed = allowedOf(await findOffers(repository, repository.where), 'repository').filter(
    isListed,
  );
  const digests = new Set(listed.map(({ blob }) => blob.sha256));
  const moving = [...(await readTags(repository.ctx, repository.where))]
    .filter(([tag, target]) => digests.has(target) || (tag === 'latest' && listed.length > 0))
    .map(([tag]) => tag);
  const { n = '', last = '' } = queryOf(exchange.request);
  const all = [...new Set([...listed.map(({ name }) => name), ...moving])]
    .sort()
    .filter((tag) => tag > last);
  const tags = /^\d+$/.test(n) ? all.slice(0, +n) : all;
  const next = {
    Link: `<${repository.path}/tags/list?n=${tags.length}&last=${tags.at(-1)}>; rel="next"`,
  };
  return json(
    { name: repository.path.slice('/v2/'.length), tags },
    200,
    tags.length > 0 && tags.length < all.length ? next : {},
  );
}
