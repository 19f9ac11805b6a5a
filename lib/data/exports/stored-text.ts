// An export's text is kept in the database, so that any process can serve it.
import { createHash } from 'node:crypto';
import type { Context } from '@/lib/api/context';
import type { ReportExport } from '@/lib/platform/generated/client';
import { vault } from '@/lib/platform/vault';

export async function storeText(
  ctx: Context,
  export_id: string,
  pieces: AsyncIterable<string>,
): Promise<{ byte_count: number; digest: string }> {
  const { seal } = await vault();
  const hash = createHash('sha256');
  let position = 0;
  let byte_count = 0;
  for await (const text of pieces) {
    hash.update(text);
    byte_count += Buffer.byteLength(text);
    await ctx.db.exportChunk.createMany({
      data: { vendor_id: ctx.vendorId, export_id, position: position++, sealed_text: seal(text) },
    });
  }
  return { byte_count, digest: hash.digest('hex') };
}

/** Holds no connection between pieces, however slow the reader. Fails if the export is deleted. */
export async function* readText(ctx: Context, stored: ReportExport): AsyncIterable<string> {
  const { open } = await vault();
  for (let position = 0, sent = 0; sent < stored.byte_count; position++) {
    const { sealed_text } = await ctx.db.exportChunk.findFirstOrThrow({
      where: { export_id: stored.id, position },
    });
    const text = open(sealed_text);
    sent += Buffer.byteLength(text);
    yield text;
  }
}
