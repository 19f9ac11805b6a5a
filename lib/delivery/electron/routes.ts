// electron-updater's generic provider.
import { ApiError } from '@/lib/api/errors';
import type { Exchange, Reply } from '@/lib/api/http';
import { findUpdates } from '@/lib/delivery/releases/find-updates';
import { allowedOf } from '@/lib/delivery/releases/offers';
import { openReader } from '@/lib/delivery/releases/reader';
import { json, routesOf } from '@/lib/delivery/releases/route';
import { ReleaseChannel } from '@/lib/platform/generated/enums';

const FEED = /^(latest|stable|rc|beta|alpha)(?:-(mac)|-(linux)(?:-(\w+))?)?\.yml$/;

const INSTALLERS: Record<string, RegExp> = {
  windows: /\.exe$/i,
  mac: /\.(zip|dmg)$/i,
  linux: /\.(appimage|deb|rpm|pacman)$/i,
};

/** Always the newest that the license may have: the library takes a 404 for a fault. */
async function feed(exchange: Exchange): Promise<Reply> {
  const reader = await openReader(exchange);
  const [, name, mac, linux, other] = FEED.exec(exchange.params.feed ?? '') ?? [];
  if (!name) throw new ApiError('NOT_FOUND', 'The channels are latest, rc, beta and alpha.');
  const channel = Object.values(ReleaseChannel).find((known) => known === name) ?? 'stable';
  const platform = mac ?? linux ?? 'windows';
  const offers = await findUpdates(reader, {
    channel,
    platform,
    architecture: linux && (other ?? 'x64'),
  });
  // electron-builder names every architecture but x64.
  const installers = offers.filter(
    (offer) => INSTALLERS[platform]?.test(offer.name) && (!other || offer.architecture),
  );
  const [{ release }] = allowedOf(installers, 'release');
  const files = installers
    .filter(({ version_id }) => version_id === release.id)
    .map(({ name, blob }) => ({
      // The library finds the old blockmap by swapping the version in this path.
      url: `../files/${encodeURIComponent(release.version)}/${encodeURIComponent(name)}`,
      sha512: Buffer.from(blob.sha512, 'hex').toString('base64'),
      size: Number(blob.size),
    }));
  // JSON is YAML.
  return json({
    version: release.version,
    files,
    releaseDate: release.released_at,
    releaseNotes: release.notes,
  });
}

export const ELECTRON = [
  routesOf('electron', '/updates/{product}/electron')('GET /{feed}', 'feed', feed),
];
