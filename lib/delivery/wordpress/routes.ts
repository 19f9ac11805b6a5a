// The JSON that the Plugin Update Checker library reads.
import type { Exchange, Reply } from '@/lib/api/http';
import { channelAsked, findUpdates } from '@/lib/delivery/releases/find-updates';
import { linkTo, LONG_LINK_HOURS } from '@/lib/delivery/releases/links';
import { allowedOf, renewalOf } from '@/lib/delivery/releases/offers';
import { openReader } from '@/lib/delivery/releases/reader';
import { escapeMarkup, json, routesOf } from '@/lib/delivery/releases/route';

/** `atlas.zip` and `atlas-2.1.zip` are the plugin `atlas`, and `atlas-pro.zip` is not. */
function isZipOf(slug: string, name: string): boolean {
  return name.startsWith(slug) && /^([-_.]v?\d.*)?\.zip$/i.test(name.slice(slug.length));
}

async function plugin(exchange: Exchange): Promise<Reply> {
  const reader = await openReader(exchange);
  const slug = (exchange.params.slug ?? '').replace(/\.json$/, '');
  const offers = await findUpdates(reader, { channel: channelAsked(exchange) ?? 'stable' });
  const zips = offers.filter(({ name }) => isZipOf(slug, name));
  const [offer] = allowedOf(zips, 'plugin');
  const { version, notes, released_at, metadata } = offer.release;
  const own = Object((metadata as Record<string, unknown>).wordpress);
  return json({
    name: reader.product.name,
    upgrade_notice: renewalOf(zips)?.refusal?.message,
    ...own,
    slug,
    version,
    last_updated: released_at.toISOString().slice(0, 19).replace('T', ' '),
    download_url: (await linkTo(reader, offer, LONG_LINK_HOURS)).url,
    sections: { changelog: escapeMarkup(notes).replaceAll('\n', '<br>'), ...own.sections },
  });
}

export const WORDPRESS = [
  routesOf('wordpress', '/updates/{product}/wordpress')('GET /{slug}', 'plugin', plugin),
];
