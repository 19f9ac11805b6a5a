// Each piece of an upload is stored as a blob of its own, so any node can take the next one.
import { queryOf, type Exchange, type Reply } from '@/lib/api/http';
import { openPublisher } from '@/lib/delivery/releases/reader';
import {
  discardBlob,
  readBlob,
  receive,
  storeBlob,
  type Bytes,
} from '@/lib/delivery/storage/blobs';
import type { Received } from '@/lib/delivery/storage/store';
import type { StoredBlob } from '@/lib/platform/generated/client';
import { ID_PATTERN, newId } from '@/lib/platform/ids';
import {
  digestHeader,
  findBlobs,
  ociError,
  repositoryOf,
  sha256Of,
  touchBlobs,
  type Repository,
} from './repository';

interface Upload {
  repository: Repository;
  id: string;
  pieces: StoredBlob[];
}

async function openUpload(exchange: Exchange): Promise<Upload> {
  const repository = repositoryOf(await openPublisher(exchange), exchange);
  const { upload: id = newId('upl') } = exchange.params;
  if (!ID_PATTERN.test(id))
    throw ociError('NOT_FOUND', 'BLOB_UPLOAD_UNKNOWN', 'There is no such upload.');
  const where = { product_id: repository.product.id, holder: id };
  return {
    repository,
    id,
    pieces: await repository.ctx.db.storedBlob.findMany({ where, orderBy: { id: 'asc' } }),
  };
}

const sizeOf = ({ pieces }: Upload): number =>
  pieces.reduce((sum, { size }) => sum + Number(size), 0);

function progress(upload: Upload, status: number): Reply {
  const { repository, id } = upload;
  const headers = {
    Location: `${repository.path}/blobs/uploads/${id}`,
    Range: `0-${Math.max(0, sizeOf(upload) - 1)}`,
    'Docker-Upload-UUID': id,
  };
  return { status, headers, body: status === 204 ? undefined : '' };
}

/** A blob gets its holder only once it is whole, and so cannot be found before. */
function assign({ ctx }: Repository, { id }: StoredBlob, holder: string): Promise<StoredBlob> {
  return ctx.db.storedBlob.update({ where: { id }, data: { holder } });
}

/** The repository's blob with these bytes, which are stored unless it has them. */
export async function keepBlob(
  repository: Repository,
  given: Received | StoredBlob,
): Promise<StoredBlob> {
  const [known] = await findBlobs(repository, [given.sha256]);
  if (known) return touchBlobs(repository, [known]).then(() => known);
  const blob =
    'path' in given ? await storeBlob(repository.ctx, repository.product.id, given) : given;
  return assign(repository, blob, repository.holder);
}

export function checkDigest(expected: string, { sha256 }: { sha256: string }): void {
  if (sha256 !== expected)
    throw ociError(
      'INVALID_REQUEST',
      'DIGEST_INVALID',
      `What arrived has another digest: sha256:${sha256}.`,
    );
}

async function* joined(pieces: StoredBlob[], rest: Bytes): AsyncIterable<Uint8Array> {
  for (const piece of pieces) yield* await readBlob(piece);
  yield* rest;
}

async function discard({ repository, pieces }: Upload, kept?: StoredBlob): Promise<void> {
  for (const piece of pieces) if (piece.id !== kept?.id) await discardBlob(repository.ctx, piece);
}

async function finish(upload: Upload, { request }: Exchange): Promise<Reply> {
  const { repository, pieces } = upload;
  const sha256 = sha256Of(queryOf(request).digest);
  let blob: StoredBlob | undefined;
  try {
    // Most clients send everything as one piece, which then needs no copy.
    const whole = pieces.length === 1 && pieces.find((piece) => piece.sha256 === sha256);
    blob = whole
      ? await keepBlob(repository, whole)
      : await receive(
          repository.ctx,
          { bytes: joined(pieces, request.streamBody()) },
          (received) => {
            checkDigest(sha256, received);
            return keepBlob(repository, received);
          },
        );
  } finally {
    await discard(upload, blob);
  }
  return {
    status: 201,
    headers: { Location: `${repository.path}/blobs/sha256:${sha256}`, ...digestHeader(blob) },
    body: '',
  };
}

/** A request to mount another repository's blob starts an ordinary upload, as the specification allows. */
export async function startUpload(exchange: Exchange): Promise<Reply> {
  const upload = await openUpload(exchange);
  return queryOf(exchange.request).digest ? finish(upload, exchange) : progress(upload, 202);
}

export async function addPiece(exchange: Exchange): Promise<Reply> {
  const upload = await openUpload(exchange);
  const { repository, id, pieces } = upload;
  const start = /\d+/.exec(exchange.request.header('content-range') ?? '')?.[0];
  if (start && +start !== sizeOf(upload)) return progress(upload, 416);
  const piece = await receive(
    repository.ctx,
    { bytes: exchange.request.streamBody() },
    (received) => storeBlob(repository.ctx, repository.product.id, received),
  );
  pieces.push(await assign(repository, piece, id));
  return progress(upload, 202);
}

export async function finishUpload(exchange: Exchange): Promise<Reply> {
  return finish(await openUpload(exchange), exchange);
}

export async function getUpload(exchange: Exchange): Promise<Reply> {
  return progress(await openUpload(exchange), 204);
}

export async function cancelUpload(exchange: Exchange): Promise<Reply> {
  await discard(await openUpload(exchange));
  return { status: 204 };
}
