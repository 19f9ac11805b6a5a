// Composer has no way to publish, so this takes a zip and reads its composer.json.
import { text } from 'node:stream/consumers';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { z } from 'zod';
import { ApiError, isApiError } from '@/lib/api/errors';
import { envelope, queryOf, type Exchange, type Reply } from '@/lib/api/http';
import * as input from '@/lib/api/input';
import { LIMITS } from '@/lib/api/limits';
import { parsePart } from '@/lib/api/parse-part';
import { attachPackage, storeAsFile } from '@/lib/delivery/releases/add-file';
import { parseManifest } from '@/lib/delivery/releases/manifests';
import { openPublisher } from '@/lib/delivery/releases/reader';
import { receive } from '@/lib/delivery/storage/blobs';
import { releaseFileSchema } from '@/lib/licensing/catalog/version-schema';

const MOST_ENTRIES = 100_000;

const query = z.object({
  // One that Composer cannot read would spoil the whole list.
  version: input.code.regex(
    /^v?\d{1,5}(\.\d+){0,3}(-?(alpha|a|beta|b|rc|patch|p)(\.?\d+)?)?$/i,
    'Use a version such as 2.1.0 or 2.1.0-beta.1.',
  ),
  sha256: z.hash('sha256').optional(),
});

const invalid = (message: string): ApiError => new ApiError('INVALID_REQUEST', message);

/** At the top, or in the one folder that holds everything. Nothing else is unpacked. */
async function findManifest(zip: ZipFile): Promise<Entry> {
  if (zip.entryCount > MOST_ENTRIES)
    throw invalid(`The zip has more than ${MOST_ENTRIES} entries.`);
  const folders = new Set<string>();
  let nested: Entry | undefined;
  for await (const entry of zip.eachEntry()) {
    const [top = '', ...rest] = entry.fileName.split('/');
    if (entry.fileName === 'composer.json') return entry;
    if (top !== '__MACOSX' && top !== '.DS_Store') folders.add(top);
    if (rest.join('/') === 'composer.json') nested = entry;
  }
  if (nested && folders.size === 1) return nested;
  throw invalid('The zip has no composer.json at its top.');
}

async function readManifest(path: string): Promise<Record<string, unknown>> {
  let zip: ZipFile | undefined;
  try {
    zip = await yauzl.openPromise(path, { autoClose: false });
    const entry = await findManifest(zip);
    // The zip reader holds an entry to the size that it declares.
    if (entry.uncompressedSize > LIMITS.bodyBytes)
      throw invalid('composer.json is larger than 1 MiB.');
    return parseManifest(await text(await zip.openReadStreamPromise(entry)), 'composer.json');
  } catch (error) {
    throw isApiError(error) ? error : invalid('The file is not a zip, or is damaged.');
  } finally {
    zip?.close();
  }
}

export async function uploadPackage(exchange: Exchange): Promise<Reply> {
  const { ctx, product } = await openPublisher(exchange);
  const { version, sha256 } = parsePart(query, queryOf(exchange.request), 'query');
  const file = await receive(ctx, { bytes: exchange.request.streamBody() }, async (received) => {
    if (sha256 && sha256.toLowerCase() !== received.sha256)
      throw invalid('The zip does not match its sha256.');
    const read = await readManifest(received.path);
    const { name } = read;
    if (
      typeof name !== 'string' ||
      !/^(?=.{3,200}$)[a-z\d][a-z\d_.-]*\/[a-z\d][a-z\d_.-]*$/.test(name)
    )
      throw invalid('composer.json needs a name such as acme/atlas.');
    // With a source, Composer would turn to the vendor's own repository after a refusal.
    const manifest = {
      ...read,
      source: undefined,
      repositories: undefined,
      version_normalized: undefined,
    };
    const fields = {
      ecosystem: 'composer',
      package: name,
      name: `${name.replace('/', '-')}-${version}.zip`,
      manifest,
    } as const;
    return storeAsFile(ctx, product.id, received, (ctx, blob) =>
      attachPackage(ctx, version, blob, fields),
    );
  });
  return envelope(exchange, 201, { data: releaseFileSchema.parse(file) });
}
