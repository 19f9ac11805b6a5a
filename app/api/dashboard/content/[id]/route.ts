import { posix } from 'node:path';
import { contentUpload, serveDownload, type RecordRoute } from '@/app/api/dashboard/files';
import { call } from '@/lib/api/call';
import { getContentBytes, replaceContentBytes } from '@/lib/app/operations';

export const PUT = contentUpload(replaceContentBytes);

/** Always a download: content may be a web page, and must not run as one of the dashboard's. */
export function GET(_request: Request, { params }: RecordRoute): Promise<Response> {
  return serveDownload(async (staff) => {
    const { path, base64 } = await call(getContentBytes, staff, { params: await params });
    const name = encodeURIComponent(posix.basename(path)).replaceAll("'", '%27');
    const headers = {
      'Content-Type': 'application/octet-stream',
      'Content-Disposition': `attachment; filename*=UTF-8''${name}`,
      'X-Content-Type-Options': 'nosniff',
      'Cache-Control': 'no-store',
    };
    return new Response(Buffer.from(base64, 'base64'), { headers });
  });
}
