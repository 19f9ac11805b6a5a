import type { ReactNode } from 'react';
import type { FormatKey, Product } from '@/components/shared/records';
import { Card } from '@/components/ui/card';
import { CodeBlock } from '@/components/ui/code';
import { confinedTo, DIALECT_BASES, PRODUCT_BLIND, type Dialect } from '@/lib/licensing/catalog/compat-apis';
import { isKeyedDialect } from '@/lib/vendor/signing/format-keys';
import { settings } from '@/lib/platform/settings';
import { DialectKey, ReplaceKeyDialog } from './compat-key';
import { DIALECT_WORDS } from './compat-words';

interface Props {
  product: Product;
  dialect: Dialect;
  kept?: FormatKey;
}

/** What to put into a client of a dialect that is on. */
export function DialectCard({ product, dialect, kept }: Props): ReactNode {
  // Without the slash, devpayr's client drops the last part of the address.
  const base = DIALECT_BASES[dialect] + (dialect === 'devpayr' ? '/' : '');
  const { LICET_URL } = settings();
  return (
    <Card
      title={dialect}
      description={DIALECT_WORDS[dialect].about}
      actions={
        isKeyedDialect(dialect) && <ReplaceKeyDialog productId={product.id} dialect={dialect} />
      }
    >
      <CodeBlock label="Base address">{LICET_URL + base}</CodeBlock>
      {PRODUCT_BLIND.includes(dialect) && (
        <>
          <p className="text-muted">
            That address accepts the keys of every product that has {dialect} on. Use this one if
            your client lets you:
          </p>
          <CodeBlock label="Base address for this product only">
            {LICET_URL + confinedTo(product.id, base)}
          </CodeBlock>
        </>
      )}
      {dialect === 'licenseseat' && (
        <div className="grid gap-4 md:grid-cols-2">
          <CodeBlock label="Publishable key">{product.publishable_key}</CodeBlock>
          <CodeBlock label="Product slug">{product.code}</CodeBlock>
        </div>
      )}
      {kept && <DialectKey {...kept} />}
    </Card>
  );
}
