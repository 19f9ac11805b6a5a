import { Clock } from '../session/clock';
import { coveredDomain, type AnswerSignature, type RelayClaims } from '../core';
import type { LicenseFileInput } from '../file';
import { FileError } from '../file/file-error';
import { judgeLicenseFile, type FileContext } from '../file/judge-license-file';
import { openLicenseFile } from '../file/open-license-file';
import type { Signer } from '../signing/create-signer';
import { pinKeys, type PublicKeyInput } from '../keys';
import { judgeOnMachine } from '../node/check-license-file';
import type { AnchorOptions } from '../node/copies';
import { machineFingerprint } from '../node/machine/fingerprint';
import { keyOf } from '../node/machine/key';
import type { FailureCode, Verdict } from '../verdict';

export interface RelayLicenseOptions extends AnchorOptions {
  file: LicenseFileInput;
  publicKey: PublicKeyInput;
  /** Spelled as in the request. */
  product: string;
  /** This machine's clock. */
  now?: () => Date;
}

/** How long a deactivation can go unnoticed. */
const REVIEW_EVERY_MS = 1000;

/** The vendor's file, and the key on this host that it vouches for. */
export class RelayLicense {
  #review?: { at: number; verdict: Promise<Verdict> };
  readonly #clock: Clock;

  /** Throws a `FileError` unless the file is genuine, made for this host, and in force. */
  static async open(options: RelayLicenseOptions): Promise<RelayLicense> {
    const opened = await openLicenseFile(options.file, pinKeys(options.publicKey), 'relay');
    if (!Array.isArray(opened)) throw new FileError(opened);
    const [{ jws, ...claims }] = opened;
    const { fingerprint } = await machineFingerprint(options.product, options);
    const signer = await keyOf(claims.activation, options);
    const license = new RelayLicense(claims, jws, signer, fingerprint, options);
    const { valid, code, message } = await license.verdict();
    if (!valid) throw new FileError({ code: code as FailureCode, message });
    return license;
  }

  private constructor(
    readonly claims: RelayClaims,
    private readonly voucher: string,
    private readonly signer: Signer,
    private readonly fingerprint: string,
    private readonly options: RelayLicenseOptions,
  ) {
    this.#clock = new Clock(options.now);
    this.#clock.set(this.#clock.now());
  }

  /** Setting the system's clock back does not slow this one. */
  now(): number {
    return Math.floor(this.#clock.now());
  }

  /** The dates are judged at every call. What the machine remembers is read once a second. */
  async verdict(): Promise<Verdict> {
    if (!this.#review || Math.abs(this.now() - this.#review.at) >= REVIEW_EVERY_MS) {
      const verdict = judgeOnMachine(this.claims, this.#context(), this.options);
      this.#review = { at: this.now(), verdict };
    }
    const reviewed = await this.#review.verdict;
    return reviewed.valid ? judgeLicenseFile([this.claims], this.#context()) : reviewed;
  }

  sign(json: string): AnswerSignature {
    return { ...this.signer.signAnswer(json), relay: this.voucher };
  }

  /** Domains are for the clients to meet, so the relay stands in one that is covered. */
  #context(): FileContext {
    const { fingerprint, options, claims } = this;
    const domain = coveredDomain(claims.license);
    return { product: options.product, fingerprint, domain, now: new Date(this.now()) };
  }
}
