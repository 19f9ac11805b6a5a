import { sealEnvelope } from '@licet/sdk/exchange';
import { z } from 'zod';
import { invalidField } from '@/lib/api/errors';
import * as input from '@/lib/api/input';
import { operation } from '@/lib/api/operation';
import { requireOfflineActivation } from '@/lib/licensing/files/customer-file';
import { fileSchema } from '@/lib/licensing/files/file-operations';
import { activationOf, claimsOf, signFile } from '@/lib/licensing/files/license-file';
import { vault } from '@/lib/platform/vault';
import { checkRequest, hasSeat, notActivated, seatedDevice } from '@/lib/runtime/check-request';
import { runtimeOperation } from '@/lib/runtime/runtime-operation';
import { underLock } from '@/lib/runtime/under-lock';
import { bindingRequest } from '@/lib/runtime/request-context';
import { withStaffAdvice } from '@/lib/licensing/devices/staff-advice';
import { exchangeFile } from './exchange-file';

export const exchangeOfflineFile = operation({
  id: 'exchangeOfflineFile',
  route: 'POST /licenses/{id}/offline-files',
  summary:
    'Answer an activation request with a bound file, or free a seat by its deactivation file',
  scope: 'device:write',
  // The same request takes no second seat, and a stored file could outlive a suspension.
  idempotency: undefined,
  body: z.strictObject({ file: input.fileText }),
  output: fileSchema.partial().extend({
    kind: z.enum(['request', 'deactivation']),
    notice: z
      .string()
      .optional()
      .describe('What the machine cannot do with this file, and the next step.'),
  }),
  handle: (ctx, { params, body }) =>
    exchangeFile(ctx, params.id, body.file, 'staff').catch(withStaffAdvice),
});

const base64 = z.string().describe('In base64.');

export const issueOfflineLicense = runtimeOperation({
  id: 'issueOfflineLicense',
  route: 'POST /license/offline',
  summary: 'Get a license file for this activated device, encrypted under the license key',
  body: bindingRequest,
  unsigned: true,
  output: z
    .object({ kid: z.string(), salt: base64, nonce: base64, ciphertext: base64 })
    .meta({ id: 'Offline' }),
  answer: (context) =>
    underLock(context, async (ctx, context) => {
      const { snapshot, identity, now } = context;
      checkRequest(context);
      requireOfflineActivation(snapshot.policy);
      const { id } = seatedDevice(context);
      // A lease is too short a hold to hand out a file for.
      if (!hasSeat(context)) throw notActivated();
      if (!identity?.fingerprint) throw invalidField('fingerprint', 'A file is bound to this.');

      const device = await ctx.db.device.findUniqueOrThrow({ where: { id } });
      const claims = {
        ...claimsOf(snapshot, identity.fingerprint),
        activation: activationOf(device, now),
      };
      const { file } = await signFile(ctx, snapshot, claims, device);
      const { kid } = await ctx.db.signingKey.findFirstOrThrow({ where: { status: 'active' } });
      return sealEnvelope(file, (await vault()).open(snapshot.license.sealed_key), kid);
    }),
});
