import { FormatError, writeLicense, type OtherFormat } from '@licet/sdk/formats/writing';
import { transaction, emitEvent } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { invalidField } from '@/lib/api/errors';
import { machineLockOf } from '@/lib/licensing/devices/machine-lock';
import { snapshotForFile, fileNameOf, type LicenseFile } from './license-file';
import { termsOf } from '@/lib/licensing/model/terms';
import { authorize } from '@/lib/api/call';
import { vault } from '@/lib/platform/vault';
import { privateFormatKey } from '@/lib/vendor/signing/format-keys';

/** A license in another vendor's format, or a refusal if that format would lift one of its limits. */
export function issueInFormat(
  ctx: Context,
  id: string,
  format: OtherFormat,
  mac?: string,
): Promise<LicenseFile> {
  // This format holds the license key, which reading licenses does not reveal.
  if (format === 'rsa-json') authorize(ctx, { scope: 'license:write' });

  return transaction(ctx, async (ctx) => {
    const snapshot = await snapshotForFile(ctx, id);
    const { license, policy } = snapshot;
    const draft = {
      license: termsOf(snapshot),
      fingerprint: machineLockOf(license, policy)?.fingerprint ?? mac,
      licenseKey: (await vault()).open(license.sealed_key),
    };
    const privateKey = await privateFormatKey(ctx, license.product_id, format);
    const file = await writeLicense(format, draft, privateKey).catch((error: unknown) => {
      throw error instanceof FormatError ? invalidField('format', error.message) : error;
    });
    await emitEvent(ctx, 'license.file_issued', license, { format });
    return { file, filename: fileNameOf(snapshot, format.endsWith('json') ? '.json' : '.lic') };
  });
}
