import { blockedResponse, requireLicense } from '@licet/sdk/next';
import { license } from '../../../lib/license';

export async function GET(request: Request): Promise<Response> {
  const verdict = await requireLicense(license, request, { feature: 'export' });
  if (!verdict.valid) return blockedResponse(verdict);
  return new Response('month,total\n2030-01,42\n', { headers: { 'content-type': 'text/csv' } });
}
