import { blockedResponse, LicenseError } from '@licet/sdk/next';
import { sendDigest } from '../../../lib/digest';
import { isInternal } from '../../../lib/secrets';

export async function POST(request: Request): Promise<Response> {
  if (!isInternal(request)) return new Response(null, { status: 401 });
  try {
    return new Response(await sendDigest());
  } catch (error) {
    if (error instanceof LicenseError) return blockedResponse(error.verdict);
    throw error;
  }
}
