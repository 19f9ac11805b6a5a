import { equal, ok } from 'node:assert/strict';
import { createPublicKey, randomUUID, verify } from 'node:crypto';
import type { Target } from './drive';
import { anyUsableBelow, fingerprintOf, keyOf, PRODUCT } from './sample';
import type { Server } from './stage';

interface Calls {
  licet?: Server;
  action?: 'validate' | 'activate';
  /** The number of the license that the next request is about. */
  pick(): number;
}

export const publicKeyOf = async ({ url }: Server): Promise<string> =>
  (await (await fetch(`${url}/api/v1/system/public-keys`)).json()).data[0].public_key;

/** Runtime calls, each with a fresh nonce. Activations come from machines that were never seen. */
export async function runtimeTarget(
  server: Server,
  { action = 'validate', pick, licet = server }: Calls,
): Promise<Target> {
  const x = Buffer.from(await publicKeyOf(server), 'base64').toString('base64url');
  const publicKey = createPublicKey({ key: { kty: 'OKP', crv: 'Ed25519', x }, format: 'jwk' });
  return {
    ...server,
    serverPid: licet.pid,
    next() {
      const [number, nonce] = [pick(), randomUUID()];
      const fingerprint = action === 'activate' ? nonce : fingerprintOf(number);
      const once = action === 'activate' ? `Idempotency-Key: ${nonce}\r\n` : '';
      return {
        path: `/api/v1/license/${action}`,
        headers: `Authorization: License ${keyOf(number)}\r\n${once}`,
        body: `{"product":"${PRODUCT}","fingerprint":"${fingerprint}","nonce":"${nonce}"}`,
        check(answer) {
          const { data, signature } = JSON.parse(answer);
          const signed = Buffer.from(JSON.stringify(data));
          ok(verify(null, signed, publicKey, Buffer.from(signature.value, 'base64')));
          equal(data.nonce, nonce);
          equal(data.valid, true);
        },
      };
    },
  };
}

export const anyOf = (licenses: number) => (): number => anyUsableBelow(licenses);
