import type { z } from 'zod';
import { pinKeys } from '@/sdk/src/keys';

type Part = 'KEY' | 'SERVER' | 'PUBLIC_KEY' | 'PRODUCT' | 'FILE';

export type LicenseSettings = Partial<Record<`LICET_LICENSE_${Part}`, string>>;

export function isPublicKey(text: string): boolean {
  try {
    return pinKeys(text).length > 0;
  } catch {
    return false;
  }
}

/** Half of a license would lock the dashboard, or leave it open, for no reason that anyone sees. */
export function requireWholeLicense(settings: LicenseSettings, context: z.RefinementCtx): void {
  const has = (part: Part): boolean => settings[`LICET_LICENSE_${part}`] !== undefined;
  const need = (part: Part, message: string): void => {
    if (!has(part)) context.addIssue({ code: 'custom', path: [`LICET_LICENSE_${part}`], message });
  };
  if (!(['KEY', 'SERVER', 'PUBLIC_KEY', 'PRODUCT', 'FILE'] as const).some(has)) return;

  need('PUBLIC_KEY', 'set it to the public key that came with the license');
  need('PRODUCT', 'set it to the code of the licensed product');
  if (has('FILE')) return;
  need('KEY', 'set it to the license key, or set LICET_LICENSE_FILE');
  need('SERVER', "set it to the issuing server's address, or set LICET_LICENSE_FILE");
}
