import { buffer } from 'node:stream/consumers';
import { z } from 'zod';
import type { ApiError } from '@/lib/api/errors';
import { readBytes, type Exchange, type Reply } from '@/lib/api/http';
import { LIMITS } from '@/lib/api/limits';
import { transaction } from '@/lib/api/transaction';
import { attachPackage } from '@/lib/delivery/releases/add-file';
import { setTag } from '@/lib/delivery/releases/package-tags';
import { openPublisher } from '@/lib/delivery/releases/reader';
import { HELM_CHART } from '@/lib/delivery/releases/setup-lines';
import { MIB, readBlob, receive } from '@/lib/delivery/storage/blobs';
import type { StoredBlob } from '@/lib/platform/generated/client';
import { checkDigest, keepBlob } from './push-blob';
import {
  digestHeader,
  findBlobs,
  ociError,
  repositoryOf,
  sha256Of,
  type Repository,
} from './repository';

const MANIFEST_BYTES = 4 * MIB;

/** Only these are ever sent back as a Content-Type. */
const MEDIA_TYPES = [
  'application/vnd.oci.image.manifest.v1+json',
  'application/vnd.oci.image.index.v1+json',
  'application/vnd.docker.distribution.manifest.v2+json',
  'application/vnd.docker.distribution.manifest.list.v2+json',
];

const descriptor = z.object({
  digest: z.string(),
  mediaType: z.string().optional(),
  urls: z.array(z.string()).optional(),
});
const descriptors = z.array(descriptor).max(LIMITS.listLength).nullish();
const manifestSchema = z.object({
  schemaVersion: z.literal(2),
  mediaType: z.string().optional(),
  config: descriptor.optional(),
  layers: descriptors,
  manifests: descriptors,
});

type Manifest = z.output<typeof manifestSchema>;

const invalid = (message: string): ApiError =>
  ociError('INVALID_REQUEST', 'MANIFEST_INVALID', message);

function parse(bytes: Uint8Array): Manifest {
  try {
    return manifestSchema.parse(JSON.parse(new TextDecoder().decode(bytes)));
  } catch {
    throw invalid('This is not a valid manifest.');
  }
}

/** Gathers every blob that a manifest leads to, by digest. All must have been pushed. */
async function gatherParts(
  repository: Repository,
  manifest: Manifest,
  parts: Map<string, StoredBlob>,
): Promise<void> {
  const children = new Set(manifest.manifests?.map(({ digest }) => sha256Of(digest)));
  // A layer with addresses of its own lies elsewhere.
  const leaves = [manifest.config ?? [], manifest.layers ?? []]
    .flat()
    .filter(({ urls }) => !urls?.length);
  const wanted = [...children, ...leaves.map(({ digest }) => sha256Of(digest))];
  const blobs = await findBlobs(repository, wanted);
  for (const sha256 of wanted) {
    if (parts.has(sha256)) continue;
    const blob = blobs.find(
      (blob) => blob.sha256 === sha256 && (blob.media_type || !children.has(sha256)),
    );
    if (!blob)
      throw ociError('INVALID_REQUEST', 'MANIFEST_BLOB_UNKNOWN', `Push sha256:${sha256} first.`);
    if (parts.set(sha256, blob).size > 5 * LIMITS.listLength)
      throw invalid('This manifest has too many parts.');
    if (children.has(sha256))
      await gatherParts(repository, parse(await buffer(await readBlob(blob))), parts);
  }
}

/** A chart's tag is its version, with `_` for `+`. An image's may go on to name a variant: `2.1.0-alpine`. */
function versionIn(tag: string, isChart: boolean): string | undefined {
  if (isChart)
    return /^v?\d+\.\d+\.\d+/.test(tag) ? tag.replace(/^v/, '').replaceAll('_', '+') : undefined;
  return /^v?(\d+(?:\.\d+){2,}(?:-(?:alpha|beta|rc|dev|pre|preview|canary|nightly|next|snapshot)(?:[.-]?\d+)*)?)(?:[-_].+)?$/i.exec(
    tag,
  )?.[1];
}

export async function putManifest(exchange: Exchange): Promise<Reply> {
  const repository = repositoryOf(await openPublisher(exchange), exchange);
  const { ctx, name, path, where } = repository;
  const { reference = '' } = exchange.params;
  const tag = reference.includes(':') ? undefined : reference;
  if (tag && !/^\w[\w.-]{0,127}$/.test(tag)) throw invalid('This is not a valid tag.');
  const bytes = await readBytes(exchange.request, MANIFEST_BYTES);
  const manifest = parse(bytes);
  const media_type = manifest.mediaType ?? exchange.request.header('content-type') ?? '';
  if (!MEDIA_TYPES.includes(media_type))
    throw invalid("Use one of OCI's or Docker's types of manifest.");
  const parts = new Map<string, StoredBlob>();
  await gatherParts(repository, manifest, parts);

  const blob = await receive(ctx, { bytes: [bytes] }, (received) => {
    if (!tag) checkDigest(sha256Of(reference), received);
    return keepBlob(repository, received);
  });
  await ctx.db.storedBlob.update({ where: { id: blob.id }, data: { media_type } });
  const headers: Record<string, string> = {
    Location: `${path}/manifests/sha256:${blob.sha256}`,
    ...digestHeader(blob),
  };

  const isChart = manifest.config?.mediaType === HELM_CHART;
  const version = tag && versionIn(tag, isChart);
  if (version) {
    const part_ids = [...parts.values()].map(({ id }) => id);
    const file = {
      ecosystem: 'oci',
      package: name,
      name: tag,
      part_ids,
      manifest: isChart ? { kind: HELM_CHART } : {},
    } as const;
    await transaction(ctx, (ctx) => attachPackage(ctx, version, blob, file));
  } else if (tag) {
    await setTag(ctx, where, tag, blob.sha256);
    if (!(await ctx.db.releaseFile.count({ where: { blob_id: blob.id } })))
      headers.Warning = '299 - "Customers get this only once it also has a tag such as 2.1.0."';
  }
  return { status: 201, headers, body: '' };
}
