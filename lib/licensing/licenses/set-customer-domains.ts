import { z } from 'zod';
import { transaction, emitEvent } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { conflict, invalidField } from '@/lib/api/errors';
import { parseInput } from '@/lib/api/parse-input';
import {
  findUnrevokedLicense,
  reviseLicense,
  type FullLicense,
} from '@/lib/licensing/model/find-license';
import { domainList } from '@/lib/licensing/model/domain-lock';

const request = z.strictObject({ domains: domainList });

/** What staff have listed may stay, even where the customer could not have added it. */
function faultOf({ domains: before, policy }: FullLicense, after: string[]): string | undefined {
  const added = after.filter((domain) => !before.includes(domain));
  if (added.some((domain) => domain.startsWith('*')))
    return 'Use exact names such as app.example.com. Only the vendor can add a wildcard.';
  if (added.length > 0 && after.length > policy.max_domains)
    return `This license covers at most ${policy.max_domains} ${policy.max_domains === 1 ? 'domain' : 'domains'}.`;
  // With none, the license would run everywhere.
  if (after.length === 0 && before.length > 0 && !policy.require_domain)
    return 'Keep at least one domain.';
  return undefined;
}

/** Replaces the domains of a license on behalf of its customer, within the policy's limit. */
export function setDomainsAsCustomer(ctx: Context, id: string, typed: string[]): Promise<void> {
  return transaction(ctx, async (ctx) => {
    const license = await findUnrevokedLicense(ctx, id);
    if (license.policy.max_domains === 0)
      throw conflict('Only the vendor can change the domains of this license.');
    const { domains } = parseInput('body', request, { domains: typed });
    const fault = faultOf(license, domains);
    if (fault) throw invalidField('domains', fault);
    await reviseLicense(ctx, id, { domains });
    await emitEvent(ctx, 'license.updated', license, { domains });
  });
}
