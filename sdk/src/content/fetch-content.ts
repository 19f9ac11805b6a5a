import { connect } from '../client/connect';
import type { LicenseClientOptions } from '../client/options';
import { LicenseError, verdictOnFailure } from '../engine';
import { requestContent } from '../transport/send-request';
import { CONTENT_LIMITS, MIB, type ContentItem } from '../core/content-format';
import { openContent } from './open-content';

export interface FetchContentOptions extends LicenseClientOptions {
  /** Is given each item in turn, oldest first, once all of them have been verified. */
  processor?: (item: ContentItem) => unknown;
}

const DEFAULT_TIMEOUT_MS = 120_000;
/** Base64 adds a third, and each item has a token. */
const MAX_MEBIBYTES = (2 * CONTENT_LIMITS.totalBytes) / MIB;

/**
 * Gets the content that this license includes, verified and decrypted. The device must hold a seat or
 * a floating seat. Throws a `LicenseError` if the server refuses, or cannot be reached or believed.
 *
 * @example
 * await new LicenseClient(options).validate();
 * await fetchContent({ ...options, processor: ({ name, bytes }) => presets.set(name, bytes) });
 */
export async function fetchContent(options: FetchContentOptions): Promise<ContentItem[]> {
  const { timeoutMs = DEFAULT_TIMEOUT_MS, publicKey, processor } = options;
  const { connection, binding: body } = await connect({ ...options, timeoutMs });
  const outcome = await requestContent({ ...connection, maxMebibytes: MAX_MEBIBYTES }, body);
  if (outcome.kind !== 'granted') throw new LicenseError(verdictOnFailure(outcome));

  const items = await Promise.all(
    outcome.data.content.map((sealed) => openContent(sealed, { ...connection, publicKey })),
  );
  for (const item of items) await processor?.(item);
  return items;
}
