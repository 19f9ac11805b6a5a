import { conflict } from '@/lib/api/errors';
import { operation } from '@/lib/api/operation';
import { emitEvent } from '@/lib/api/transaction';
import { findProduct } from '@/lib/licensing/catalog/products';
import { lockVersion, WITH_FILES } from '@/lib/licensing/catalog/stored-versions';
import { versionFields, versionSchema } from '@/lib/licensing/catalog/version-schema';
import { openRelease, publish } from './add-file';

export const prepareRelease = operation({
  id: 'prepareRelease',
  route: 'POST /products/{id}/releases',
  summary:
    'Get the version with this number, or start it as a draft, and set its notes and channel',
  scope: 'release:write',
  body: versionFields.pick({ version: true, notes: true, channel: true }),
  output: versionSchema,
  async handle(ctx, { params, body }) {
    const product = await findProduct(ctx, params.id);
    const { release, isNew } = await openRelease(ctx, product.id, body);
    const { notes = release.notes, channel = release.channel } = body;
    if (isNew || (notes === release.notes && channel === release.channel)) return release;
    await emitEvent(ctx, 'version.updated', release, body);
    return ctx.db.productVersion.update({
      where: { id: release.id },
      data: { notes, channel },
      include: WITH_FILES,
    });
  },
});

export const publishRelease = operation({
  id: 'publishRelease',
  route: 'POST /versions/{id}/publish',
  summary: 'Publish a draft, or bring back a yanked release',
  scope: 'release:write',
  output: versionSchema,
  handle: async (ctx, { params }) => publish(ctx, await lockVersion(ctx, params.id)),
});

export const yankRelease = operation({
  id: 'yankRelease',
  route: 'POST /versions/{id}/yank',
  summary: 'Unlist a release. A customer who has pinned it can still install it',
  scope: 'release:write',
  output: versionSchema,
  async handle(ctx, { params }) {
    const release = await lockVersion(ctx, params.id);
    if (release.status === 'draft') throw conflict('A draft is not listed. Delete it instead.');
    if (release.status === 'yanked') return release;
    await emitEvent(ctx, 'version.yanked', release, { version: release.version });
    return ctx.db.productVersion.update({
      where: { id: release.id },
      data: { status: 'yanked' },
      include: WITH_FILES,
    });
  },
});
