import { requireProduct } from '../core/product';
import { pinKeys } from '../keys';
import { messageOf } from '../platform/errors';
import { storeOf } from '../store/default-store';
import type { ForgivingStore } from '../store/forgiving-store';
import {
  apiRoot,
  type AnswerTo,
  type Connection,
  type Outcome,
  type RuntimeOperation,
} from '../transport';
import { deviceFields, domainOf, resolveDevice, type Device } from './device';
import type { LicenseClientOptions } from './options';
import { sendWithRetries } from './retry';

export interface Request {
  fields?: Record<string, unknown>;
  /** Makes the request about a floating seat, which is named in place of the device. */
  leaseToken?: string;
  /** One attempt only, for callers that will come back by themselves. */
  once?: boolean;
}

export type Ask = <Operation extends RuntimeOperation>(
  operation: Operation,
  request?: Request,
) => Promise<Outcome<AnswerTo<Operation>>>;

/** The server as one key on one device speaks to it. */
export class ServerApi {
  readonly connection: Connection;
  readonly domain?: string;
  #device?: Promise<Device>;

  /** Throws a `TypeError` for a mistake in the app's set-up, so that it shows on the first run. */
  constructor(
    private readonly options: LicenseClientOptions,
    private readonly store: ForgivingStore = storeOf(options),
  ) {
    const { baseUrl, licenseKey, publicKey, product, fetch, timeoutMs } = options;
    requireProduct(product);
    this.connection = {
      baseUrl: apiRoot(baseUrl),
      licenseKey: String(licenseKey ?? ''),
      keys: pinKeys(publicKey),
      product,
      fetch,
      timeoutMs,
      now: options.now,
    };
    this.domain = domainOf(options);
  }

  /** Worked out once. A failure is not remembered, since it may pass. */
  device(): Promise<Device> {
    return (this.#device ??= resolveDevice(this.options, this.store).catch((error: unknown) => {
      this.#device = undefined;
      throw error;
    }));
  }

  /** What a request says about the device and the app. */
  async binding(): Promise<{ fingerprint: string }> {
    const app = { domain: this.domain, app_version: this.options.version };
    return { ...deviceFields(await this.device()), ...app };
  }

  /** Never rejects. */
  readonly ask: Ask = async (operation, { fields, leaseToken, once } = {}) => {
    try {
      const body = leaseToken
        ? { lease_token: leaseToken }
        : { ...(await this.binding()), ...fields };
      const retrying = once ? { retries: 0 } : this.options;
      return await sendWithRetries(this.connection, { operation, body }, retrying);
    } catch (error) {
      const message = `This device could not be identified. ${messageOf(error)}`;
      return { kind: 'rejected', code: 'MISCONFIGURED', message };
    }
  };
}
