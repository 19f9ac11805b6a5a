import type { ApiRequest, Reply } from '@/lib/api/http';
import type { StoredBlob } from '@/lib/platform/generated/client';
import { readBlob } from './blobs';
import { parseRanges } from './ranges';
import type { ByteRange } from './store';

const BYTES = 'application/octet-stream';

const contentRange = ({ start, end }: ByteRange, { size }: StoredBlob): string =>
  `bytes ${start}-${end}/${size}`;

async function* multipart(
  blob: StoredBlob,
  ranges: ByteRange[],
): AsyncIterable<string | Uint8Array> {
  for (const range of ranges) {
    yield `--${blob.id}\r\nContent-Type: ${BYTES}\r\nContent-Range: ${contentRange(range, blob)}\r\n\r\n`;
    yield* await readBlob(blob, range);
    yield '\r\n';
  }
  yield `--${blob.id}--\r\n`;
}

function disposition(name: string): string {
  const encoded = encodeURIComponent(name).replace(
    /['()*]/g,
    (sign) => `%${sign.charCodeAt(0).toString(16)}`,
  );
  return `attachment; filename="${name.replace(/[^\w.+ -]/g, '_')}"; filename*=UTF-8''${encoded}`;
}

/** Answers GET or HEAD, with ranges. Always as a download: a file may be a web page, and must not run as ours. */
export async function sendBlob(
  request: ApiRequest,
  blob: StoredBlob,
  name: string,
): Promise<Reply> {
  const size = Number(blob.size);
  const headers: Record<string, string> = {
    'Content-Type': BYTES,
    'Content-Disposition': disposition(name),
    'Content-Security-Policy': "default-src 'none'; sandbox",
    'X-Content-Type-Options': 'nosniff',
    'Cache-Control': 'private, no-store',
    'Accept-Ranges': 'bytes',
    ETag: `"sha256:${blob.sha256}"`,
  };
  const whole = { ...headers, 'Content-Length': `${size}` };
  if (request.method === 'HEAD') return { status: 200, headers: whole };

  const isSameFile = (request.header('if-range') ?? headers.ETag) === headers.ETag;
  const ranges = isSameFile ? parseRanges(request.header('range'), size) : undefined;
  if (!ranges) return { status: 200, headers: whole, stream: await readBlob(blob) };
  const [range] = ranges;
  if (!range) return { status: 416, headers: { 'Content-Range': `bytes */${size}` }, body: '' };
  if (ranges.length > 1) {
    headers['Content-Type'] = `multipart/byteranges; boundary=${blob.id}`;
    return { status: 206, headers, stream: multipart(blob, ranges) };
  }
  headers['Content-Range'] = contentRange(range, blob);
  headers['Content-Length'] = `${range.end - range.start + 1}`;
  return { status: 206, headers, stream: await readBlob(blob, range) };
}
