import type { ReactNode } from 'react';
import { ListField } from '@/components/ui/form/fields';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { Card } from '@/components/ui/card';
import { countOf } from '@/components/ui/format';
import { readableDomain } from '@/lib/licensing/model/readable-domain';
import type { Overview } from '@/lib/sales/portal/read-overview';
import { saveDomains } from './actions';

/** The first domain narrows a license that runs without any, which the customer should know. */
function withoutDomains(runsOn: string[] | 'anywhere'): string {
  if (runsOn.length === 0) return 'List the domain that the software runs on, to start using it.';
  const where = runsOn === 'anywhere' ? 'any domain' : runsOn.map(readableDomain).join(', ');
  return `The software runs on ${where} for now. Once you list domains, it runs only on those.`;
}

/** Only where the policy leaves the domains to the customer. */
export function DomainCard({
  overview: { license, domains, may },
}: {
  overview: Overview;
}): ReactNode {
  if (!domains) return null;
  const listed = license.domains.map(readableDomain);
  const edit = may.setDomains && (
    <FormDialog
      small
      label="Edit domains"
      description="The software stops working on a domain that you remove."
      submit="Save domains"
      done="Domains saved"
      action={saveDomains.bind(null, license.id)}
    >
      <ListField
        name="domains"
        label="Domains"
        hint="One a line."
        placeholder="app.example.com"
        items={listed}
      />
    </FormDialog>
  );
  return (
    <Card
      title="Domains"
      description={`This license covers up to ${countOf(domains.limit, 'domain')}.`}
      actions={edit}
    >
      {listed.length > 0 ? (
        <ul aria-label="Your domains" className="flex flex-wrap gap-2">
          {listed.map((domain) => (
            <li key={domain} className="rounded-md bg-subtle px-2 py-1 font-mono wrap-anywhere">
              {domain}
            </li>
          ))}
        </ul>
      ) : (
        <p className="text-muted wrap-anywhere">{withoutDomains(domains.whileNone)}</p>
      )}
    </Card>
  );
}
