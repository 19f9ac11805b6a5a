import Link from 'next/link';
import type { ReactNode } from 'react';
import { loadOne } from '@/components/dashboard/load';
import { perform } from '@/components/dashboard/perform';
import type { License } from '@/components/dashboard/records';
import { Form } from '@/components/form/form';
import { Card } from '@/components/ui/card';
import { CodeBlock } from '@/components/ui/code';
import { getLicenseKey } from '@/lib/operations';
import { settings } from '@/lib/platform/settings';

/** The key stays off the page until someone asks for it, except just after the license is issued. */
export async function KeyCard({
  license,
  issued,
}: {
  license: License;
  issued: boolean;
}): Promise<ReactNode> {
  const use = `The customer enters it in your app, and signs in with it at ${settings().LICET_URL}/portal.`;
  if (issued) {
    return (
      <Card title="License issued" description={`Send the key on. ${use}`}>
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
    <Card title="License key">
      <Form
        variant="secondary"
        submit="Show key"
        action={perform(getLicenseKey, { params: { id: license.id }, reveal: 'license_key' })}
        secret={{ label: 'License key', note: use }}
      >
        <p className="text-muted">{use}</p>
      </Form>
    </Card>
  );
}
