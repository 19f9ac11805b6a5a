import { FORMAT_NAMES } from '@licet/sdk/formats/writing';
import { z } from 'zod';
import type { Context } from '@/lib/api/context';
import { operation } from '@/lib/api/operation';
import { fingerprint } from '@/lib/licensing/devices/binding';
import { issueInFormat } from './issue-in-format';
import { issueLicenseFile, type LicenseFile } from './license-file';

const fileOptions = z.strictObject({
  format: z.enum(FORMAT_NAMES).optional(),
  fingerprint: fingerprint
    .optional()
    .describe('Binds the file to this machine. For device-token and smc-pem, its MAC address.'),
});

export const fileSchema = z
  .object({ file: z.string(), filename: z.string() })
  .meta({ id: 'LicenseFile' });

function fileFor(
  ctx: Context,
  id: string,
  { format = 'licet', fingerprint }: z.output<typeof fileOptions>,
): Promise<LicenseFile> {
  return format === 'licet'
    ? issueLicenseFile(ctx, id, fingerprint)
    : issueInFormat(ctx, id, format, fingerprint);
}

/** A file runs the app as a key does, and cannot be recalled, so reading licenses is not enough. */
const FILE_SCOPE = 'license:write';

export const downloadLicenseFile = operation({
  id: 'downloadLicenseFile',
  route: 'GET /licenses/{id}/file',
  summary: 'Download the signed license file',
  scope: FILE_SCOPE,
  query: fileOptions,
  output: fileSchema,
  errors: [409, 422],
  contentType: 'text/plain',
  handle: (ctx, { params, query }) => fileFor(ctx, params.id, query),
  reply: ({ file, filename }) => ({
    status: 200,
    headers: {
      'Content-Type': 'text/plain; charset=utf-8',
      'Content-Disposition': `attachment; filename="${filename}"`,
    },
    body: file,
  }),
});

export const checkoutLicenseFile = operation({
  id: 'checkoutLicenseFile',
  route: 'POST /licenses/{id}/checkout',
  summary: 'Get the signed license file in an envelope. Options go in the query or the body',
  scope: FILE_SCOPE,
  // A stored file could outlive a suspension, and making another has no effect to guard against.
  idempotency: undefined,
  query: fileOptions,
  body: fileOptions,
  output: fileSchema,
  handle: (ctx, { params, query, body }) => fileFor(ctx, params.id, { ...query, ...body }),
});
