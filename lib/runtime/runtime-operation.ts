import type { SignedAnswer } from '@licet/sdk/core';
import type { OfflineEnvelope } from '@licet/sdk/exchange';
import type { z } from 'zod';
import { splitRoute, type Endpoint } from '@/lib/api/endpoint';
import { ApiError, isApiError } from '@/lib/api/errors';
import { API_BASE, credentialOf, envelope, type Exchange, type Reply } from '@/lib/api/http';
import { countRequest, refuseCredential } from '@/lib/api/rate-limit';
import { countGranted, countRefused } from './counters/count-call';
import { signerFor } from '@/lib/vendor/signing/signer';
import { loadSnapshot } from './load-snapshot';
import { readInto, requestOf } from './read-request';
import { signedAnswer, signedRefusal } from './signed-reply';
import { unknownKey, requestContextOf, type RequestContext } from './request-context';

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
    const request = await requestOf(exchange, described.id, key);
    // What is wrong with the request waits until the key is known, and is then signed.
    const fault = await readInto(request, exchange.request, described).catch(
      (error: unknown) => error,
    );
    const loaded = await loadSnapshot(request.query);
    if (!loaded) return refuseCredential(exchange, unknownKey());
    try {
      await countRequest(exchange, request.query.key_hash);
    } catch (error) {
      if (isApiError(error)) countRefused(request, loaded, error);
      throw error;
    }

    // Clients order answers by their time, so a refusal is dated by the database's clock as well.
    const clockOffset = +loaded.now - Date.now();
    const signer = await signerFor(loaded.vendor_id, loaded.kid);
    try {
      if (fault) throw fault;
      const data: Answer = await answer(
        requestContextOf(request, loaded) as RequestContext<z.output<Body>>,
      );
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
