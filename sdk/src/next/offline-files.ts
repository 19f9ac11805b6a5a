// Offline activation for an installation. Its key pair lives in the app's store, so that any replica
// can give back what another has requested.
import * as base64url from 'jose/base64url';
import { TOKEN_TYPES, type FileClaims } from '../core/signed-formats';
import { draftDeactivation, draftRequest, type Draft } from '../exchange/write-exchange-file';
import { fromBase64, keyId, toBase64, utf8 } from '../keys';
import type { Settings } from '../session/options';
import { keepOnce } from '../session/stored-id';
import type { LicenseStore } from '../store';
import { instanceOf } from './guard';

const KEY_ENTRY = 'activation-key';

async function newKey(): Promise<string> {
  const pair = (await crypto.subtle.generateKey('Ed25519', true, ['sign'])) as CryptoKeyPair;
  const { kty, crv, x, d } = await crypto.subtle.exportKey('jwk', pair.privateKey);
  return JSON.stringify({ kty, crv, x, d });
}

const publicKeyOf = (jwk: JsonWebKey): string => toBase64(fromBase64(jwk.x ?? ''));

async function sign({ kind, claims, wrap }: Draft, jwk: JsonWebKey): Promise<string> {
  const header = {
    alg: 'EdDSA',
    typ: TOKEN_TYPES[kind],
    kid: await keyId(fromBase64(jwk.x ?? '')),
  };
  const signed = [header, claims].map((part) => base64url.encode(JSON.stringify(part))).join('.');
  const key = await crypto.subtle.importKey('jwk', jwk, 'Ed25519', false, ['sign']);
  const signature = await crypto.subtle.sign('Ed25519', key, utf8(signed));
  return wrap(`${signed}.${base64url.encode(new Uint8Array(signature))}`);
}

export class OfflineFiles {
  readonly #lastDeactivation: string;

  constructor(
    private readonly settings: Settings,
    private readonly store: LicenseStore,
  ) {
    this.#lastDeactivation = `deactivation:${settings.product}`;
  }

  async request(): Promise<string> {
    const { product, domain: hostname } = this.settings;
    const { fingerprint } = await instanceOf(this.settings);
    const jwk: JsonWebKey = JSON.parse(await keepOnce(this.store, KEY_ENTRY, newKey));
    return sign(draftRequest({ product, fingerprint, hostname }, publicKeyOf(jwk)), jwk);
  }

  /** Notes that a file is given back, and keeps the deactivation file, if this installation requested it. */
  async giveBack({ activation, license }: FileClaims): Promise<void> {
    const jwk: JsonWebKey = JSON.parse((await this.store.get(KEY_ENTRY)) ?? '{}');
    if (activation?.key !== publicKeyOf(jwk)) return;
    const content = {
      product: license.product.code,
      hostname: this.settings.domain,
      license_id: license.id,
      activation_id: activation.id,
    };
    const text = await sign(draftDeactivation(content, activation.key), jwk);
    await this.store.set(`given-back:${activation.id}`, new Date().toISOString());
    await this.store.set(this.#lastDeactivation, text);
  }

  async wasGivenBack({ activation }: FileClaims): Promise<boolean> {
    return Boolean(activation && (await this.store.get(`given-back:${activation.id}`)));
  }

  async deactivation(): Promise<string | undefined> {
    return (await this.store.get(this.#lastDeactivation)) ?? undefined;
  }

  async forgetDeactivation(): Promise<void> {
    await this.store.delete(this.#lastDeactivation);
  }
}
