import { apiRoot, type HttpOptions } from '../transport';
import { describeFault, exchange } from '../transport/exchange';
import { buildRequest, type CallOptions, type Fields } from './build-request';
import { ManagementError } from './error';
import { operations as table } from './generated/operations';
import type { Operations } from './generated/types';
import type { Operation, Page } from './operation';
import { paginate, type Listing } from './paginate';
import { readResult } from './read-result';

export interface ManagementOptions extends HttpOptions {
  baseUrl: string;
  /** An API token. It belongs on a server, never in an app that is shipped. */
  token: string;
}

export type OperationId = keyof Operations;

/** Each operation's route, and the scopes that a token needs for it. */
export const operations: Record<OperationId, Pick<Operation, 'method' | 'path' | 'scopes'>> = table;

/** An operation's path parameters, query and body fields, in one object. */
export type InputOf<Id extends OperationId> = Operations[Id]['input'];

export type ResultOf<Id extends OperationId> = Operations[Id] extends { item: infer Item }
  ? Listing<Item>
  : Promise<Operations[Id] extends { output: infer Output } ? Output : undefined>;

export type ManagementClient = {
  [Id in OperationId]: Record<string, never> extends InputOf<Id>
    ? (input?: InputOf<Id>, options?: CallOptions) => ResultOf<Id>
    : (input: InputOf<Id>, options?: CallOptions) => ResultOf<Id>;
};

const DEFAULT_TIMEOUT_MS = 30_000;
const MAX_ANSWER_MEBIBYTES = 256;

/**
 * A method for each management operation, named by its `operationId`. A call that fails throws a
 * `ManagementError`.
 *
 * @example
 * const licet = createManagementClient({ baseUrl: 'https://licenses.example.com', token });
 * for await (const { id } of licet.listLicenses({ status: 'expired' })) {
 *   await licet.renewLicense({ id, extend_by_days: 30 });
 * }
 */
export function createManagementClient(options: ManagementOptions): ManagementClient {
  const root = apiRoot(options.baseUrl);
  const token = options.token?.trim() ?? '';
  if (!/^[!-~]+$/.test(token)) throw new TypeError('token is missing or is not an API token.');
  const http = { fetch: options.fetch, timeoutMs: options.timeoutMs ?? DEFAULT_TIMEOUT_MS };

  async function call(
    operation: Operation,
    input: Fields,
    callOptions: CallOptions,
  ): Promise<unknown> {
    const { target, ...init } = buildRequest(operation, input, callOptions);
    init.headers.authorization = `Bearer ${token}`;
    const reply = await exchange(root + target, init, http, MAX_ANSWER_MEBIBYTES).catch((cause) => {
      const message = `The server could not be reached (${describeFault(cause)}).`;
      throw new ManagementError({ code: 'UNREACHABLE', message }, {}, { cause });
    });
    return readResult(operation, reply);
  }

  const method =
    (operation: Operation) =>
    (input: Fields = {}, callOptions: CallOptions = {}) =>
      operation.result === 'page'
        ? paginate(
            (cursor) =>
              call(operation, { ...input, cursor: cursor ?? input.cursor }, callOptions) as Promise<
                Page<unknown>
              >,
          )
        : call(operation, input, callOptions);

  const methods = Object.entries<Operation>(table).map(([id, operation]) => [
    id,
    method(operation),
  ]);
  return Object.fromEntries(methods) as ManagementClient;
}
