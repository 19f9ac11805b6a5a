import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { BrandingFields } from '@/components/dashboard/branding/branding-fields';
import { load } from '@/components/dashboard/common/load';
import { perform } from '@/components/dashboard/common/perform';
import { Form } from '@/components/ui/form/form';
import { buttonClass } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { CodeBlock } from '@/components/ui/code';
import { Notice } from '@/components/ui/notice';
import { PageHeader } from '@/components/ui/page-header';
import { getBranding, updateBranding } from '@/lib/app/operations';
import { canSendMail } from '@/lib/vendor/mail/send-mail';

export const metadata: Metadata = { title: 'Customer portal' };

export default async function CustomerPortalPage(): Promise<ReactNode> {
  const { portal_url, ...look } = await load(getBranding);
  return (
    <>
      <PageHeader
        title="Customer portal"
        description="Where your customers find their keys and files, and free seats."
        actions={
          <a href={portal_url} target="_blank" rel="noreferrer" className={buttonClass()}>
            Open the portal
          </a>
        }
      />
      <Card title="Address" description="Link to it from your site and your app.">
        <CodeBlock label="Portal address">{portal_url}</CodeBlock>
        {!canSendMail() && (
          <Notice tone="warn">
            Sign-in links do not reach your customers until the operator sets SMTP_URL. They wait in
            the outbox folder. Signing in by key works.
          </Notice>
        )}
      </Card>
      <Card title="Brand" description="For the portal, your store and mail to customers.">
        <Form action={perform(updateBranding)} submit="Save brand" done="Brand saved">
          <BrandingFields saved={look} />
        </Form>
      </Card>
    </>
  );
}
