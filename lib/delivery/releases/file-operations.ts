import { z } from 'zod';
import { authenticateToken } from '@/lib/api/authenticate-token';
import { authorize, checkInput } from '@/lib/api/call';
import type { Context } from '@/lib/api/context';
import { ApiError, conflict, found } from '@/lib/api/errors';
import { envelope, queryOf, type ApiRequest, type Exchange, type Reply } from '@/lib/api/http';
import * as input from '@/lib/api/input';
import { operation } from '@/lib/api/operation';
import { receive } from '@/lib/delivery/storage/blobs';
import { findVersion, lockVersion } from '@/lib/licensing/catalog/stored-versions';
import { releaseFileSchema } from '@/lib/licensing/catalog/version-schema';
import { attachFile, fileName, removeFile, storeAsFile, type NewFile } from './add-file';
import { targetOf } from './targets';

const declared = operation({
  id: 'uploadReleaseFile',
  route: 'POST /versions/{id}/files',
  summary: 'Add a file to a release. The body is its bytes, and sending it again changes nothing',
  scope: 'release:write',
  query: z.strictObject({
    name: fileName,
    platform: input.code
      .optional()
      .describe('Defaults to what the name says. `any` means every one.'),
    architecture: input.code.optional().describe('Likewise.'),
    signature: z
      .string()
      .max(4096)
      .optional()
      .describe('Your own, which is passed on to updaters.'),
    sha256: z
      .hash('sha256')
      .optional()
      .describe('The upload is refused unless it has this digest.'),
  }),
  output: releaseFileSchema,
  statuses: [201],
  errors: [413],
  idempotency: undefined,
  handle() {
    throw new ApiError('INVALID_REQUEST', 'Send the file as the body.');
  },
});

/** Stores the body of `request`, for the API and for the dashboard. */
async function receiveFile(
  ctx: Context,
  params: { id: string },
  request: ApiRequest,
): Promise<z.output<typeof releaseFileSchema>> {
  authorize(ctx, declared);
  const { name, signature, sha256, ...target } = checkInput(declared, {
    params,
    query: queryOf(request),
  }).query;
  const { id, product_id } = await findVersion(ctx, params.id);
  if (request.header('content-type')?.startsWith('multipart/'))
    throw new ApiError('INVALID_REQUEST', 'Send the bytes themselves as the body, not a form.');

  const upload = {
    bytes: request.streamBody(),
    declaredSize: Number(request.header('content-length') ?? 0),
  };
  const file = await receive(ctx, upload, (received) => {
    if (received.size === 0) throw new ApiError('INVALID_REQUEST', 'The file is empty.');
    if (sha256 && sha256.toLowerCase() !== received.sha256)
      throw new ApiError(
        'INVALID_REQUEST',
        `What arrived has another SHA-256 digest: ${received.sha256}.`,
      );
    const fields: NewFile = {
      ecosystem: 'generic',
      package: '',
      name,
      signature,
      ...targetOf(name, target),
    };
    return storeAsFile(ctx, product_id, received, async (ctx, blob) =>
      attachFile(ctx, await lockVersion(ctx, id), blob, fields),
    );
  });
  return releaseFileSchema.parse(file);
}

async function serve(exchange: Exchange): Promise<Reply> {
  const ctx = await authenticateToken(exchange);
  const data = await receiveFile(ctx, exchange.params as { id: string }, exchange.request);
  return envelope(exchange, 201, { data });
}

export const uploadReleaseFile = {
  ...declared,
  upload: true as const,
  receive: receiveFile,
  serve,
};

export const deleteReleaseFile = operation({
  id: 'deleteReleaseFile',
  route: 'DELETE /files/{id}',
  summary: "Remove a draft's file",
  scope: 'release:write',
  async handle(ctx, { params }) {
    const { version_id } = found(await ctx.db.releaseFile.findUnique({ where: params }), 'file');
    const release = await lockVersion(ctx, version_id);
    if (release.status !== 'draft')
      throw conflict('A published file never changes. Yank its release instead.');
    await removeFile(
      ctx,
      release,
      found(
        release.files.find(({ id }) => id === params.id),
        'file',
      ),
    );
  },
});
