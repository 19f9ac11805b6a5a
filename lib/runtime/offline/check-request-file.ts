import { coveredDomain, type RequestClaims } from '@licet/sdk/core';
import type { Context } from '@/lib/api/context';
import { parseInput } from '@/lib/api/parse-input';
import { identityOf } from '@/lib/licensing/devices/binding';
import { domainLockOf } from '@/lib/licensing/model/domain-lock';
import { requireOfflineActivation } from '@/lib/licensing/files/customer-file';
import { checkRequest } from '@/lib/runtime/check-request';
import { loadSnapshotsIn } from '@/lib/runtime/load-snapshot';
import {
  bindingRequest,
  requestContextOf,
  type RequestContext,
} from '@/lib/runtime/request-context';

/** Judges a request file exactly as if its machine had called the API. The license must be locked. */
export async function checkRequestFile(
  ctx: Context,
  license_id: string,
  claims: RequestClaims,
): Promise<RequestContext> {
  const { product, fingerprint, hostname, os, is_vm, is_container, container_id } = claims;
  const binding = { product, fingerprint, hostname, os, is_vm, is_container, container_id };
  const body = parseInput('body', bindingRequest, binding);
  const identity = identityOf(body);
  const { key_hash } = await ctx.db.licenseKey.findFirstOrThrow({
    where: { license_id, retired: null },
  });
  const query = { key_hash, ...identity };
  const request = { operation: '', keyDigest: '', requestId: '', body, identity, query };
  const [loaded] = await loadSnapshotsIn(ctx, [query]);
  const context = requestContextOf(request, loaded);

  // A request names no domain. The file carries the license's domains, and the app checks them.
  checkRequest({
    ...context,
    body: { ...body, domain: coveredDomain(domainLockOf(context.snapshot)) },
  });
  requireOfflineActivation(context.snapshot.policy);
  return context;
}
