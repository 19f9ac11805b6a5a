import { parseObject } from '../transport';
import type { Reply } from '../transport/exchange';
import { ManagementError, type ErrorBody } from './error';
import type { Operation, Page } from './operation';

interface Envelope {
  data?: unknown;
  page_info?: Pick<Page<unknown>, 'next_cursor'>;
  error?: ErrorBody;
}

/** The result in a reply. Throws the server's error, if that is what it holds. */
export function readResult({ result }: Operation, { text, trace }: Reply): unknown {
  const { httpStatus } = trace;
  if (httpStatus === 204) return undefined;
  if (httpStatus === 200 && result === 'text') return text;

  const { data, page_info, error }: Envelope = parseObject(text);
  if (httpStatus < 300 && data !== undefined) {
    return result === 'page' ? { items: data, next_cursor: page_info?.next_cursor ?? null } : data;
  }
  if (typeof error?.code === 'string') throw new ManagementError(error, trace);
  const message = `Something other than the server answered, with HTTP ${httpStatus}.`;
  throw new ManagementError({ code: 'UNREACHABLE', message }, trace);
}
