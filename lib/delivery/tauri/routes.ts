// Tauri 2's dynamic update server.
import type { Exchange, Reply } from '@/lib/api/http';
import { channelAsked, findUpdates } from '@/lib/delivery/releases/find-updates';
import { linkTo, LONG_LINK_HOURS } from '@/lib/delivery/releases/links';
import { openReader } from '@/lib/delivery/releases/reader';
import { json, routesOf } from '@/lib/delivery/releases/route';

/** What Tauri can install, the usual kinds first. */
const BUNDLES = [/\.(app\.tar\.gz|appimage|exe)$/i, /\.(appimage\.tar\.gz|(nsis|msi)\.zip|msi)$/i];

async function feed(exchange: Exchange): Promise<Reply> {
  const reader = await openReader(exchange);
  const { target: platform, arch: architecture, version: after } = exchange.params;
  const offers = await findUpdates(reader, {
    platform,
    architecture,
    after,
    channel: channelAsked(exchange),
  });
  const usable = offers.filter(
    ({ refusal, signature, name }) =>
      !refusal && signature && BUNDLES.some((kind) => kind.test(name)),
  );
  const newest = usable.filter(({ version_id }) => version_id === usable[0]?.version_id);
  const offer = newest.find(({ name }) => BUNDLES[0]?.test(name)) ?? newest[0];
  if (!offer) return { status: 204 };
  const { version, notes, released_at } = offer.release;
  const { url } = await linkTo(reader, offer, LONG_LINK_HOURS);
  return json({ version, url, signature: offer.signature, notes, pub_date: released_at });
}

export const TAURI = [
  routesOf('tauri', '/updates/{product}/tauri')('GET /{target}/{arch}/{version}', 'feed', feed),
];
