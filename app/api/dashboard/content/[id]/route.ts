import { posix } from 'node:path';
import { apiRequestOf } from '@/app/api/next-door';
import { receiveContent } from '@/components/content/receive-content';
import { requireStaff } from '@/lib/accounts/staff';
import { call } from '@/lib/api/call';
import { isApiError } from '@/lib/api/errors';
import { getContentBytes, replaceContentBytes } from '@/lib/operations';

interface Route {
  params: Promise<{ id: string }>;
}

export async function PUT(request: Request, { params }: Route): Promise<Response> {
  return receiveContent(replaceContentBytes, await params, apiRequestOf(request));
}

/** Always a download: content may be a web page, and must not run as one of the dashboard's. */
export async function GET(_request: Request, { params }: Route): Promise<Response> {
  const staff = await requireStaff();
  try {
    const { path, base64 } = await call(getContentBytes, staff, { params: await params });
    const name = encodeURIComponent(posix.basename(path)).replaceAll("'", '%27');
    const headers = {
      'Content-Type': 'application/octet-stream',
      'Content-Disposition': `attachment; filename*=UTF-8''${name}`,
      'X-Content-Type-Options': 'nosniff',
      'Cache-Control': 'no-store',
    };
    return new Response(Buffer.from(base64, 'base64'), { headers });
  } catch (error) {
    if (!isApiError(error)) throw error;
    return new Response(error.message, { status: error.status });
  }
}
