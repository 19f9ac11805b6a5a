// Sparkle 2's appcast.
import { z } from 'zod';
import { queryOf, type Exchange, type Reply } from '@/lib/api/http';
import * as input from '@/lib/api/input';
import { parsePart } from '@/lib/api/parse-part';
import { channelAsked, findUpdates, onePerRelease } from '@/lib/delivery/releases/find-updates';
import { linkTo, LONG_LINK_HOURS } from '@/lib/delivery/releases/links';
import type { Offer } from '@/lib/delivery/releases/offers';
import { openReader, type Reader } from '@/lib/delivery/releases/reader';
import { escapeMarkup, routesOf } from '@/lib/delivery/releases/route';

const ARCHIVE = /\.(dmg|zip|pkg|aar|tar(\.\w+)?)$/i;

/** More than the newest, since an older Mac may need an older release. */
const MOST_ITEMS = 50;

const query = z.object({ architecture: input.code.optional() });

function element(name: string, text: unknown, attributes = ''): string {
  const isGiven = (typeof text === 'string' && text !== '') || typeof text === 'number';
  return isGiven ? `<${name}${attributes}>${escapeMarkup(String(text))}</${name}>` : '';
}

async function itemOf(reader: Reader, offer: Offer): Promise<string> {
  const { version, channel, notes, released_at, metadata } = offer.release;
  const { build_number, minimum_system_version } = metadata as Record<string, unknown>;
  const { url } = await linkTo(reader, offer, LONG_LINK_HOURS);
  const signature = offer.signature
    ? ` sparkle:edSignature="${escapeMarkup(offer.signature)}"`
    : '';
  return [
    '<item>',
    element('title', `Version ${version}`),
    element('pubDate', released_at.toUTCString()),
    element('sparkle:version', build_number ?? version),
    element('sparkle:shortVersionString', version),
    element('sparkle:channel', channel !== 'stable' && channel),
    element('sparkle:minimumSystemVersion', minimum_system_version),
    element('description', notes, ' sparkle:format="plain-text"'),
    `<enclosure url="${escapeMarkup(url)}" length="${offer.blob.size}" type="application/octet-stream"${signature}/>`,
    '</item>',
  ].join('');
}

/** Of each release, the files that are preferred, or all if none is. */
function preferring(offers: Offer[], isPreferred: (offer: Offer) => boolean): Offer[] {
  const served = new Set(offers.filter(isPreferred).map(({ version_id }) => version_id));
  return offers.filter((offer) => isPreferred(offer) || !served.has(offer.version_id));
}

async function appcast(exchange: Exchange): Promise<Reply> {
  const reader = await openReader(exchange);
  const { architecture } = parsePart(query, queryOf(exchange.request), 'query');
  const channel = channelAsked(exchange);
  const offers = await findUpdates(reader, { platform: 'macos', architecture, channel });
  const usable = offers.filter(({ refusal, name }) => !refusal && ARCHIVE.test(name));
  // Of a release's archives, Sparkle can use only one that is signed.
  const signed = preferring(usable, ({ signature }) => !!signature);
  // Any Mac may be asking, and only Intel's builds run on both kinds.
  const chosen = onePerRelease(
    architecture ? signed : preferring(signed, (offer) => offer.architecture !== 'arm64'),
  );
  const items = await Promise.all(
    chosen.slice(0, MOST_ITEMS).map((offer) => itemOf(reader, offer)),
  );
  const body = `<?xml version="1.0" encoding="utf-8"?>
<rss version="2.0" xmlns:sparkle="http://www.andymatuschak.org/xml-namespaces/sparkle">
<channel>${element('title', reader.product.name)}
${items.join('\n')}
</channel>
</rss>
`;
  return { status: 200, headers: { 'Content-Type': 'application/xml; charset=utf-8' }, body };
}

export const SPARKLE = [
  routesOf('sparkle', '/updates/{product}/sparkle')('GET /appcast.xml', 'appcast', appcast),
];
