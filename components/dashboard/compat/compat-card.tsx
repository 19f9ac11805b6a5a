import type { ReactNode } from 'react';
import type { FormatKey, Product } from '@/components/shared/records';
import { Card } from '@/components/ui/card';
import { CodeBlock } from '@/components/ui/code';
import {
  confinedTo,
  COMPAT_BASES,
  PRODUCT_BLIND,
  type CompatApi,
} from '@/lib/licensing/catalog/compat-apis';
import { isKeyedCompatApi } from '@/lib/vendor/signing/format-keys';
import { settings } from '@/lib/platform/settings';
import { CompatKey, ReplaceKeyDialog } from './compat-key';
import { COMPAT_WORDS } from './compat-words';

interface Props {
  product: Product;
  compatApi: CompatApi;
  kept?: FormatKey;
}

/** What to put into a client of a compatibility API that is on. */
export function CompatCard({ product, compatApi, kept }: Props): ReactNode {
  // Without the slash, devpayr's client drops the last part of the address.
  const base = COMPAT_BASES[compatApi] + (compatApi === 'devpayr' ? '/' : '');
  const { LICET_URL } = settings();
  return (
    <Card
      title={compatApi}
      description={COMPAT_WORDS[compatApi].about}
      actions={
        isKeyedCompatApi(compatApi) && (
          <ReplaceKeyDialog productId={product.id} compatApi={compatApi} />
        )
      }
    >
      <CodeBlock label="Base address">{LICET_URL + base}</CodeBlock>
      {PRODUCT_BLIND.includes(compatApi) && (
        <>
          <p className="text-muted">
            That address accepts the keys of every product that has {compatApi} on. Use this one if
            your client lets you:
          </p>
          <CodeBlock label="Base address for this product only">
            {LICET_URL + confinedTo(product.id, base)}
          </CodeBlock>
        </>
      )}
      {compatApi === 'licenseseat' && (
        <div className="grid gap-4 md:grid-cols-2">
          <CodeBlock label="Publishable key">{product.publishable_key}</CodeBlock>
          <CodeBlock label="Product slug">{product.code}</CodeBlock>
        </div>
      )}
      {kept && <CompatKey {...kept} />}
    </Card>
  );
}
