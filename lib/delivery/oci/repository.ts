// What pulling and pushing share. A repository is `<product>/<name>`, and a blob belongs to one.
import { ApiError, type ErrorCode } from '@/lib/api/errors';
import type { Exchange, Reply } from '@/lib/api/http';
import type { Reader } from '@/lib/delivery/releases/reader';
import { json } from '@/lib/delivery/releases/route';
import type { StoredBlob } from '@/lib/platform/generated/client';

export interface Repository extends Reader {
  name: string;
  /** What its files and tags have in common. */
  where: { product_id: string; ecosystem: 'oci'; package: string };
  /** The `holder` of its blobs. */
  holder: string;
  /** From the root. */
  path: string;
}

/** An error with one of the specification's codes. */
export function ociError(code: ErrorCode, detail: string, message: string): ApiError {
  return new ApiError(code, message, { detail });
}

const CODES: Record<number, string> = {
  401: 'UNAUTHORIZED',
  404: 'NAME_UNKNOWN',
  405: 'UNSUPPORTED',
  413: 'SIZE_INVALID',
  429: 'TOOMANYREQUESTS',
};

export function wordError({ status, message, body: { detail = '' } }: ApiError): Reply {
  const code = /^[A-Z_]+$/.test(detail)
    ? detail
    : (CODES[status] ?? (status >= 500 ? 'UNAVAILABLE' : 'DENIED'));
  return json({ errors: [{ code, message }] }, status);
}

export function repositoryOf(
  reader: Reader,
  { params: { product, name = '' } }: Exchange,
): Repository {
  if (
    name.length > 200 ||
    !name.split('/').every((part) => /^[a-z\d]([a-z\d._-]*[a-z\d])?$/.test(part))
  )
    throw ociError(
      'INVALID_REQUEST',
      'NAME_INVALID',
      'Use lower-case letters, digits, dots and dashes in the name.',
    );
  const where = { product_id: reader.product.id, ecosystem: 'oci', package: name } as const;
  return {
    ...reader,
    name,
    where,
    holder: `oci ${name}`,
    path: `/v2/${encodeURIComponent(product ?? '')}/${name}`,
  };
}

export function sha256Of(digest: string | undefined): string {
  const hex = /^sha256:([\da-f]{64})$/.exec(digest ?? '')?.[1];
  if (hex) return hex;
  throw ociError(
    'INVALID_REQUEST',
    'DIGEST_INVALID',
    'Use a digest such as sha256:<64 hexadecimal digits>.',
  );
}

export const digestHeader = ({ sha256 }: Pick<StoredBlob, 'sha256'>): Record<string, string> => ({
  'Docker-Content-Digest': `sha256:${sha256}`,
});

/** There may be several, if two clients pushed the same bytes at once. */
export function findBlobs(
  { ctx, product, holder }: Repository,
  sha256: string[],
): Promise<StoredBlob[]> {
  return ctx.db.storedBlob.findMany({
    where: { product_id: product.id, holder, sha256: { in: sha256 } },
    orderBy: { id: 'asc' },
  });
}

/** A pusher who is told that a blob exists will not send it, so it must stay for another day. */
export async function touchBlobs({ ctx }: Repository, blobs: StoredBlob[]): Promise<void> {
  await ctx.db.storedBlob.updateMany({
    where: { id: { in: blobs.map(({ id }) => id) } },
    data: { touched_at: new Date() },
  });
}
