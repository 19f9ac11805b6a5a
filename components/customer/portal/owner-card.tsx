import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import { Dialog } from '@/components/ui/dialog';
import type { Overview } from '@/lib/sales/portal/read-overview';
import { canSendMail } from '@/lib/vendor/mail/send-mail';
import { LinkForm } from './link-form';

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
          <LinkForm slug={slug} canSendMail={canSendMail()} />
        </Dialog>
      </div>
    </Card>
  );
}
