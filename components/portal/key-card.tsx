import type { ReactNode } from 'react';
import { FormDialog } from '@/components/form/form-dialog';
import { Card } from '@/components/ui/card';
import { CodeBlock } from '@/components/ui/code';
import { Dialog } from '@/components/ui/dialog';
import type { Overview } from '@/lib/portal/overview';
import { replaceKey } from './actions';
import { LinkForm } from './link-form';

export function KeyCard({ overview: { license, key, may } }: { overview: Overview }): ReactNode {
  if (!key) return null;
  const replace = may.replaceKey && (
    <FormDialog
      destructive
      small
      label="Replace key"
      title="Replace this key?"
      description="Do this if the key has leaked. The old one stops working at once, and you enter the new one on each of your devices. They keep their seats, so free any that you do not know. This cannot be undone."
      done="Key replaced"
      action={replaceKey.bind(null, license.id)}
    />
  );
  return (
    <Card title="Key" description="Enter it in the software." actions={replace}>
      <CodeBlock label="License key">{key}</CodeBlock>
    </Card>
  );
}

/** For someone who came with the key: what the owner can do besides, and the way there. */
export function OwnerCard({ overview, slug }: { overview: Overview; slug: string }): ReactNode {
  const { license, billing, domains, may } = overview;
  if (!license.customer_email) return null;
  const more = [
    'see all your licenses',
    'replace a leaked key',
    !may.freeSeats && 'free seats',
    domains && !may.setDomains && 'change domains',
    billing === 'closed' && 'manage billing',
  ].filter((deed) => typeof deed === 'string');
  return (
    <Card>
      <div className="flex flex-wrap items-center justify-between gap-4">
        <div className="min-w-0 flex-1 basis-64">
          <h2 className="font-semibold">Is this license yours?</h2>
          <p className="mt-0.5 text-muted">
            Sign in by email to {new Intl.ListFormat('en-GB').format(more)}.
          </p>
        </div>
        <Dialog label="Sign in by email">
          <LinkForm slug={slug} />
        </Dialog>
      </div>
    </Card>
  );
}
