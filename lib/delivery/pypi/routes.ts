// The simple index of PEP 503 and PEP 691.
import type { Exchange, Reply } from '@/lib/api/http';
import {
  allowedOf,
  findOffers,
  isListed,
  sendFile,
  type Offer,
} from '@/lib/delivery/releases/offers';
import { openReader } from '@/lib/delivery/releases/reader';
import { escapeMarkup, json, routesOf } from '@/lib/delivery/releases/route';
import { normalizeName, uploadDistribution } from './upload';

const SIMPLE_JSON = 'application/vnd.pypi.simple.v1+json';

/** As JSON for a client that asks for it, and otherwise as a page of links. */
function index({ request }: Exchange, content: object, links: string[]): Reply {
  if (request.header('accept')?.includes(SIMPLE_JSON))
    return json({ meta: { 'api-version': '1.0' }, ...content }, 200, {
      'Content-Type': SIMPLE_JSON,
    });
  const headers = {
    'Content-Type': 'text/html; charset=utf-8',
    'Content-Security-Policy': "default-src 'none'",
  };
  return {
    status: 200,
    headers,
    body: `<!DOCTYPE html>\n<title>Links</title>\n${links.join('<br>\n')}\n`,
  };
}

interface Distribution {
  filename: string;
  url: string;
  hashes: { sha256: string };
  'requires-python'?: string;
  yanked: boolean;
}

/** The address has no host, so that clients send the index's credentials to it. */
function distributionOf(offer: Offer): Distribution {
  return {
    filename: offer.name,
    url: `/registry/${offer.product_id}/pypi/files/${offer.package}/${offer.name}`,
    hashes: { sha256: offer.blob.sha256 },
    'requires-python': (offer.manifest as { requires_python?: string }).requires_python,
    yanked: !isListed(offer),
  };
}

function linkOf({
  filename,
  url,
  hashes,
  yanked,
  'requires-python': python,
}: Distribution): string {
  const needs = python ? ` data-requires-python="${escapeMarkup(python)}"` : '';
  return `<a href="${escapeMarkup(url)}#sha256=${hashes.sha256}"${needs}${yanked ? ' data-yanked=""' : ''}>${escapeMarkup(filename)}</a>`;
}

async function project(exchange: Exchange): Promise<Reply> {
  const name = normalizeName(exchange.params.name ?? '');
  const offers = await findOffers(await openReader(exchange), { ecosystem: 'pypi', package: name });
  const files = allowedOf(offers, 'package').map(distributionOf);
  return index(exchange, { name, files }, files.map(linkOf));
}

async function projects(exchange: Exchange): Promise<Reply> {
  const offers = await findOffers(await openReader(exchange), { ecosystem: 'pypi' });
  const names = [
    ...new Set(offers.filter(({ refusal }) => !refusal).map((offer) => offer.package)),
  ];
  return index(
    exchange,
    { projects: names.map((name) => ({ name })) },
    names.map((name) => `<a href="${name}/">${name}</a>`),
  );
}

// Problem details, which uv prints.
const route = routesOf('pypi', '/registry/{product}/pypi', ({ message, status }) =>
  json({ status, detail: message }, status, { 'Content-Type': 'application/problem+json' }),
);

export const PYPI = [
  route('GET /simple/?', 'projects', projects),
  route('GET /simple/{name}/?', 'project', project),
  route('GET /files/{name}/{file}', 'file', async (exchange) => {
    const { name, file } = exchange.params;
    return sendFile(await openReader(exchange), exchange.request, {
      ecosystem: 'pypi',
      package: name,
      name: file,
    });
  }),
  route('POST /?', 'upload', uploadDistribution),
];
