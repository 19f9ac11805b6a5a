// The line that every runtime request follows: parse, load, decide, write if needed, sign.
// Next hooks every promise in the process, so this awaits only what has to be waited for.
import type { SignedAnswer } from '@licet/sdk/core';
import type { OfflineEnvelope } from '@licet/sdk/exchange';
import type { z } from 'zod';
import { splitRoute, type Endpoint } from '@/lib/api/endpoint';
import { ApiError, isApiError } from '@/lib/api/errors';
import {
  API_BASE, bodyOf,
  credentialOf,
  envelope,
  jsonOf,
  type Exchange,
  type Reply,
} from '@/lib/api/http';
import { countRequest, refuseCredential } from '@/lib/api/rate-limit';
import { processWide } from '@/lib/platform/process-wide';
import { openVault, vault } from '@/lib/platform/vault';
import { loadedSigner, signerFor } from '@/lib/vendor/signing/signer';
import { countGranted, countRefused, type Found } from './counters/count-call';
import { loadSnapshot, type Snapshot } from './load-snapshot';
import {
  parseInto,
  requestContextOf,
  requestOf,
  unknownKey,
  type RequestContext,
  type RuntimeRequest,
} from './request-context';
import { signedAnswer, signedRefusal } from './signed-reply';

type Answer = SignedAnswer | OfflineEnvelope;

interface Declaration<Body extends z.ZodObject, Given> extends Pick<
  Endpoint,
  'id' | 'summary' | 'output' | 'unsigned'
> {
  route: `POST /license/${string}`;
  body: Body;
  idempotency?: 'required';
  answer(context: RequestContext<z.output<Body>>): Given | Promise<Given>;
}

/** The compatibility APIs put their own requests to `answer`. */
export type RuntimeOperation<Body extends z.ZodObject, Given> = Endpoint &
  Pick<Declaration<Body, Given>, 'answer'>;

const MOST_KEYS_OVER_LIMIT = 10_000;

/** The keys whose last request was over their rate limit, with whose they are. */
const overLimit = processWide('keys-over-limit', () => new Map<string, Found>());

/**
 * Loads a request's snapshot, and counts the request against its key's rate limit. Only a known key
 * is counted, so the load comes first, except for a key that is over its limit: that costs no query.
 */
export async function lookUp(exchange: Exchange, request: RuntimeRequest): Promise<Snapshot> {
  const { key_hash } = request.query;
  const limited = overLimit().get(key_hash);
  let found = limited;
  try {
    if (limited) {
      await countRequest(exchange, key_hash);
      overLimit().delete(key_hash);
    }
    const loaded = await loadSnapshot(request.query);
    found = loaded ?? undefined;
    if (!loaded) return await refuseCredential(exchange, unknownKey());
    const counting = limited ? undefined : countRequest(exchange, key_hash);
    if (counting) await counting;
    return loaded;
  } catch (error) {
    if (!found || !isApiError(error)) throw error;
    const { vendor_id, license_id, snapshot } = found;
    if (overLimit().size >= MOST_KEYS_OVER_LIMIT) overLimit().clear();
    overLimit().set(key_hash, {
      vendor_id,
      license_id,
      snapshot: snapshot && { product: snapshot.product },
    });
    countRefused(request, found, error);
    throw error;
  }
}

/** Declares an operation that an app calls with its license key, and whose answers are signed. */
export function runtimeOperation<Body extends z.ZodObject, Given extends Answer>({
  route,
  ...described
}: Declaration<Body, Given>): RuntimeOperation<Body, Given> {
  const { answer } = described;

  async function serve(exchange: Exchange): Promise<Reply> {
    const key = credentialOf(exchange.request, 'license');
    if (!key) {
      const message = 'Send a license key as "Authorization: License <key>".';
      return refuseCredential(exchange, new ApiError('LICENSE_NOT_FOUND', message));
    }
    const request = requestOf(exchange, described.id, key, openVault() ?? (await vault()));
    // What is wrong with the request waits until the key is known, and is then signed.
    let fault: unknown;
    try {
      parseInto(request, jsonOf(await bodyOf(exchange.request)), exchange.request, described);
    } catch (error) {
      fault = error;
    }
    const loaded = await lookUp(exchange, request);

    // Clients order answers by their time, so a refusal is dated by the database's clock as well.
    const clockOffset = +loaded.now - Date.now();
    const signer = loadedSigner(loaded.vendor_id, loaded.kid) ?? (await signerFor(loaded.vendor_id, loaded.kid));
    try {
      if (fault) throw fault;
      const given = answer(requestContextOf(request, loaded) as RequestContext<z.output<Body>>);
      const data: Answer = given instanceof Promise ? await given : given;
      countGranted(request, loaded);
      if ('ciphertext' in data) return envelope(exchange, 200, { data });
      return signedAnswer(exchange, signer, request, data);
    } catch (error) {
      if (!isApiError(error)) throw error;
      countRefused(request, loaded, error);
      return signedRefusal(exchange, signer, request, error, new Date(Date.now() + clockOffset));
    }
  }

  return { kind: 'runtime', statuses: [200], ...splitRoute(route, API_BASE), ...described, serve };
}
