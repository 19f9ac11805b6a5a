import type { ReactNode } from 'react';
import { Link } from '@/components/ui/link';
import { Notice } from '@/components/ui/notice';
import { requireStaff } from '@/lib/vendor/accounts/staff';
import { isKeyedCompatApi } from '@/lib/vendor/signing/format-keys';
import { findExposedKeys, type ExposedKey } from '@/lib/vendor/signing/exposed-keys';

function remedyOf({ product_id, format }: ExposedKey): { href: string; advice: string } {
  if (!format)
    return { href: '/dashboard/signing-keys', advice: 'Mark that signing key as compromised.' };
  const tab = isKeyedCompatApi(format) ? 'dialects' : 'formats';
  return { href: `/dashboard/products/${product_id}/${tab}`, advice: `Replace the ${format} key.` };
}

export async function ExposedKeysNotice(): Promise<ReactNode> {
  const exposed = await findExposedKeys((await requireStaff()).vendorId);
  return exposed.map((key) => {
    const { href, advice } = remedyOf(key);
    return (
      <Notice key={key.id} tone="bad">
        A public key was imported as a private key, so anyone can sign licenses that your apps
        accept.{' '}
        <Link href={href} className="underline">
          {advice}
        </Link>
      </Notice>
    );
  });
}
