import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { RouteLine } from '@/components/public/api-reference/route-line';
import { topics } from '@/components/public/api-reference/topics';
import { buttonClass } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Code } from '@/components/ui/code';
import { Details } from '@/components/ui/details';
import { PageHeader } from '@/components/ui/page-header';
import { openApiDocument } from '@/lib/app/openapi/document';
import { settings } from '@/lib/platform/settings';

export const metadata: Metadata = { title: 'API reference' };

export default function ReferencePage(): ReactNode {
  return (
    <>
      <PageHeader
        title="API reference"
        description={openApiDocument().info.description}
        actions={
          <a href="/openapi.json" className={buttonClass()}>
            openapi.json
          </a>
        }
      />
      <Card>
        <Details
          details={{
            Address: <Code>{settings().LICET_URL}</Code>,
            'Apps authorize with': <Code>License &lt;key&gt;</Code>,
            'Your systems authorize with': <Code>Bearer &lt;API token&gt;</Code>,
            'Errors look like': <Code>{'{ error: { code, message } }'}</Code>,
          }}
        />
      </Card>
      {topics().map(({ name, slug, entries }) => (
        <Card key={slug} flush title={name}>
          <ul className="divide-y">
            {entries.map((entry) => (
              <li key={entry.operationId}>
                <a
                  href={`/api-reference/${slug}#${entry.operationId}`}
                  className="grid items-baseline gap-x-6 gap-y-1 px-4 py-2 -outline-offset-2 hover:bg-canvas md:grid-cols-2"
                >
                  <RouteLine {...entry} />
                  <span className="text-muted">{entry.summary}</span>
                </a>
              </li>
            ))}
          </ul>
        </Card>
      ))}
    </>
  );
}
