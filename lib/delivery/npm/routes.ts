import { z } from 'zod';
import { ApiError, found } from '@/lib/api/errors';
import { readJson, type Exchange, type Reply } from '@/lib/api/http';
import {
  allowedOf,
  findOffers,
  isListed,
  latestOf,
  renewalOf,
  sendFile,
  type Offer,
} from '@/lib/delivery/releases/offers';
import { readTags, setTag } from '@/lib/delivery/releases/package-tags';
import { openPublisher, openReader, type Reader } from '@/lib/delivery/releases/reader';
import { asHeader, json, registryUrl, routesOf } from '@/lib/delivery/releases/route';
import { packageOf, publishPackage } from './publish';

interface Listing {
  offers: Offer[];
  allowed: Offer[];
  tags: Record<string, string>;
}

/** A tag shows only if the reader may have its version. `latest` then falls back to the newest that they may. */
async function list(reader: Reader, name = ''): Promise<Listing> {
  const where = packageOf(reader, name);
  const [offers, stored] = await Promise.all([
    findOffers(reader, where),
    readTags(reader.ctx, where),
  ]);
  const allowed = allowedOf(offers, 'package');
  const listed = new Set(allowed.filter(isListed).map(({ release }) => release.version));
  const tags = new Map([...stored].filter(([, version]) => listed.has(version)));
  const latest = latestOf(
    allowed,
    offers.find(({ release }) => release.version === stored.get('latest')),
  );
  if (latest) tags.set('latest', latest.release.version);
  return { offers, allowed, tags: Object.fromEntries(tags) };
}

/** A yanked version stays, as deprecated: clients then prefer others, and a pinned one still resolves. */
function versionOf(offer: Offer): object {
  const { product_id, package: name, blob, manifest, release } = offer;
  return {
    ...(manifest as object),
    _id: `${name}@${release.version}`,
    ...(!isListed(offer) && { deprecated: 'This version was yanked by its vendor.' }),
    dist: {
      tarball: `${registryUrl(product_id, 'npm')}/${name}/-/${offer.name}`,
      shasum: blob.sha1,
      integrity: `sha512-${Buffer.from(blob.sha512, 'hex').toString('base64')}`,
    },
  };
}

async function packument(exchange: Exchange): Promise<Reply> {
  const { name } = exchange.params;
  const { offers, allowed, tags } = await list(await openReader(exchange), name);
  const byVersion = (value: (offer: Offer) => unknown): object =>
    Object.fromEntries(allowed.toReversed().map((offer) => [offer.release.version, value(offer)]));
  const notice = renewalOf(offers)?.refusal?.message;
  const body = {
    _id: name,
    name,
    'dist-tags': tags,
    versions: byVersion(versionOf),
    time: byVersion(({ release }) => release.released_at),
  };
  return json(body, 200, notice ? { 'npm-notice': asHeader(`${name}: ${notice}`) } : {});
}

async function moveTag(exchange: Exchange): Promise<Reply> {
  const { name = '', tag = '' } = exchange.params;
  const publisher = await openPublisher(exchange);
  const where = packageOf(publisher, name);
  let version: string | undefined;
  if (exchange.request.method === 'PUT') {
    version = z.string().safeParse(await readJson(exchange.request)).data;
    if (!version) throw new ApiError('INVALID_REQUEST', 'Send the version as a JSON string.');
    found(
      (await findOffers(publisher, where)).find(({ release }) => release.version === version),
      'version',
    );
  }
  await setTag(publisher.ctx, where, tag, version);
  return json({ ok: true });
}

const route = routesOf('npm', '/registry/{product}/npm', ({ message, status }) =>
  json({ error: message }, status),
);

/** A scoped name comes as one segment or as two. */
export const NPM = [
  route('PUT /-/package/{name+}/dist-tags/{tag}', 'set_tag', moveTag),
  route('DELETE /-/package/{name+}/dist-tags/{tag}', 'remove_tag', moveTag),
  route('GET /-/package/{name+}/dist-tags', 'tags', async (exchange) =>
    json((await list(await openReader(exchange), exchange.params.name)).tags),
  ),
  route('GET /{name+}/-/{file}', 'tarball', async (exchange) => {
    const { name, file } = exchange.params;
    return sendFile(await openReader(exchange), exchange.request, {
      ecosystem: 'npm',
      package: name,
      name: file,
    });
  }),
  route('GET /{name+}', 'packument', packument),
  route('PUT /{name+}', 'publish', publishPackage),
];
