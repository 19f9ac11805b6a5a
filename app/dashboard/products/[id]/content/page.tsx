import { CONTENT_LIMITS } from '@licet/sdk/content';
import type { ReactNode } from 'react';
import { ContentFields } from '@/components/dashboard/content/content-fields';
import { ContentTable } from '@/components/dashboard/content/content-table';
import { UploadDialog } from '@/components/dashboard/content/upload-dialog';
import { loadAll, type ScreenProps } from '@/components/dashboard/common/load';
import { Card } from '@/components/ui/card';
import { CodeBlock } from '@/components/ui/code';
import { formatSize } from '@/components/ui/format';
import { listContent, listFeaturesByProduct } from '@/lib/app/operations';

const SNIPPET = `import { fetchContent, LicenseClient } from '@licet/sdk';
import { writeContent } from '@licet/sdk/node';

await new LicenseClient(options).validate();
await writeContent(await fetchContent(options), './licensed');
`;

export default async function ContentPage(props: ScreenProps): Promise<ReactNode> {
  const params = await props.params;
  const [items, features] = await Promise.all([
    loadAll(listContent, { params }),
    loadAll(listFeaturesByProduct, { params }),
  ]);
  const used = formatSize(items.reduce((total, { size }) => total + size, 0));
  return (
    <>
      <Card
        flush
        title="Protected content"
        description={`Files and snippets that only valid licenses receive. ${used} of ${formatSize(CONTENT_LIMITS.totalBytes)} used.`}
        actions={
          <UploadDialog
            label="Add content"
            done="Content added"
            target={{ method: 'POST', url: `/api/dashboard/products/${params.id}/content` }}
          >
            <ContentFields features={features} />
          </UploadDialog>
        }
      >
        <ContentTable items={items} features={features} />
      </Card>
      <Card
        title="Receive it in an app"
        description="The options are the client's, as under Integration."
      >
        <CodeBlock label="content.ts">{SNIPPET}</CodeBlock>
      </Card>
    </>
  );
}
