// The wizard's upload. It is not under /dashboard, because Next cuts the body of a request that
// passes through the middleware.
import { PassThrough } from 'node:stream';
import { responseOf, streamBody } from '@/app/api/next-door';
import { IMPORT_HEADER, type ImportNews } from '@/components/imports/send-file';
import { currentStaff } from '@/lib/accounts/staff';
import { asApiError } from '@/lib/api/errors';
import { receiveImport } from '@/lib/imports/operation';
import type { Sender } from '@/lib/imports/upload';
import { log } from '@/lib/platform/log';

function failureOf(error: unknown): string {
  const refusal = asApiError(error);
  if (!refusal) log().error({ err: error }, 'an import failed');
  return refusal?.message ?? 'Something went wrong, and nothing was imported.';
}

/** Answers with a line of JSON for each piece of news, the last of which is the outcome. */
export async function POST(request: Request): Promise<Response> {
  const staff = await currentStaff();
  if (!staff || !request.headers.has(IMPORT_HEADER))
    return Response.json({ failure: 'Sign in again, then repeat the import.' }, { status: 403 });

  const lines = new PassThrough({ objectMode: true });
  const tell = (news: ImportNews): void => void lines.write(`${JSON.stringify(news)}\n`);
  const sender: Sender = {
    header: (name) => request.headers.get(name) ?? undefined,
    streamBody: () => streamBody(request),
  };
  const query = Object.fromEntries(new URL(request.url).searchParams);
  void receiveImport(staff, sender, query, { onProgress: (progress) => tell({ progress }) })
    .then(
      (result) => tell({ result }),
      (error) => tell({ failure: failureOf(error) }),
    )
    .finally(() => lines.end());

  // Compression would hold the lines back.
  const headers = {
    'Content-Type': 'application/x-ndjson',
    'Cache-Control': 'no-store, no-transform',
  };
  return responseOf({ status: 200, headers, stream: lines });
}
