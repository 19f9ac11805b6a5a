import type { ReactNode } from 'react';
import {
  installSnippet,
  middlewareSnippet,
  nodeSnippet,
} from '@/components/dashboard/catalog/snippets';
import { loadAll, loadOne, type ScreenProps } from '@/components/dashboard/common/load';
import { Card } from '@/components/ui/card';
import { Code, CodeBlock } from '@/components/ui/code';
import { getProduct, listSigningKeys } from '@/lib/app/operations';
import { settings } from '@/lib/platform/settings';
import { pinOf } from '@/lib/vendor/signing/pin';

export default async function IntegrationPage({ params }: ScreenProps): Promise<ReactNode> {
  const product = await loadOne(getProduct, (await params).id);
  const keys = await loadAll(listSigningKeys);
  const integration = {
    baseUrl: settings().LICET_URL,
    productCode: product.code,
    publicKeys: keys.map(pinOf),
  };
  return (
    <>
      <Card
        title="Install the SDK"
        description="Run this in the app's folder, and keep the file with the app."
      >
        <CodeBlock label="Commands">{installSnippet(integration)}</CodeBlock>
      </Card>
      <Card
        title="Guard a Next.js app"
        description={
          <>
            Save this at the root of the app. Each customer sets <Code>LICENSE_KEY</Code> to their
            key.
          </>
        }
      >
        <CodeBlock label="middleware.ts">{middlewareSnippet(integration)}</CodeBlock>
      </Card>
      <Card title="Guard a Node.js app" description="For a desktop app, a command or a server.">
        <CodeBlock label="license.ts">{nodeSnippet(integration)}</CodeBlock>
      </Card>
      <Card
        title="Public key"
        description="Apps check license files and answers against this Ed25519 key. It is no secret."
      >
        {keys
          .filter((key) => !key.compromised_at)
          .map(({ kid, status, public_key }) => (
            <CodeBlock key={kid} label={status === 'active' ? 'Public key' : 'Retired public key'}>
              {public_key}
            </CodeBlock>
          ))}
      </Card>
    </>
  );
}
