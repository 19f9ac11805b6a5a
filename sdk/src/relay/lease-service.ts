import { checkApp, checkProduct, type SignedAnswer, type SignedEntitlement } from '../core';
import type { Verdict } from '../verdict';
import type { LeaseFile } from './lease-file';
import {
  digestOf,
  readCheckout,
  readLeaseToken,
  SHORT_TEXT,
  type LeaseRequest,
} from './lease-request';
import type { LeaseRecord, LeaseTable } from './lease-table';
import { Refusal } from './refusal';
import type { RelayLicense } from './relay-license';

const iso = (time: number): string => new Date(time).toISOString();

function statusOf({ valid, status }: Verdict): SignedAnswer['status'] {
  if (!valid) return 'expired';
  return status === 'active' ? 'active' : 'grace_period';
}

/** The three floating operations. An answer is given only once the disk holds what it says. */
export class LeaseService {
  constructor(
    readonly license: RelayLicense,
    readonly table: LeaseTable,
    private readonly file: LeaseFile,
  ) {}

  /** Throws a `Refusal`. */
  async answer(request: LeaseRequest): Promise<SignedAnswer> {
    const verdict = await this.license.verdict();
    const product = SHORT_TEXT.read(request.body.product) || undefined;
    const mismatch = checkProduct(this.license.claims.license, product);
    if (mismatch) throw new Refusal(mismatch);
    if (request.operation === 'checkinFloatingLicense') return this.#checkin(request, verdict);

    const { valid, code, message, reason } = verdict;
    if (!valid) throw new Refusal({ code, message: `The relay cannot serve. ${message}`, reason });
    return request.operation === 'checkoutFloatingLicense'
      ? this.#checkout(request, verdict)
      : this.#heartbeat(request, verdict);
  }

  save(): Promise<void> {
    return this.file.save(() => this.table.live(this.license.now()));
  }

  async #checkout(request: LeaseRequest, verdict: Verdict): Promise<SignedEntitlement> {
    const { token, device, fingerprint, domain, version } = readCheckout(request);
    const misfit = checkApp(this.license.claims.license, { domain, version });
    if (misfit) throw new Refusal(misfit);

    const now = this.license.now();
    const lease = { id: digestOf(token), device, fingerprint, end: this.#endFrom(now) };
    const isNew = this.table.take(lease, now);
    const grant = this.#grant(request, verdict, lease, now, token);
    await this.save().catch((error: unknown) => {
      if (isNew) this.table.release(lease.id);
      throw error;
    });
    return grant;
  }

  async #heartbeat(request: LeaseRequest, verdict: Verdict): Promise<SignedEntitlement> {
    const now = this.license.now();
    const lease = this.table.extend(digestOf(readLeaseToken(request)), this.#endFrom(now), now);
    const grant = this.#grant(request, verdict, lease, now);
    await this.save();
    return grant;
  }

  /** Giving a seat back works whatever state the file is in. */
  async #checkin(request: LeaseRequest, verdict: Verdict): Promise<SignedAnswer> {
    const now = this.license.now();
    const lease = this.table.find(digestOf(readLeaseToken(request)), now);
    this.table.release(lease.id);
    await this.save();
    return this.#receipt(request, verdict, { ...lease, end: now }, now);
  }

  #endFrom(now: number): number {
    const { lease_seconds, exp = Infinity } = this.license.claims;
    return Math.min(now + lease_seconds * 1000, exp * 1000);
  }

  #receipt(
    { operation, body }: LeaseRequest,
    verdict: Verdict,
    lease: LeaseRecord,
    now: number,
    lease_token?: string,
  ): SignedAnswer & Pick<SignedEntitlement, 'lease_token' | 'lease_expires_at'> {
    const { license, key_digest, iat } = this.license.claims;
    return {
      license_id: license.id,
      status: statusOf(verdict),
      license_type: license.type,
      // It grows with each newer file.
      entitlement_version: iat,
      issued_at: iso(now),
      expires_at: license.expires_at,
      device_id: lease.device,
      lease_token,
      lease_expires_at: iso(lease.end),
      operation,
      product_id: license.product.id,
      product_code: license.product.code,
      fingerprint: lease.fingerprint,
      nonce: SHORT_TEXT.read(body.nonce),
      key_digest,
    };
  }

  #grant(
    request: LeaseRequest,
    verdict: Verdict,
    lease: LeaseRecord,
    now: number,
    token?: string,
  ): SignedEntitlement {
    const { license, config } = this.license.claims;
    return {
      ...this.#receipt(request, verdict, lease, now, token),
      features: license.features.map(({ code }) => ({
        code,
        enabled: verdict.features.includes(code),
      })),
      valid: true,
      config,
      offline_until: iso(lease.end),
      license,
    };
  }
}
