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
import { checkRequest, seatedDevice } from '@/lib/runtime/check-request';
import { entitlementSchema } from '@/lib/runtime/answer-schemas';
import { entitlementAnswer } from '@/lib/runtime/answers';
import { runtimeOperation } from '@/lib/runtime/runtime-operation';
import { bindingRequest, type RequestContext } from '@/lib/runtime/request-context';
import { activeSigner } from '@/lib/vendor/signing/signing-keys';
import { licensedContent, type PlainContent } from './licensed-content';

async function sealFor(
  { snapshot, now, keyDigest }: RequestContext,
  signer: Signer,
  { bytes, ...heading }: PlainContent,
): Promise<SealedContent> {
  const [salt, iv] = [randomBytes(32), randomBytes(12)];
  const licenseKey = (await vault()).open(snapshot.license.sealed_key);
  const key = await keyFromLicenseKey(licenseKey, salt, CONTENT_KEY_INFO);
  const ciphertext = Buffer.from(await crypto.subtle.encrypt({ name: 'AES-GCM', iv }, key, bytes));
  const claims: ContentClaims = {
    v: FORMAT_VERSION,
    iat: Math.floor(+now / 1000),
    ...heading,
    product: { id: snapshot.product.id, code: snapshot.product.code },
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
  async answer(context) {
    checkRequest(context);
    const entitlement = entitlementAnswer(context, seatedDevice(context));
    const signer = await activeSigner(systemContext(context.snapshot.license.vendor_id));
    const content = await licensedContent(context, (item) => sealFor(context, signer, item));
    return { ...entitlement, content };
  },
});
