import { authorize } from '@/lib/api/call';
import type { Context } from '@/lib/api/context';
import { found } from '@/lib/api/errors';
import type { ApiRequest, Reply } from '@/lib/api/http';
import { sendBlob } from '@/lib/delivery/storage/send-blob';
import { ID_PATTERN } from '@/lib/platform/ids';

/** For staff, who may also try a draft's file. */
export async function sendOwnFile(ctx: Context, id: string, request: ApiRequest): Promise<Reply> {
  authorize(ctx, { scope: 'release:write' });
  const file = ID_PATTERN.test(id)
    ? await ctx.db.releaseFile.findUnique({ where: { id }, include: { blob: true } })
    : null;
  const { blob, name } = found(file, 'file');
  return sendBlob(request, blob, name);
}
