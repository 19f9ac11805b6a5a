import type { Exchange, Reply } from '@/lib/api/http';
import {
  allowedOf,
  findOffers,
  isListed,
  renewalOf,
  sendFile,
  type Offer,
} from '@/lib/delivery/releases/offers';
import { openReader } from '@/lib/delivery/releases/reader';
import { json, registryUrl, routesOf } from '@/lib/delivery/releases/route';
import { uploadPackage } from './upload';

/** It names every package, so that Composer never takes a public one of the same name. */
async function repository(exchange: Exchange): Promise<Reply> {
  const reader = await openReader(exchange);
  const offers = await findOffers(reader, { ecosystem: 'composer' });
  return json({
    packages: {},
    'metadata-url': `/registry/${reader.product.id}/composer/p2/%package%.json`,
    'available-packages': [...new Set(offers.map((offer) => offer.package))],
  });
}

function versionOf({ product_id, package: name, manifest, release, blob }: Offer): object {
  const url = `${registryUrl(product_id, 'composer')}/dists/${name}/${encodeURIComponent(release.version)}.zip`;
  return {
    ...(manifest as object),
    version: release.version,
    time: `${release.released_at.toISOString().slice(0, 19)}+00:00`,
    dist: { type: 'zip', url, shasum: blob.sha1, reference: blob.sha1 },
  };
}

async function versions(exchange: Exchange): Promise<Reply> {
  const reader = await openReader(exchange);
  const [name = '', branches] = (exchange.params.name ?? '').split('~');
  if (branches) return json({ packages: { [name]: [] } });
  const offers = await findOffers(reader, { ecosystem: 'composer', package: name });
  const listed = allowedOf(offers, 'package').filter(isListed);
  return json({
    packages: { [name]: listed.map(versionOf) },
    warning: renewalOf(offers)?.refusal?.message,
  });
}

// Composer prints `warning`.
const route = routesOf('composer', '/registry/{product}/composer', ({ body, message, status }) =>
  json({ error: body, warning: message }, status),
);

export const COMPOSER = [
  route('GET /packages.json', 'repository', repository),
  route('GET /p2/{name+}.json', 'versions', versions),
  route('GET /dists/{name+}/{version}.zip', 'archive', async (exchange) => {
    const { name, version } = exchange.params;
    return sendFile(await openReader(exchange), exchange.request, {
      ecosystem: 'composer',
      package: name,
      release: { version },
    });
  }),
  route('POST /upload', 'upload', uploadPackage),
];
