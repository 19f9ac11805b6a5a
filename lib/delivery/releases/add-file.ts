// Every way of publishing ends here: the API, the dashboard and each registry.
import type { z } from 'zod';
import type { Context } from '@/lib/api/context';
import { conflict } from '@/lib/api/errors';
import * as input from '@/lib/api/input';
import { LIMITS } from '@/lib/api/limits';
import { emitEvent, takeAdvisoryLock, transaction } from '@/lib/api/transaction';
import { discardBlob, settleBlob, storeBlob } from '@/lib/delivery/storage/blobs';
import type { Received } from '@/lib/delivery/storage/store';
import {
  createVersion,
  emitPublished,
  isUndated,
  lockVersion,
  WITH_FILES,
  type FullVersion,
} from '@/lib/licensing/catalog/stored-versions';
import type { versionFields } from '@/lib/licensing/catalog/version-schema';
import type { Ecosystem, StoredBlob } from '@/lib/platform/generated/client';
import { newId } from '@/lib/platform/ids';
import type { Target } from './targets';

export const fileName = input.name.refine(
  (name) => !/[/\\]|^\.\.?$/.test(name),
  "Use a file's name, without a folder.",
);

export interface NewFile extends Target {
  ecosystem: Ecosystem;
  package: string;
  name: string;
  signature?: string;
  manifest?: object;
  part_ids?: string[];
}

export type AddedFile = FullVersion['files'][number];

/** The locked release with this number, which is started as a draft if there is none. */
export async function openRelease(
  ctx: Context,
  product_id: string,
  fields: z.output<typeof versionFields>,
): Promise<{ release: FullVersion; isNew: boolean }> {
  await takeAdvisoryLock(ctx, `releases of ${product_id}`);
  const known = await ctx.db.productVersion.findFirst({
    where: { product_id, version: fields.version },
  });
  if (known) return { release: await lockVersion(ctx, known.id), isNew: false };
  return {
    release: await createVersion(ctx, product_id, { ...fields, status: 'draft' }),
    isNew: true,
  };
}

/** A draft without a date gets the present one. A yanked release comes back with the date that it had. */
export async function publish(ctx: Context, before: FullVersion): Promise<FullVersion> {
  if (before.status === 'published') return before;
  const release = await ctx.db.productVersion.update({
    where: { id: before.id },
    data: { status: 'published', ...(isUndated(before) && { released_at: new Date() }) },
    include: WITH_FILES,
  });
  await emitPublished(ctx, release);
  return release;
}

export async function removeFile(
  ctx: Context,
  release: FullVersion,
  { id, name }: AddedFile,
): Promise<void> {
  await ctx.db.releaseFile.delete({ where: { id } });
  await emitEvent(ctx, 'version.file_removed', release, { version: release.version, name });
}

/** For a locked release. Sending the same file again changes nothing, and only a draft's can be replaced. */
export async function attachFile(
  ctx: Context,
  release: FullVersion,
  blob: StoredBlob,
  fields: NewFile,
): Promise<AddedFile> {
  const { version, status, files } = release;
  const { ecosystem, name } = fields;
  // Composer knows one archive for each version, whatever it is called.
  const rival = files.find(
    (file) =>
      file.ecosystem === ecosystem &&
      file.package === fields.package &&
      (file.name === name || ecosystem === 'composer'),
  );
  const isSame = (['signature', 'platform', 'architecture'] as const).every(
    (key) => (fields[key] ?? null) === rival?.[key],
  );
  if (isSame && rival?.blob.sha256 === blob.sha256) return rival;
  if (rival && status !== 'draft')
    throw conflict(
      `${rival.name} is published in version ${version}, and never changes. Make a new version.`,
    );
  if (status === 'yanked') throw conflict(`Version ${version} is yanked, and takes no more files.`);
  if (rival) await removeFile(ctx, release, rival);
  else if (files.length >= LIMITS.listLength)
    throw conflict(`A release has at most ${LIMITS.listLength} files.`);

  const file = await ctx.db.releaseFile.create({
    data: {
      ...fields,
      id: newId('file'),
      vendor_id: ctx.vendorId,
      product_id: release.product_id,
      version_id: release.id,
      blob_id: blob.id,
    },
  });
  const details = {
    version,
    ecosystem,
    package: fields.package || undefined,
    name,
    sha256: blob.sha256,
  };
  await emitEvent(ctx, 'version.file_added', release, details);
  return { ...file, blob };
}

/** As registries do it: a new version is out at once, and a draft that the vendor has prepared stays one. */
export async function attachPackage(
  ctx: Context,
  version: string,
  blob: StoredBlob,
  fields: NewFile,
): Promise<AddedFile> {
  const { release, isNew } = await openRelease(ctx, blob.product_id, { version });
  const file = await attachFile(ctx, release, blob, fields);
  if (isNew) await publish(ctx, release);
  return file;
}

/** Stores an upload, and keeps it only if `attach`, in its transaction, makes a file of it. */
export async function storeAsFile(
  ctx: Context,
  productId: string,
  received: Received,
  attach: (ctx: Context, blob: StoredBlob) => Promise<AddedFile>,
): Promise<AddedFile> {
  const blob = await storeBlob(ctx, productId, received);
  let file: AddedFile | undefined;
  try {
    return (file = await transaction(ctx, async (ctx) => {
      await settleBlob(ctx, blob.id);
      return attach(ctx, blob);
    }));
  } finally {
    if (file?.blob_id !== blob.id) await discardBlob(ctx, blob);
  }
}
