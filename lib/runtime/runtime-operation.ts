// The line that every runtime request follows: parse, load, decide, write if needed, sign.
// Next hooks every promise in the process, so this awaits only what has to be waited for.
import type { OfflineEnvelope } from '@licet/sdk/exchange';
import type { z } from 'zod';
import { splitRoute, type Endpoint } from '@/lib/api/endpoint';
import { ApiError, isApiError } from '@/lib/api/errors';
import {
  API_BASE,
  bodyOf,
  credentialOf,
  envelope,
  jsonOf,
  type Exchange,
  type Reply,
} from '@/lib/api/http';
import { countRequest, refuseCredential, stillOverLimit } from '@/lib/api/rate-limit';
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
import { signedAnswer, signedRefusal, type DevicelessAnswer } from './signed-reply';

type Answer = DevicelessAnswer | OfflineEnvelope;

interface Declaration<Body extends z.ZodObject, Given> extends Pick<
  Endpoint,
  'id' | 'summary' | 'output' | 'unsigned'
> {
  route: `POST /license/${string}`;
  body: Body;
  idempotency?: 'required';
  /** Set where the request is about the license alone, and names no device or lease. */
  deviceless?: true;
  answer(context: RequestContext<z.output<Body>>): Given | Promise<Given>;
}

/** The compatibility APIs put their own requests to `answer`. */
export type RuntimeOperation<Body extends z.ZodObject, Given> = Endpoint &
  Pick<Declaration<Body, Given>, 'answer'>;

/** Loads a request's snapshot, and holds the request to its key's rate limit. */
export async function lookUp(exchange: Exchange, request: RuntimeRequest): Promise<Snapshot> {
  const { key_hash } = request.query;
  const over = stillOverLimit<Found>(exchange, key_hash);
  if (over) {
    countRefused(request, over.owner, over.refusal);
    throw over.refusal;
  }
  const loaded = await loadSnapshot(request.query);
  if (!loaded) return refuseCredential(exchange, unknownKey());
  try {
    const counting = countRequest(exchange, key_hash, loaded);
    if (counting) await counting;
  } catch (error) {
    if (isApiError(error)) countRefused(request, loaded, error);
    throw error;
  }
  return loaded;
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
    const signer =
      loadedSigner(loaded.vendor_id, loaded.kid) ?? (await signerFor(loaded.vendor_id, loaded.kid));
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
