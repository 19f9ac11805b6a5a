// The server of the scenarios: it answers as docs/sdk-scenarios.md says, at whatever time they say.
import { FORMAT_VERSION, normalizeLicenseKey, TOKEN_TYPES, type LicenseTerms } from '../src/core';
import { checkVersion } from '../src/core';
import { keyDigest } from '../src/keys';
import { ISSUED, sampleTerms, type TestVendor } from './test-vendor';

export interface Policy {
  interval: number;
  offline_grace: number;
  binding: 'automatic' | 'explicit';
  /** Seconds of silence after which a seat lapses. */
  heartbeat?: number;
}

export interface Sold {
  suspended?: boolean;
  /** Seconds from the scenario's start. */
  expires_after?: number;
  version_range?: string;
}

export type Network =
  'up' | 'down' | 'http_502_once' | 'forged' | 'unsigned_refusal' | 'unknown_key';

export const KEYS = { A: 'ATLAS-AAAAA-AAAAA', B: 'ATLAS-BBBBB-BBBBB', typo: 'ATLAS-CCCCC-CCCCC' };

const FEATURES = { A: ['reports'], B: ['reports', 'export'] };
const CONFIG = { region: 'eu' };

type Name = keyof typeof FEATURES;
type Body = Record<string, string>;

const iso = (time: number): string => new Date(time).toISOString();
const unsigned = (status: number, code: string): Response =>
  Response.json({ error: { code, message: `${code}.` } }, { status });

export class ScenarioServer {
  now = +ISSUED;
  network: Network = 'up';
  /** Of key A. Key B's license is always in order. */
  license: Sold = {};
  /** Such as `validate A`, since they were last taken. */
  readonly requests: string[] = [];
  readonly #seats = new Map<Name, { seenAt: number; freedAt?: number }>();

  constructor(
    private readonly vendor: TestVendor,
    private readonly policy: Policy,
  ) {}

  freeSeat(name: Name = 'A'): void {
    this.#seats.set(name, { seenAt: this.now, freedAt: this.now });
  }

  file(): Promise<string> {
    const iat = Math.floor(this.now / 1000);
    return this.vendor.file({ iat, license: this.#terms('A'), config: CONFIG });
  }

  readonly fetch = async (url: string, init: RequestInit): Promise<Response> => {
    const path = url.split('/').at(-1) ?? '';
    const key = new Headers(init.headers).get('authorization')?.slice('License '.length) ?? '';
    const [name] = Object.entries(KEYS).find(([, one]) => normalizeLicenseKey(one) === key) ?? [];
    this.requests.push(`${path} ${name}`);
    // No two answers are signed in one millisecond.
    this.now++;

    const { network } = this;
    if (network === 'down') throw new Error('ECONNREFUSED');
    if (network === 'unsigned_refusal') return unsigned(403, 'LICENSE_INACTIVE');
    if (network === 'http_502_once') {
      this.network = 'up';
      return new Response('Bad gateway', { status: 502 });
    }
    if (network === 'unknown_key' || (name !== 'A' && name !== 'B')) {
      return unsigned(401, 'LICENSE_NOT_FOUND');
    }

    const body: Body = JSON.parse(String(init.body));
    const { fingerprint, nonce, product } = body;
    const addressed = {
      operation: `${path}License`,
      key_digest: await keyDigest(key),
      issued_at: iso(this.now),
      fingerprint,
      nonce,
    };
    const refusal = this.#refusal(path, name, body);
    const signed = refusal
      ? { ...refusal, ...addressed, product }
      : { ...addressed, ...(await this.#answer(path, name, body, addressed.key_digest)) };
    const signature = await this.vendor.signature(network === 'forged' ? {} : signed);
    const envelope = { [refusal ? 'error' : 'data']: signed, signature };
    return Response.json(envelope, { status: refusal ? 403 : 200 });
  };

  #terms(name: Name): LicenseTerms {
    const { expires_after, version_range } = name === 'A' ? this.license : {};
    return sampleTerms({
      id: `lic_${name}`,
      features: FEATURES[name].map((code) => ({ code, enabled: true })),
      expires_at: expires_after === undefined ? undefined : iso(+ISSUED + expires_after * 1000),
      version_range,
    });
  }

  #refusal(path: string, name: Name, body: Body): object | undefined {
    if (path === 'deactivate') return void this.freeSeat(name);
    const no = (code: string, more?: object): object => ({ code, message: `${code}.`, ...more });
    const terms = this.#terms(name);
    if (name === 'A' && this.license.suspended)
      return no('LICENSE_INACTIVE', { reason: 'suspended' });
    if (Date.parse(terms.expires_at ?? '') <= this.now) return no('LICENSE_EXPIRED');
    const misfit = checkVersion(terms, { version: body.app_version });
    if (misfit) return misfit;

    const { binding, heartbeat = Infinity } = this.policy;
    const seat = this.#seats.get(name);
    if (path !== 'activate') {
      if (seat?.freedAt) return no('DEVICE_NOT_ACTIVATED', { seat_freed_at: iso(seat.freedAt) });
      if (binding === 'explicit' && !seat) return no('DEVICE_NOT_ACTIVATED');
      if (binding === 'explicit' && seat && this.now >= seat.seenAt + heartbeat * 1000) {
        return no('DEVICE_NOT_ACTIVATED', { seat_lapsed: true });
      }
    }
    this.#seats.set(name, { seenAt: this.now });
    return undefined;
  }

  async #answer(path: string, name: Name, body: Body, key_digest: string): Promise<object> {
    const license = this.#terms(name);
    const { id: product_id, code: product_code } = license.product;
    const receipt = { license_id: license.id, device_id: 'dev_1', product_id, product_code };
    if (path === 'deactivate') return receipt;

    const end = Date.parse(license.expires_at ?? '') || Infinity;
    const after = (seconds: number): number => Math.min(end, this.now + seconds * 1000);
    const [checkAt, offlineUntil] = [after(this.policy.interval), after(this.policy.offline_grace)];
    const claims = {
      v: FORMAT_VERSION,
      iat: this.now / 1000,
      exp: Math.floor(Math.max(checkAt, offlineUntil) / 1000),
      license: { ...license, licensee: undefined },
      key_digest,
      fingerprint: body.fingerprint,
    };
    return {
      ...receipt,
      valid: true,
      next_check_at: iso(checkAt),
      offline_until: iso(offlineUntil),
      features: license.features,
      config: CONFIG,
      license,
      grant: body.grant && (await this.vendor.token(TOKEN_TYPES.grant, claims)),
    };
  }
}
