import type { ReactNode } from 'react';
import { loadOne } from '@/components/dashboard/common/load';
import { perform } from '@/components/dashboard/common/perform';
import type { License } from '@/components/shared/records';
import { Form } from '@/components/ui/form/form';
import { Card } from '@/components/ui/card';
import { CodeBlock } from '@/components/ui/code';
import { Link } from '@/components/ui/link';
import { getLicenseKey } from '@/lib/app/operations';
import { settings } from '@/lib/platform/settings';

/** The key stays off the page until someone asks for it, except just after the license is issued. */
export async function KeyCard({
  license,
  issued,
}: {
  license: License;
  issued?: boolean;
}): Promise<ReactNode> {
  const use = `It unlocks your app, and the customer portal at ${settings().LICET_URL}/portal.`;
  if (issued) {
    return (
      <Card title="License issued" description={`Send this key to the customer. ${use}`}>
        <CodeBlock label="License key">
          {(await loadOne(getLicenseKey, license.id)).license_key}
        </CodeBlock>
        <Link href={`/dashboard/products/${license.product_id}`} className="link w-fit">
          Guard your app with it
        </Link>
      </Card>
    );
  }
  return (
    <Card>
      <Form
        inline
        variant="secondary"
        submit="Show key"
        action={perform(getLicenseKey, { params: { id: license.id }, reveal: 'license_key' })}
        secret={{ label: 'License key', note: use }}
      >
        <div className="min-w-0 flex-1 basis-64 wrap-anywhere">
          <h2 className="font-semibold">License key</h2>
          <p className="mt-0.5 text-muted">{use}</p>
        </div>
      </Form>
    </Card>
  );
}
