import type { SealedContent } from '../core/content-format';
import { normalizeLicenseKey } from '../core/license-key';
import type { SignedAnswer } from '../core/signed-formats';
import type { UpdateCheck } from '../core/update-format';
import type { OfflineEnvelope } from '../exchange/envelope';
import { randomId } from '../keys';
import { apiRoot } from './base-url';
import { describeFault, exchange, type HttpOptions, type Reply } from './exchange';
import { parseObject } from './json';
import { openAnswer, type Asker, type Envelope, type Expected } from './open-answer';
import { RUNTIME_PATHS, type AnswerTo, type RuntimeOperation } from './operations';
import type { Failure, Outcome, Rejected, Unreachable } from './outcome';

export interface Connection extends Asker, HttpOptions {
  baseUrl: string;
  /** The largest answer that is read. */
  maxMebibytes?: number;
}

export interface RuntimeRequest<Operation extends RuntimeOperation> {
  operation: Operation;
  /** The wire fields. `product` and `nonce` are added. */
  body: { fingerprint?: string; [field: string]: unknown };
  /** Give one to keep it across retries. By default each request has its own. */
  idempotencyKey?: string;
}

function unreachable(cause: string, detail?: string): Unreachable {
  const message = `The license server could not be reached (${cause}).`;
  return { kind: 'unreachable', code: 'UNREACHABLE', message, detail };
}

function rejectUnsendable(key: string): Rejected | undefined {
  if (/^[!-~]+$/.test(key)) return undefined;
  return key === ''
    ? { kind: 'rejected', code: 'LICENSE_MISSING', message: 'No license key was given.' }
    : { kind: 'rejected', code: 'LICENSE_NOT_FOUND', message: 'This is not a license key.' };
}

async function interpret<Data extends SignedAnswer>(
  { text, trace: { httpStatus } }: Reply,
  asker: Asker,
  expected: Expected,
): Promise<Outcome<Data>> {
  const envelope: Envelope = parseObject(text);
  const { data, error, signature } = envelope;
  const said = typeof error?.message === 'string' ? error.message : undefined;

  if ([408, 429].includes(httpStatus) || httpStatus >= 500) {
    return unreachable(`HTTP ${httpStatus}`, said);
  }
  if (data || (error && signature)) return openAnswer(envelope, asker, expected);
  if (httpStatus >= 400 && said !== undefined && typeof error?.code === 'string') {
    return { kind: 'rejected', code: error.code, message: said, detail: error.detail };
  }
  return unreachable(`something else answered, with HTTP ${httpStatus}`);
}

async function post<Result>(
  connection: Connection,
  path: string,
  { body, idempotencyKey = randomId() }: Omit<RuntimeRequest<RuntimeOperation>, 'operation'>,
  read: (reply: Reply, echo: Omit<Expected, 'operations'>) => Promise<Result>,
): Promise<Result | Rejected | Unreachable> {
  const url = `${apiRoot(connection.baseUrl)}/license/${path}`;
  const key = normalizeLicenseKey(connection.licenseKey);
  const unsendable = rejectUnsendable(key);
  if (unsendable) return unsendable;

  const nonce = randomId();
  const init: RequestInit = {
    method: 'POST',
    headers: {
      authorization: `License ${key}`,
      'content-type': 'application/json',
      'idempotency-key': idempotencyKey,
    },
    body: JSON.stringify({ ...body, product: connection.product, nonce }),
  };
  try {
    const reply = await exchange(url, init, connection, connection.maxMebibytes);
    return { ...(await read(reply, { fingerprint: body.fingerprint, nonce })), ...reply.trace };
  } catch (error) {
    return unreachable(describeFault(error));
  }
}

/**
 * Makes one runtime request, and believes the answer only if it is signed for exactly that request.
 * It does not retry, and it throws only for a `baseUrl` that is not an address.
 */
export function sendRuntimeRequest<Operation extends RuntimeOperation>(
  connection: Connection,
  { operation, ...request }: RuntimeRequest<Operation>,
): Promise<Outcome<AnswerTo<Operation>>> {
  return post(connection, RUNTIME_PATHS[operation], request, (reply, echo) =>
    interpret<AnswerTo<Operation>>(reply, connection, { ...echo, operations: [operation] }),
  );
}

/** Asks for the license's protected content. */
export function requestContent(
  connection: Connection,
  body: RuntimeRequest<RuntimeOperation>['body'],
): Promise<Outcome<SignedAnswer & { content: SealedContent[] }>> {
  return post(connection, 'content', { body }, (reply, echo) =>
    interpret(reply, connection, { ...echo, operations: ['fetchLicenseContent'] }),
  );
}

/** Asks for the newest release that the license may have. */
export function requestUpdate(
  connection: Connection,
  body: { app_version: string },
): Promise<Outcome<SignedAnswer & UpdateCheck & typeof body>> {
  return post(connection, 'updates', { body }, (reply, echo) =>
    interpret(reply, connection, { ...echo, operations: ['checkForUpdate'] }),
  );
}

/** Asks for an encrypted license file. That answer is not signed: the file in it is. */
export function requestEnvelope(
  connection: Connection,
  body: RuntimeRequest<RuntimeOperation>['body'],
): Promise<{ kind: 'sealed'; envelope: OfflineEnvelope } | Failure> {
  return post(connection, 'offline', { body }, async (reply, echo) => {
    const { data }: { data?: OfflineEnvelope } = parseObject(reply.text);
    if (data) return { kind: 'sealed' as const, envelope: data };
    const operations = ['issueOfflineLicense'] as const;
    return (await interpret(reply, connection, { ...echo, operations })) as Failure;
  });
}
