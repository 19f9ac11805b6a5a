import { hash, randomBytes } from 'node:crypto';
import {
  CONTENT_KEY_INFO,
  keyFromLicenseKey,
  type ContentClaims,
  type SealedContent,
} from '@licet/sdk/content';
import type { Signer } from '@licet/sdk/signing';
import { FORMAT_VERSION } from '@licet/sdk/core';
import { z } from 'zod';
import { systemContext } from '@/lib/api/context';
import { vault } from '@/lib/platform/vault';
import { admit, seatedDevice } from '@/lib/runtime/check-request';
import { entitlementSchema } from '@/lib/runtime/answer-schemas';
import { entitlementAnswer } from '@/lib/runtime/answers';
import { runtimeOperation } from '@/lib/runtime/runtime-operation';
import { bindingRequest, type Visit } from '@/lib/runtime/request-context';
import { activeSigner } from '@/lib/vendor/signing/signing-keys';
import { licensedContent, type PlainContent } from './licensed-content';

async function sealFor(
  { facts, now, keyDigest }: Visit,
  signer: Signer,
  { bytes, ...heading }: PlainContent,
): Promise<SealedContent> {
  const [salt, iv] = [randomBytes(32), randomBytes(12)];
  const licenseKey = (await vault()).open(facts.license.sealed_key);
  const key = await keyFromLicenseKey(licenseKey, salt, CONTENT_KEY_INFO);
  const ciphertext = Buffer.from(await crypto.subtle.encrypt({ name: 'AES-GCM', iv }, key, bytes));
  const claims: ContentClaims = {
    v: FORMAT_VERSION,
    iat: Math.floor(+now / 1000),
    ...heading,
    product: { id: facts.product.id, code: facts.product.code },
    key_digest: keyDigest,
    salt: salt.toString('base64'),
    nonce: iv.toString('base64'),
    sha256: hash('sha256', ciphertext),
  };
  return { token: signer.signToken('content', claims), ciphertext: ciphertext.toString('base64') };
}

const sealedSchema = z
  .object({
    token: z.string().describe('A JWS of the name, path, mode and digest.'),
    ciphertext: z.string().describe('In base64.'),
  })
  .meta({ id: 'SealedContent' });

export const fetchLicenseContent = runtimeOperation({
  id: 'fetchLicenseContent',
  route: 'POST /license/content',
  summary: 'Get the protected content of this license, for a device that holds a seat',
  body: bindingRequest.omit({ grant: true }),
  output: entitlementSchema
    .extend({ content: z.array(sealedSchema) })
    .meta({ id: 'ContentDelivery' }),
  async answer(visit) {
    admit(visit);
    const entitlement = entitlementAnswer(visit, seatedDevice(visit));
    const signer = await activeSigner(systemContext(visit.facts.license.vendor_id));
    const content = await licensedContent(visit, (item) => sealFor(visit, signer, item));
    return { ...entitlement, content };
  },
});
