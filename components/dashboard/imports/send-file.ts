import { VENDOR_HEADER } from '@/components/ui/form/shown-vendor';
import type { Progress } from '@/lib/data/imports/import-file';
import type { ImportResult } from '@/lib/data/imports/result';

export interface ImportNews {
  progress?: Progress;
  result?: ImportResult;
  error?: string;
}

const CUT_OFF =
  'The file could not be read, or the connection was lost. Choose the file again: importing twice makes no duplicates.';

async function* newsIn({ body }: Response): AsyncIterable<ImportNews> {
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let piece = await reader?.read(); piece?.value; piece = await reader?.read()) {
    const lines = (rest + piece.value).split('\n');
    rest = lines.pop() ?? '';
    yield* lines.map((line) => JSON.parse(line));
  }
  if (rest) yield JSON.parse(rest);
}

/** Sends the file with the options of POST /imports, and gives the last piece of news. */
export async function sendFile(
  vendorId: string,
  file: File,
  options: Record<string, string>,
  onProgress: (progress: Progress) => void,
): Promise<ImportNews> {
  const query = new URLSearchParams(Object.entries(options).filter(([, value]) => value));
  try {
    const init = { method: 'POST', headers: { [VENDOR_HEADER]: vendorId }, body: file };
    for await (const news of newsIn(await fetch(`/api/dashboard/imports?${query}`, init))) {
      if (!news.progress) return news;
      onProgress(news.progress);
    }
    return { error: CUT_OFF };
  } catch {
    return { error: CUT_OFF };
  }
}
