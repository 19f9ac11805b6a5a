import { CONTENT_LIMITS, MIB } from '@licet/sdk/content';
import { KEY_FIELD } from '@/components/ui/form/idempotency-key';
import type { Outcome } from '@/components/ui/form/outcome';
import { VENDOR_FIELD, VENDOR_HEADER } from '@/components/ui/form/shown-vendor';

export interface Target {
  method: 'POST' | 'PUT';
  url: string;
}

function faultOf(file: File | undefined, text: string): string | undefined {
  if (!file) return text ? undefined : 'Choose a file, or type a snippet.';
  if (text) return 'Give a file or a snippet, not both.';
  if (file.size === 0) return 'This file is empty.';
  if (file.size <= CONTENT_LIMITS.itemBytes) return undefined;
  return `This file is larger than ${CONTENT_LIMITS.itemBytes / MIB} MiB.`;
}

/** Sends the form's file or snippet as the body, and its other fields in the query. */
export async function sendContent({ method, url }: Target, data: FormData): Promise<Outcome> {
  const typed = (name: string): string => String(data.get(name) ?? '');
  const chosen = data.get('file');
  const file = chosen instanceof File && chosen.name ? chosen : undefined;
  const fault = faultOf(file, typed('text'));
  if (fault) return { fields: { file: [fault] } };

  const names = ['path', 'name', 'mode', 'feature_id'];
  const query = new URLSearchParams(names.map((name) => [name, typed(name).trim()]));
  if (data.has('path') && !query.get('path') && file) query.set('path', file.name);
  // Without a type of its own, a saved web page would be sent as multipart/related.
  const headers = {
    [VENDOR_HEADER]: typed(VENDOR_FIELD),
    'Idempotency-Key': typed(KEY_FIELD),
    'Content-Type': 'application/octet-stream',
  };
  const body = file ?? typed('text');
  return (await fetch(`${url}?${query}`, { method, headers, body })).json();
}
