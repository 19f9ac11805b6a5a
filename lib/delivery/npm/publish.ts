import { z } from 'zod';
import { ApiError } from '@/lib/api/errors';
import { readBytes, type Exchange, type Reply } from '@/lib/api/http';
import { attachPackage, storeAsFile } from '@/lib/delivery/releases/add-file';
import { parseManifest } from '@/lib/delivery/releases/manifests';
import { setTag } from '@/lib/delivery/releases/package-tags';
import { openPublisher, type Reader } from '@/lib/delivery/releases/reader';
import { json } from '@/lib/delivery/releases/route';
import { MIB, receive } from '@/lib/delivery/storage/blobs';

/** npm sends the tarball inside JSON, which is read whole. */
const BODY_BYTES = 64 * MIB;

const NAME = /^(?=.{1,214}$)(@[a-z\d][\w.-]*\/)?[a-z\d][\w.-]*$/i;
const VERSION = /^(?=.{5,128}$)\d+\.\d+\.\d+(-[\da-z.-]+)?(\+[\da-z.-]+)?$/i;

const publication = z.object({
  'dist-tags': z.record(z.string(), z.string()).default({}),
  versions: z.record(
    z.string(),
    z.looseObject({
      name: z.string(),
      dist: z.looseObject({ shasum: z.string().optional() }).optional(),
    }),
  ),
  _attachments: z.record(z.string(), z.object({ data: z.string() })).default({}),
});

const invalid = (message: string): ApiError => new ApiError('INVALID_REQUEST', message);

export function packageOf(
  { product }: Reader,
  name: string,
): { product_id: string; ecosystem: 'npm'; package: string } {
  return { product_id: product.id, ecosystem: 'npm', package: name };
}

function parse(bytes: Uint8Array): z.output<typeof publication> {
  try {
    return publication.parse(JSON.parse(new TextDecoder().decode(bytes)));
  } catch {
    throw invalid('The body is not what "npm publish" sends.');
  }
}

export async function publishPackage(exchange: Exchange): Promise<Reply> {
  const publisher = await openPublisher(exchange);
  const { name = '' } = exchange.params;
  const body = parse(await readBytes(exchange.request, BODY_BYTES));
  const data = Object.entries(body._attachments).find(([file]) => file.endsWith('.tgz'))?.[1].data;
  const [sent, ...others] = Object.entries(body.versions);
  if (!data || !sent || others.length > 0)
    throw invalid(
      'Send one new version with its tarball. To withdraw a version, yank it in Licet.',
    );
  const [version, { dist, ...fields }] = sent;
  if (!NAME.test(name) || fields.name !== name)
    throw invalid('This is not a valid name for the package.');
  if (!VERSION.test(version)) throw invalid('Use a version such as 2.1.0.');

  const manifest = parseManifest(
    JSON.stringify({ ...fields, version, readme: undefined }),
    'package.json',
  );
  const file = {
    ecosystem: 'npm',
    package: name,
    name: `${name.replace(/^@.*\//, '')}-${version}.tgz`,
    manifest,
  } as const;
  await receive(publisher.ctx, { bytes: [Buffer.from(data, 'base64')] }, (received) => {
    if (dist?.shasum && dist.shasum !== received.sha1)
      throw invalid('The tarball does not match its checksum.');
    return storeAsFile(publisher.ctx, publisher.product.id, received, async (ctx, blob) => {
      const added = await attachPackage(ctx, version, blob, file);
      // Sending an old version again must not move `latest` back.
      const tags = added.blob_id === blob.id ? Object.entries(body['dist-tags']) : [];
      for (const [tag, target] of tags)
        if (target === version) await setTag(ctx, packageOf(publisher, name), tag, version);
      return added;
    });
  });
  return json({ ok: true }, 201);
}
