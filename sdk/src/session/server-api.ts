import type { AnswerTo, Connection, Outcome, RuntimeOperation } from '../transport';
import { deviceFields, type Device } from './device';
import type { Settings } from './options';
import { sendWithRetries } from './retry';

export interface Request {
  fields?: Record<string, unknown>;
  /** Makes the request about a floating seat, which is named in place of the device. */
  leaseToken?: string;
  /** One attempt only, for callers that will come back by themselves. */
  once?: boolean;
  /** Visitors are waiting, so no further attempt is begun after this long. */
  retryWithinMs?: number;
}

export type Ask = <Operation extends RuntimeOperation>(
  operation: Operation,
  request?: Request,
) => Promise<Outcome<AnswerTo<Operation>>>;

/** One key on one device. The key is empty if there is none, or no server to ask. */
export interface Identity {
  licenseKey: string;
  device: Device;
}

export function connectionOf(
  settings: Settings,
  { licenseKey }: Pick<Identity, 'licenseKey'>,
): Connection {
  const { baseUrl = '', keys, product, fetch, timeoutMs, now } = settings;
  return { baseUrl, licenseKey, keys, product, fetch, timeoutMs, now };
}

/** What a request says about the device and the app. */
export function bindingOf(settings: Settings, { device }: Identity): { fingerprint: string } {
  const app = { domain: settings.domain, app_version: settings.version };
  return { ...deviceFields(device), ...app };
}

/** Never rejects. */
export function askServer<Operation extends RuntimeOperation>(
  settings: Settings,
  identity: Identity,
  operation: Operation,
  { fields, leaseToken, once, retryWithinMs }: Request = {},
): Promise<Outcome<AnswerTo<Operation>>> {
  const body = leaseToken
    ? { lease_token: leaseToken }
    : { ...bindingOf(settings, identity), ...fields };
  const retrying = once ? { retries: 0 } : settings;
  const connection = connectionOf(settings, identity);
  return sendWithRetries(connection, { operation, body }, retrying, retryWithinMs);
}
