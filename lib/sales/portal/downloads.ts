import { found } from '@/lib/api/errors';
import type { ApiRequest, Reply } from '@/lib/api/http';
import { findOffers, sendFile, type Offer } from '@/lib/delivery/releases/offers';
import type { Reader } from '@/lib/delivery/releases/reader';
import { isCompanion } from '@/lib/delivery/releases/targets';
import { includesChannel } from '@/lib/licensing/catalog/channels';
import { loadLicenseSnapshot } from '@/lib/licensing/model/snapshot';
import type { ProductVersion } from '@/lib/platform/generated/client';
import { ID_PATTERN } from '@/lib/platform/ids';
import type { Holding } from './open-license';

export interface ListedRelease extends Pick<Offer, 'refusal'> {
  release: ProductVersion;
  /** None of a locked release, and none that a registry serves. */
  files: Offer[];
}

export interface Downloads {
  /** Newest first. */
  releases: ListedRelease[];
  /** The newest file that the license may have of each package. */
  packages: Offer[];
}

async function readerOf({ ctx, licenseId }: Holding): Promise<Required<Reader>> {
  const snapshot = await loadLicenseSnapshot(ctx, licenseId);
  return { ctx, product: snapshot.product, license: { snapshot, now: new Date() } };
}

/** Releases of another channel are left out, and not even shown as locked. */
export async function readDownloads(holding: Holding): Promise<Downloads> {
  const reader = await readerOf(holding);
  const { release_channel } = reader.license.snapshot.policy;
  const releases = new Map<string, ListedRelease>();
  const packages = new Map<string, Offer>();
  for (const offer of await findOffers(reader, { release: { status: 'published' } })) {
    const { release, refusal, ecosystem } = offer;
    if (!includesChannel(release_channel, release.channel)) continue;
    const listed = releases.get(release.id) ?? { release, refusal, files: [] };
    releases.set(release.id, listed);
    if (refusal) continue;
    const name = `${ecosystem} ${offer.package}`;
    if (ecosystem !== 'generic') packages.set(name, packages.get(name) ?? offer);
    else if (!isCompanion(offer.name) || /\.(sig|asc)$/.test(offer.name)) listed.files.push(offer);
  }
  return { releases: [...releases.values()], packages: [...packages.values()] };
}

export async function sendDownload(
  holding: Holding,
  fileId: string,
  request: ApiRequest,
): Promise<Reply> {
  const id = found(ID_PATTERN.exec(fileId)?.[0], 'file');
  return sendFile(await readerOf(holding), request, { id });
}
