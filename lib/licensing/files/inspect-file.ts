import { inspectFile } from '@licet/sdk/formats';
import { FORMAT_NAMES } from '@licet/sdk/formats/writing';
import { z } from 'zod';
import { fingerprint } from '@/lib/licensing/devices/binding';
import * as input from '@/lib/api/input';
import { operation } from '@/lib/api/operation';
import * as output from '@/lib/api/output';
import { vault } from '@/lib/platform/vault';
import { pinOf } from '@/lib/vendor/signing/pin';

export const inspectLicenseFile = operation({
  id: 'inspectLicenseFile',
  route: 'POST /inspections',
  summary: "Say what a file holds and why it fails, judged with this vendor's keys",
  scope: 'license:read',
  readOnly: true,
  idempotency: undefined,
  body: z.strictObject({
    file: input.fileText,
    fingerprint: fingerprint.optional().describe('The machine that it should work on.'),
  }),
  output: z
    .object({
      format: z.enum(FORMAT_NAMES).optional(),
      kind: z.string().optional(),
      genuine: z.boolean().describe("Whether one of this vendor's keys signed it."),
      valid: z.boolean(),
      code: z.string(),
      message: z.string(),
      contents: z
        .string()
        .optional()
        .describe('As JSON. Unless it is genuine, anybody may have written this.'),
      bound_to: z.string().optional(),
      license_id: output.maybeText.describe(
        'The license that it was made from, if that still exists.',
      ),
    })
    .meta({ id: 'Inspection' }),
  async handle(ctx, { body }) {
    const { open } = await vault();
    const signingKeys = await ctx.db.signingKey.findMany();
    const formatKeys = await ctx.db.formatKey.findMany();
    const { contents, boundTo, verdict, ...inspection } = await inspectFile(body.file, {
      fingerprint: body.fingerprint,
      publicKey: [...signingKeys.map(pinOf), ...formatKeys.flatMap((key) => key.public_key ?? [])],
      secret: formatKeys
        .filter((key) => !key.public_key)
        .map((key) => open(key.sealed_private_key)),
    });
    const license = await ctx.db.license.findUnique({ where: { id: verdict?.license?.id ?? '' } });
    return {
      ...inspection,
      contents: JSON.stringify(contents, null, 2),
      bound_to: boundTo,
      license_id: license?.id,
    };
  },
});
