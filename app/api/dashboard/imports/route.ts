import { PassThrough } from 'node:stream';
import { serveUpload } from '@/app/api/dashboard/files';
import { responseOf } from '@/app/api/next-adapter';
import { attempt } from '@/components/ui/form/attempt';
import type { ImportNews } from '@/components/dashboard/imports/send-file';
import { queryOf } from '@/lib/api/http';
import { receiveImport } from '@/lib/data/imports/operation';
import { log } from '@/lib/platform/log';

// Compression would hold the lines back.
const HEADERS = {
  'Content-Type': 'application/x-ndjson',
  'Cache-Control': 'no-store, no-transform',
};

function failed(error: unknown): ImportNews {
  log().error({ err: error }, 'an import failed');
  return { error: 'Something went wrong, and nothing was imported.' };
}

/** Answers with a line of JSON for each piece of news, the last of which is the outcome. */
export function POST(request: Request): Promise<Response> {
  return serveUpload(request, async (staff, upload) => {
    const lines = new PassThrough({ objectMode: true });
    const tell = (news: ImportNews): void => void lines.write(`${JSON.stringify(news)}\n`);
    void attempt<ImportNews>(async () => ({
      result: await receiveImport(staff, upload, queryOf(upload), {
        onProgress: (progress) => tell({ progress }),
      }),
    }))
      .catch(failed)
      .then(tell)
      .finally(() => lines.end());
    return responseOf({ status: 200, headers: HEADERS, stream: lines });
  });
}
